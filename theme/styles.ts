import { inert, inertLine } from "../internal/inert.ts";
import {
  define,
  type Resolution,
  resolveAll,
  type StyleDefinition,
  type StyleDefinitions,
} from "./definition.ts";
import { type ApplyOptions, Style } from "./style.ts";

/** The mark before text whose style is missing, unless `missingIndicator` changes it. */
export const DEFAULT_MISSING_STYLE_INDICATOR = "(!?)";

/**
 * Makes `Styles` from definitions. The class assigns this function, so that it can set private
 * fields without being a public method.
 */
export let stylesFrom: (definitions: StyleDefinitions) => Styles;

/**
 * Named styles and aliases, for styling strings without a template. Immutable.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Style, Styles } from "@standout/core";
 *
 * const styles = new Styles().add("ok", new Style().green());
 * assert.equal(styles.applyDebug("ok", "Done"), "[ok]Done[/ok]");
 * assert.equal(styles.applyPlain("okay", "Done"), "(!?) Done");
 * ```
 */
export class Styles {
  #definitions: StyleDefinitions = new Map<string, StyleDefinition>();
  #indicator: string = DEFAULT_MISSING_STYLE_INDICATOR;
  #resolved: Resolution | undefined;

  static {
    stylesFrom = (definitions) => new Styles().#copy(definitions);
  }

  #copy(definitions: StyleDefinitions, indicator = this.#indicator): Styles {
    const copy = new Styles();
    copy.#definitions = definitions;
    copy.#indicator = indicator;
    return copy;
  }

  #resolve(): Resolution {
    return this.#resolved ??= resolveAll(this.#definitions);
  }

  /** Calls `paint` if the style exists, and otherwise marks the text as missing its style. */
  #paintOrMark(name: string, text: string, paint: (style: Style, text: string) => string): string {
    const found = this.#resolve().styles.get(name);
    const safe = inert(String(text));
    // These definitions have no light or dark variants, so either mode would do.
    if (found) return paint(new Style(found.dark), safe);
    return this.#indicator ? `${this.#indicator} ${safe}` : safe;
  }

  /** Adds a style, or an alias for another name. Replaces any style of the same name. */
  add(name: string, value: Style | string): Styles {
    return this.#copy(new Map(this.#definitions).set(name, define(name, value)));
  }

  /** Changes the mark before text whose style is missing; `""` gives none. */
  missingIndicator(indicator: string): Styles {
    return this.#copy(this.#definitions, inertLine(indicator));
  }

  /** Throws on the first cycle, or alias for an unknown style. The error's `path` holds the names. */
  validate(): void {
    const [problem] = this.#resolve().problems;
    if (problem) throw problem;
  }

  /** `text` in the style's escape codes. */
  apply(name: string, text: string, options?: ApplyOptions): string {
    return this.#paintOrMark(name, text, (style, safe) => style.apply(safe, options));
  }

  /** `text` with no escape codes, but still marked if the style is missing. */
  applyPlain(name: string, text: string): string {
    return this.#paintOrMark(name, text, (_, safe) => safe);
  }

  /** `apply` if `color` is true, otherwise `applyPlain`. */
  applyWithMode(name: string, text: string, color: boolean): string {
    return color ? this.apply(name, text) : this.applyPlain(name, text);
  }

  /** `[name]text[/name]`. An alias keeps its own name. */
  applyDebug(name: string, text: string): string {
    return this.#paintOrMark(name, text, (_, safe) => `[${name}]${safe}[/${name}]`);
  }

  /** Whether a style or alias has this name. */
  has(name: string): boolean {
    return this.#definitions.has(name);
  }

  /** The number of styles and aliases. */
  get size(): number {
    return this.#definitions.size;
  }

  /** Each name with its style, aliases followed. An alias that cannot be followed is left out. */
  toResolvedMap(): Map<string, Style> {
    return new Map([...this.#resolve().styles].map(([name, { dark }]) => [name, new Style(dark)]));
  }
}

import { inert, inertLine } from "../base/inert.ts";
import { define, type Definition, type Definitions, resolveAll } from "./definition.ts";
import { type ApplyOptions, Style } from "./style.ts";

/** The mark before text whose style is missing, unless `missingIndicator` changes it. */
export const DEFAULT_MISSING_STYLE_INDICATOR = "(!?)";

export let stylesFrom: (definitions: Definitions) => Styles;

/** Named styles and aliases, for styling strings without a template. Immutable. */
export class Styles {
  #definitions: Definitions = new Map<string, Definition>();
  #indicator: string = DEFAULT_MISSING_STYLE_INDICATOR;
  #resolved: ReturnType<typeof resolveAll> | undefined;

  static {
    stylesFrom = (definitions) => new Styles().#copy(definitions);
  }

  #copy(definitions: Definitions, indicator = this.#indicator): Styles {
    const copy = new Styles();
    copy.#definitions = definitions;
    copy.#indicator = indicator;
    return copy;
  }

  #resolve(): ReturnType<typeof resolveAll> {
    return this.#resolved ??= resolveAll(this.#definitions);
  }

  #use(name: string, text: string, paint: (style: Style, text: string) => string): string {
    const found = this.#resolve().styles.get(name);
    const safe = inert(String(text));
    if (found) return paint(new Style(found.dark), safe);
    return this.#indicator ? `${this.#indicator} ${safe}` : safe;
  }

  /** Adds a style, or an alias for another name. One of the same name is replaced. */
  add(name: string, value: Style | string): Styles {
    return this.#copy(new Map(this.#definitions).set(name, define(name, value)));
  }

  /** Changes the mark before text whose style is missing; `""` gives none. */
  missingIndicator(indicator: string): Styles {
    return this.#copy(this.#definitions, inertLine(indicator));
  }

  /** Throws on the first dangling alias or cycle. The error's `path` holds the names. */
  validate(): void {
    const [problem] = this.#resolve().problems;
    if (problem) throw problem;
  }

  /** `text` in the style's escape codes. */
  apply(name: string, text: string, options?: ApplyOptions): string {
    return this.#use(name, text, (style, safe) => style.apply(safe, options));
  }

  /** `text` with no escape codes, but still marked if the style is missing. */
  applyPlain(name: string, text: string): string {
    return this.#use(name, text, (_, safe) => safe);
  }

  /** `apply` if `color` is true, otherwise `applyPlain`. */
  applyWithMode(name: string, text: string, color: boolean): string {
    return color ? this.apply(name, text) : this.applyPlain(name, text);
  }

  /** `[name]text[/name]`. An alias keeps its own name. */
  applyDebug(name: string, text: string): string {
    return this.#use(name, text, (_, safe) => `[${name}]${safe}[/${name}]`);
  }

  /** Whether a style or alias has this name. */
  has(name: string): boolean {
    return this.#definitions.has(name);
  }

  /** The number of styles and aliases. */
  get size(): number {
    return this.#definitions.size;
  }

  /** Each name with the style that it leads to. Names that lead nowhere are left out. */
  toResolvedMap(): Map<string, Style> {
    return new Map([...this.#resolve().styles].map(([name, { dark }]) => [name, new Style(dark)]));
  }
}

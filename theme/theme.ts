import { StandoutError, type Warning } from "../internal/error.ts";
import { EXTENSIONS } from "../internal/files/registry.ts";
import { cleanText, readText } from "../internal/files/text_file.ts";
import { splitExtension } from "../internal/files/walk.ts";
import { toPath } from "../internal/host/path.ts";
import { systemHost } from "../internal/host/system.ts";
import { COLOR_MODES, type ColorMode } from "../internal/host/terminal.ts";
import { quote } from "../internal/inert.ts";
import { type AllLimits, guardStack, type Limits, resolveLimits } from "../internal/limits.ts";
import { Source } from "../internal/text/source.ts";
import { oneOf } from "../internal/suggest.ts";
import { BUILTIN } from "./builtin.ts";
import {
  define,
  type Resolution,
  resolveAll,
  type Sheet,
  type StyleDefinition,
  type StyleDefinitions,
} from "./definition.ts";
import { parseCss } from "./sheet/css.ts";
import { parseYamlSheet } from "./sheet/yaml.ts";
import { Style } from "./style.ts";
import { type Styles, stylesFrom } from "./styles.ts";

/** A style that differs between light and dark terminals. A variant overrides the base. */
export interface AdaptiveStyle {
  /** What both modes share: a style, or another style's name. */
  readonly base?: Style | string;
  /** What changes on a light background. */
  readonly light?: Style;
  /** What changes on a dark background. */
  readonly dark?: Style;
}

/** Options for reading a stylesheet. */
export interface StylesheetOptions {
  /** The stylesheet's name in error messages. */
  readonly file?: string;
  /** Changes to the size limits. */
  readonly limits?: Limits;
}

/**
 * A theme's styles and the built-in ones, with aliases resolved. The class assigns this function,
 * so that it can read private fields without being a public method.
 */
export let resolveTheme: (theme: Theme) => Resolution;

/**
 * A theme's own styles and its stylesheets' warnings. Assigned by the class, like `resolveTheme`.
 */
export let sheetOf: (theme: Theme) => Sheet;

/**
 * Named styles that adapt to light and dark. Immutable. Its styles override the built-in ones.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { render, Theme } from "@standout/core";
 *
 * const theme = Theme.fromCss(".count { color: cyan }").add("total", "count");
 * assert.equal(
 *   render("[total]{{ n }}[/total] tasks", { n: 3 }, theme, { output: "term-debug" }),
 *   "[total]3[/total] tasks",
 * );
 * ```
 */
export class Theme {
  #definitions: StyleDefinitions = new Map<string, StyleDefinition>();
  #warnings: readonly Warning[] = [];
  #resolved: Resolution | undefined;

  static {
    resolveTheme = (theme) => {
      if (theme instanceof Theme) return theme.#resolved ??= resolveAll(theme.#withBuiltins());
      throw new StandoutError("option", `The theme must be a Theme, not ${quote(theme)}`, {
        hint: "Make one with new Theme(), Theme.fromCss() or Theme.fromYaml(), or pass undefined.",
      });
    };
    sheetOf = (theme) => ({ definitions: theme.#definitions, warnings: theme.#warnings });
  }

  static #fromSheet({ definitions, warnings }: Sheet): Theme {
    const theme = new Theme();
    theme.#warnings = warnings;
    theme.#definitions = definitions;
    return theme;
  }

  static #parse(
    parse: (source: Source, limits: AllLimits) => Sheet,
    text: string,
    options: StylesheetOptions,
  ): Theme {
    const { file = "inline" } = options;
    const limits = resolveLimits(options.limits);
    const source = new Source("stylesheet", file, cleanText(text, file, limits));
    return Theme.#fromSheet(guardStack(() => parse(source, limits)));
  }

  #with(name: string, definition: StyleDefinition): Theme {
    const definitions = new Map(this.#definitions).set(name, definition);
    return Theme.#fromSheet({ definitions, warnings: this.#warnings });
  }

  #withBuiltins(): StyleDefinitions {
    return new Map([...BUILTIN, ...this.#definitions]);
  }

  /** Reads a CSS stylesheet. */
  static fromCss(css: string, options: StylesheetOptions = {}): Theme {
    return Theme.#parse(parseCss, css, options);
  }

  /** Reads a YAML stylesheet. */
  static fromYaml(yaml: string, options: StylesheetOptions = {}): Theme {
    return Theme.#parse(parseYamlSheet, yaml, options);
  }

  /** Reads a `.css`, `.yaml` or `.yml` file. Needs permission to read it. */
  static fromFile(path: string | URL, options: StylesheetOptions = {}): Theme {
    const file = toPath(path) ?? String(path);
    const warnings: Warning[] = [];
    const text = readText(systemHost, file, resolveLimits(options.limits), (w) => warnings.push(w));
    const theme = parseStylesheet(text, { file, ...options });
    theme.#warnings = [...warnings, ...theme.#warnings];
    return theme;
  }

  /** Adds a style, or an alias for another name. Replaces any style of the same name. */
  add(name: string, value: Style | string): Theme {
    return this.#with(name, define(name, value));
  }

  /** Adds a style with light and dark variants. */
  addAdaptive(name: string, { base = new Style(), light, dark }: AdaptiveStyle): Theme {
    const variants = {
      light: light && define(name, light).base,
      dark: dark && define(name, dark).base,
    };
    return this.#with(name, { ...define(name, base), ...variants });
  }

  /** This theme with the styles of `other`, which replace those of the same name. */
  merge(other: Theme): Theme {
    return Theme.#fromSheet({
      definitions: new Map([...this.#definitions, ...other.#definitions]),
      warnings: [...new Set([...this.#warnings, ...other.#warnings])],
    });
  }

  /** Throws on the first cycle, or alias for an unknown style. Rendering does this too. */
  validate(): void {
    const [problem] = resolveTheme(this).problems;
    if (problem) throw problem;
  }

  /** The styles for one mode, the built-in ones included. */
  styles(colorMode: ColorMode): Styles {
    const mode = oneOf(colorMode, COLOR_MODES, "colour mode");
    const entries = [...this.#withBuiltins()].map(([name, style]): [string, StyleDefinition] => [
      name,
      { parents: style.parents, base: { ...style.base, ...style[mode] } },
    ]);
    return stylesFrom(new Map(entries));
  }
}

/** CSS starts with a selector, an at-rule or a comment, or has a `{` before its first colon. */
const LOOKS_LIKE_CSS = /^\s*([.:@*]|\/\*|#?\w[^:\n{]*\{)/;

/**
 * Whether a stylesheet is CSS rather than YAML, by its extension or else by how its text starts.
 */
function isCss(file: string, text: string): boolean {
  const { extension } = splitExtension(file, EXTENSIONS.stylesheet);
  return extension ? extension === ".css" : LOOKS_LIKE_CSS.test(text);
}

export function parseStylesheet(
  text: string,
  options: StylesheetOptions & { file: string },
): Theme {
  return isCss(options.file, text) ? Theme.fromCss(text, options) : Theme.fromYaml(text, options);
}

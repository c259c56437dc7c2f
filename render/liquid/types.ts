// The types that the rest of the project uses with this folder. None comes from liquidjs.
import type { StandoutError } from "../../internal/error.ts";
import type { AllLimits } from "../../internal/limits.ts";
import type { Range, Source } from "../../internal/text/source.ts";
import type { Text } from "../../internal/text/styled.ts";

/**
 * A custom filter. Named arguments come last, as one object. Its result is data: brackets in it are
 * not read as style tags.
 */
export type Filter = (value: never, ...args: never[]) => unknown;

/** A filter that lays out text to fit the available width. */
export interface FilterLayout {
  /** The names of its parameters after `width`, which every layout filter takes first. */
  readonly parameters: readonly string[];
  /**
   * Control characters in `source` are already escaped. A `width` of `undefined` means no limit.
   */
  layOut(
    source: string,
    output: Pick<TemplateRenderOptions, "width" | "isStyled">,
    args: Record<string, unknown>,
  ): Text;
  /**
   * Loads the filter's code. `Snapshot.prepare` awaits this for a template that names the filter.
   */
  load?(): Promise<void>;
}

export interface EngineOptions {
  /** Custom filters. One with the name of a built-in filter replaces it. */
  readonly filters?: ReadonlyMap<string, Filter>;
  /** Whether a template with an unknown filter still parses. Default false. */
  readonly allowUnknownFilters?: boolean;
}

export interface Inspector {
  /**
   * Parses a template for checking, and goes on past a syntax error wherever it can. To find every
   * unknown filter, the engine must allow them.
   */
  inspect(file: string, text: string, limits: AllLimits): TemplateInspection;
}

export interface TemplateEngine extends Inspector {
  /** Throws on a syntax error. `file` is what errors call the template. */
  parse(file: string, text: string, limits: AllLimits): ParsedTemplate;
}

/** The engine for templates that an end user wrote. */
export interface Sandbox extends Inspector {
  /** Throws on a syntax error, and on a stray word as in `{{ a b }}`. */
  parse(file: string, text: string, limits: AllLimits): UntrustedTemplate;
}

/**
 * Gives the marker that the `style` filter puts before text whose style does not exist, or
 * `undefined` if the style exists.
 */
export type MissingStyle = (name: string) => string | undefined;

/**
 * What a command's handler was given, by the name that a template uses: `args` or `options`. Only
 * their fields can be read, as in `args.limit`. The names alone are undefined.
 */
export type TemplateInputs = ReadonlyMap<string, Readonly<Record<string, unknown>>>;

/** What a rendering needs besides the data. */
export interface TemplateRenderOptions {
  readonly limits: AllLimits;
  /** The width available to tables and wrapping; `undefined` for no limit. */
  readonly width: number | undefined;
  /** Whether the output shows styles, as escape codes or as the tags of `term-debug`. */
  readonly isStyled: boolean;
  readonly missingStyle?: MissingStyle;
  /** More variables, which partials see too. A field of the data hides one of the same name. */
  readonly context: object;
  readonly inputs?: TemplateInputs;
  /** Finds a partial or layout, which the same engine must have parsed. */
  readonly partial: (name: string) => ParsedTemplate;
}

/** A template whose use of styles can be checked. */
export interface StyledTemplate {
  readonly source: Source;
  /** Each place that names a style, in the order of the text. */
  styleUses(): StyleUse[];
}

export interface ParsedTemplate extends StyledTemplate {
  render(data: unknown, options: TemplateRenderOptions): Text;
  /** Each `render`, `include` and `layout`. */
  partialUses(): PartialUse[];
}

/** What is known about a template without rendering it. */
export interface TemplateInspection extends StyledTemplate {
  /** Syntax errors, unknown filters and stray words. */
  readonly problems: readonly StandoutError[];
  readonly hasSyntaxError: boolean;
  /** Arguments of filters, written as `name: value`, that the filter does not take. */
  readonly unknownArguments: readonly StandoutError[];
  /** What is valid, but probably not meant. */
  readonly warnings: readonly StandoutError[];
  /** Each `render`, `include` and `layout`. */
  partialUses(): PartialUse[];
  /** The template's code, in order, without its text. */
  tokens(): TemplateToken[];
}

/**
 * The range between the delimiters of `{% tag %}`, of `{{ output }}`, or of an opening style tag
 * that has an output in its name, as in `[level-{{ n }}]`.
 */
export type TemplateToken =
  & Range
  & (
    | { readonly kind: "tag" | "output" }
    | {
      readonly kind: "style";
      /** The texts and the outputs that make up the name. */
      readonly pieces: readonly (string | Range)[];
    }
  );

/**
 * A template that an end user wrote. It sees plain data only, and each `render` has its own budget.
 */
export interface UntrustedTemplate extends StyledTemplate {
  render(
    item: unknown,
    width: number | undefined,
    options?: Partial<Pick<TemplateRenderOptions, "isStyled" | "missingStyle">>,
  ): Text;
}

/** A style's name and its range, as in `[name]`, `[/name]` or `style: "name"`. */
export type StyleUse =
  & Range
  & { readonly name: string }
  & (
    | { readonly kind: "argument" }
    | {
      readonly kind: "open" | "close";
      /** Whether the template has both an opening and a closing tag with this name. */
      readonly mayPair: boolean;
      /** Whether it has a partner whichever branches are taken. */
      readonly isAlwaysPaired: boolean;
    }
  );

/** A partial's name and its range. */
export interface PartialUse extends Range {
  /** `undefined` if the name is worked out while rendering. */
  readonly name: string | undefined;
}

// The types in which the rest of the project talks to this folder. None comes from liquidjs.
import type { StandoutError } from "../../base/error.ts";
import type { AllLimits } from "../../base/limits.ts";
import type { Range, Source } from "../../base/source.ts";
import type { Text } from "../../text/styled.ts";

/** A custom filter. Named arguments come last, as one object. What it returns is data. */
export type Filter = (value: never, ...args: never[]) => unknown;

export interface EngineOptions {
  /** Custom filters. One with the name of a built-in filter replaces it. */
  readonly filters?: ReadonlyMap<string, Filter>;
  /** Whether a template with an unknown filter still parses. Default false. */
  readonly allowUnknownFilters?: boolean;
}

export interface TemplateEngine {
  /** Throws on a syntax error. `file` is what errors call the template. */
  parse(file: string, text: string, limits: AllLimits): ParsedTemplate;
}

/** What a rendering needs besides the data. */
export interface Surroundings {
  readonly limits: AllLimits;
  /** The room for tables and wrapping; `undefined` for no limit. */
  readonly width: number | undefined;
  /** More variables, which partials see too. The data wins on a clash. */
  readonly context: object;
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
  render(data: unknown, surroundings: Surroundings): Text;
  /** Each `render`, `include` and `layout`. */
  partialUses(): PartialUse[];
  /** An error for each use of a filter that the engine lacks. */
  unknownFilters(): StandoutError[];
}

/** A template that an end user typed. It sees plain data only, within a budget for each item. */
export interface UntrustedTemplate extends StyledTemplate {
  render(item: unknown, width: number | undefined): Text;
}

/** A style's name and its range, as in `[name]`, `[/name]` or `style: "name"`. */
export type StyleUse =
  & Range
  & { readonly name: string }
  & (
    | { readonly kind: "argument" }
    | {
      readonly kind: "open" | "close";
      /** Whether the template holds a tag that could be its partner. */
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

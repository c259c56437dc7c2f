// Finds the styles, partials and filters that a template names, without rendering it.
import type { StandoutError } from "../../internal/error.ts";
import { unpairedTags } from "./balance.ts";
import { unknownFilterError } from "./errors.ts";
import { filterNames } from "./internals.ts";
import { isStyleTag } from "./lex.ts";
import type { Liquid } from "./liquidjs.ts";
import type { Parsed } from "./parse.ts";
import type { PartialUse, StyleUse, TemplateInspection } from "./types.ts";

const PARTIAL =
  /^(?:render|include|layout)\s+(?:(?<quote>["'])(?<quoted>.*?)\k<quote>|(?<bare>\S+))/d;

export function styleUses({ lexed, notes }: Parsed): StyleUse[] {
  const unpaired = unpairedTags(lexed);
  const tags = lexed.flatMap((item) => item.kind === "tag" ? [] : item.parts.filter(isStyleTag))
    .map((tag): StyleUse => ({
      kind: tag.isClose ? "close" : "open",
      name: tag.key,
      start: tag.start + (tag.isClose ? "[/" : "[").length,
      end: tag.end - "]".length,
      mayPair: tag.mayPair,
      isAlwaysPaired: tag.mayPair && !unpaired.has(tag),
    }));
  const strings = notes.styles
    .map((range): StyleUse => ({ kind: "argument", name: notes.textAt(range), ...range }));
  return [...tags, ...strings].sort((a, b) => a.start - b.start);
}

export function partialUses({ notes }: Parsed): PartialUse[] {
  return notes.tags.flatMap(({ content }) => {
    const match = PARTIAL.exec(notes.textAt(content));
    if (!match || match.groups!.bare === "none") return [];
    const { quoted } = match.groups!;
    const ranges = match.indices!.groups!;
    const [start, end] = ranges.quoted ?? ranges.bare;
    const isFixed = quoted !== undefined && !quoted.includes("{{");
    return {
      name: isFixed ? quoted : undefined,
      start: content.start + start,
      end: content.start + end,
    };
  });
}

function unknownFilters({ source, notes }: Parsed, liquid: Liquid): StandoutError[] {
  const known = new Set(filterNames(liquid));
  return notes.filters.filter((range) => !known.has(notes.textAt(range)))
    .map((range) => unknownFilterError({ source, ...range }, liquid));
}

/** Collects what a check needs. `syntaxErrors` are the errors that the parser recovered from. */
export function inspection(
  parsed: Parsed,
  syntaxErrors: readonly StandoutError[],
  liquid: Liquid,
): TemplateInspection {
  return {
    source: parsed.source,
    hasSyntaxError: syntaxErrors.length > 0,
    problems: [...syntaxErrors, ...unknownFilters(parsed, liquid), ...parsed.notes.mistakes()],
    styleUses: () => styleUses(parsed),
    partialUses: () => partialUses(parsed),
  };
}

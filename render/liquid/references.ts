// Finds the styles, partials and filters that a template names, without rendering it.
import type { StandoutError } from "../../base/error.ts";
import { unpairedTags } from "./balance.ts";
import { unknownFilterError } from "./errors.ts";
import { filterNames, type Place, type TagLexeme } from "./internals.ts";
import { type Part, textOf } from "./lex.ts";
import type { Liquid } from "./liquidjs.ts";
import type { Parsed } from "./parse.ts";
import type { PartialUse, StyleUse } from "./types.ts";

/** Up to the end of the name in `| style: "muted"` or `header_style: "muted"`. */
const STYLE_ARGUMENT = /\b(?:style|header_style|headerStyle)\s*:\s*["']([\w-]+)(?=["'])/g;

/** It may start on any line of a `{% liquid %}` tag. */
const PARTIAL =
  /(?:^|\n)\s*(?:render|include|layout)\s+(?:(?<quote>["'])(?<quoted>.*?)\k<quote>|(?<bare>\S+))/dg;

/** Strings and the comment lines of `{% liquid %}` are matched too, so that they are skipped. */
const FILTER = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|#.*|\|\s*([\w-]*\w)/g;

/** The names that a pattern captures in a place. Each match must end with its name. */
function findNames(place: Place, pattern: RegExp): (Place & { name: string })[] {
  return [...textOf(place).matchAll(pattern)].flatMap((match) => {
    const [whole, name] = match;
    if (name === undefined) return [];
    const end = place.start + match.index + whole.length;
    return [{ source: place.source, start: end - name.length, end, name }];
  });
}

function partsAndTags({ lexed }: Parsed): Exclude<Part | TagLexeme, string>[] {
  return lexed.flatMap((item): (Part | TagLexeme)[] => item.kind === "tag" ? [item] : item.parts)
    .filter((part) => typeof part !== "string");
}

export function styleUses(parsed: Parsed): StyleUse[] {
  const unpaired = unpairedTags(parsed.lexed);
  return partsAndTags(parsed).flatMap((part): StyleUse[] => {
    if (part.kind === "endLine") return [];
    if (part.kind !== "style") {
      return findNames(part, STYLE_ARGUMENT)
        .map(({ name, start, end }) => ({ kind: "argument", name, start, end }));
    }
    return [{
      kind: part.isClose ? "close" : "open",
      name: part.key,
      start: part.start + (part.isClose ? "[/" : "[").length,
      end: part.end - "]".length,
      mayPair: part.mayPair,
      isAlwaysPaired: part.mayPair && !unpaired.has(part),
    }];
  });
}

export function partialUses({ lexed }: Parsed): PartialUse[] {
  const uses: PartialUse[] = [];
  for (const item of lexed) {
    if (item.kind !== "tag" || !/^(render|include|layout|liquid)$/.test(item.name)) continue;
    for (const match of item.content.matchAll(PARTIAL)) {
      const { quoted, bare } = match.groups!;
      if (bare === "none") continue;
      const ranges = match.indices!.groups!;
      const [start, end] = ranges.quoted ?? ranges.bare;
      const isFixed = quoted !== undefined && !quoted.includes("{{");
      uses.push({
        name: isFixed ? quoted : undefined,
        start: item.contentStart + start,
        end: item.contentStart + end,
      });
    }
  }
  return uses;
}

/** An error for every filter that `liquid` lacks. Parsing would stop at the first. */
export function unknownFilters(parsed: Parsed, liquid: Liquid): StandoutError[] {
  const known = new Set(filterNames(liquid));
  const expressions = partsAndTags(parsed).flatMap((part): Place[] => {
    if (part.kind === "style") return part.name.filter((fragment) => typeof fragment !== "string");
    const isComment = part.kind === "tag" && part.name === "#";
    return part.kind === "endLine" || isComment ? [] : [part];
  });
  return expressions.flatMap((place) => findNames(place, FILTER))
    .filter(({ name }) => !known.has(name))
    .map((place) => unknownFilterError(place, liquid));
}

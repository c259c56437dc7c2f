// Finds the styles, partials and filters that a template names, without rendering it.
import type { StandoutError } from "../../internal/error.ts";
import { quote } from "../../internal/inert.ts";
import { chooseFrom } from "../../internal/suggest.ts";
import { unpairedTags } from "./balance.ts";
import { unknownFilterError } from "./errors.ts";
import { argumentNamesOf, optionName } from "./filter.ts";
import { filterFunction, filterNames, tokenize } from "./internals.ts";
import { isStyleTag, type TemplatePart, textOf } from "./lex.ts";
import type { Liquid } from "./liquidjs.ts";
import type { Parsed } from "./parse.ts";
import type { PartialUse, StyleUse, TemplateInspection, TemplateToken } from "./types.ts";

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
  return notes.filters.filter(({ name }) => !known.has(notes.textAt(name)))
    .map(({ name }) => unknownFilterError({ source, ...name }, liquid));
}

function unknownArguments({ source, notes }: Parsed, liquid: Liquid): StandoutError[] {
  return notes.filters.flatMap(({ name, named }) => {
    const filterName = notes.textAt(name);
    const filter = filterFunction(liquid, filterName);
    const valid = filter ? argumentNamesOf(filter) : "any";
    if (valid === "any") return [];
    return named.flatMap((range) => {
      const written = notes.textAt(range);
      if (valid.includes(written) || valid.includes(optionName(written))) return [];
      const hint = valid.length > 0
        ? chooseFrom(optionName(written), valid, "names")
        : "It takes its arguments in order, without names.";
      const summary = `Unknown argument ${quote(written)} of the filter ${quote(filterName)}`;
      return source.error(range, summary, { hint });
    });
  });
}

/** Finds each `{# … #}` outside `raw` and `comment`. Liquid prints it, where Jinja drops it. */
function jinjaComments({ source }: Parsed, liquid: Liquid): StandoutError[] {
  const lastEnd = source.text.lastIndexOf("#}");
  if (lastEnd < 0) return [];
  let openBlocks = 0;
  return tokenize(source, liquid).flatMap((lexeme) => {
    if (lexeme.kind === "tag" && /^(raw|comment)$/.test(lexeme.name)) openBlocks++;
    if (lexeme.kind === "tag" && /^end(raw|comment)$/.test(lexeme.name)) openBlocks--;
    if (lexeme.kind !== "text" || openBlocks > 0) return [];
    return Array.from(textOf(lexeme).matchAll(/\{#/g), ({ index }) => lexeme.start + index)
      .filter((start) => start + "{#".length <= lastEnd)
      .map((start) =>
        source.error({ start, end: start + "{#".length }, "{# … #} is printed", {
          hint: "A comment in Liquid is {% # … %}.",
        })
      );
  });
}

function partTokens(part: TemplatePart): TemplateToken[] {
  if (typeof part === "string") return [];
  if (part.kind === "output") return [{ kind: "output", ...part.content }];
  if (part.kind !== "style") return [];
  // Brackets with no partner are text. A closing tag only repeats its opening tag's name.
  if (!part.mayPair) return part.name.flatMap(partTokens);
  if (part.isClose || part.name.every((piece) => typeof piece === "string")) return [];
  const pieces = part.name.map((piece) => typeof piece === "string" ? piece : piece.content);
  return [{ kind: "style", start: part.start + "[".length, end: part.end - "]".length, pieces }];
}

function tokensOf({ source, lexed }: Parsed): TemplateToken[] {
  return lexed.flatMap((item): TemplateToken[] => {
    if (item.kind === "section") return item.parts.flatMap(partTokens);
    const start = source.text.indexOf(item.content, item.start + "{%".length);
    return [{ kind: "tag", start, end: start + item.content.length }];
  });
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
    unknownArguments: unknownArguments(parsed, liquid),
    warnings: jinjaComments(parsed, liquid),
    tokens: () => tokensOf(parsed),
    styleUses: () => styleUses(parsed),
    partialUses: () => partialUses(parsed),
  };
}

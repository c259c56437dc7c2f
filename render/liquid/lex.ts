// Prepares liquidjs's tokens for parsing, in two passes. The first trims whitespace, so that a line
// with only `{% %}` tags leaves no blank line. The second finds the style tags in the text.
import { inert } from "../../internal/inert.ts";
import type { Range, Source } from "../../internal/text/source.ts";
import { MARKUP } from "../../internal/text/markup.ts";
import {
  type Lexeme,
  type OutputLexeme,
  type TagLexeme,
  type TemplateRange,
  tokenize,
} from "./internals.ts";
import type { Liquid } from "./liquidjs.ts";

/** Text to print, or a `{{ }}`. */
export type Fragment = string | OutputLexeme;

/** `[name]` or `[/name]` in a template's own text. */
export interface StyleTag extends Range {
  readonly kind: "style";
  readonly isClose: boolean;
  /** The name as it is written, such as `level-{{n}}`. Two tags pair if their keys are equal. */
  readonly key: string;
  readonly name: readonly Fragment[];
  /** Whether the template has both an opening and a closing tag with this key. */
  mayPair: boolean;
}

/**
 * `endLine` and `gap` call the `Collector` methods of those names. They replace the newline and the
 * spaces of a line that has only tags, one of which may print, such as `{% render "a" %}`.
 */
export type TemplatePart =
  | Fragment
  | StyleTag
  | { readonly kind: "endLine" }
  | { readonly kind: "gap"; readonly blanks: string };

/** The text, outputs and style tags between two Liquid tags. */
export interface TextSection {
  readonly kind: "section";
  readonly parts: TemplatePart[];
}

export type Lexed = readonly (TagLexeme | TextSection)[];

export function textOf({ source, start, end }: TemplateRange): string {
  return source.text.slice(start, end);
}

export function isStyleTag(part: TemplatePart): part is StyleTag {
  return typeof part !== "string" && part.kind === "style";
}

/** Literal text of the template. `from` and `to` bound what is left of it after trimming. */
interface TextItem extends Range {
  readonly kind: "text";
  from: number;
  to: number;
  /** Inside `{% raw %}`, where brackets are not tags. */
  readonly isRaw: boolean;
  /** Whether the previous line has only tags, and needs a newline if one of them prints. */
  endsLine: boolean;
  /**
   * Whether this is the space between two tags on such a line. It is printed only if the line has
   * output both before and after it.
   */
  isGap: boolean;
}

type TrimmedItem = TextItem | TagLexeme | OutputLexeme;

/** Matches the content of a tag that may print, or of a `{% liquid %}` tag with such a line. */
const PRINTING_TAG =
  /^[ \t]*(liquid\s+)?(render|include|echo|cycle|increment|decrement|endtable|endpanel|endblock)\b/m;

/** Turns lexemes into items, dropping everything between `comment` and `endcomment`. */
function toItems(lexemes: readonly Lexeme[]): TrimmedItem[] {
  const items: TrimmedItem[] = [];
  let openComments = 0;
  let isRaw = false;
  for (const lexeme of lexemes) {
    if (lexeme.kind === "tag") {
      if (lexeme.name === "endcomment" && openComments > 0) openComments--;
      if (openComments === 0) items.push(lexeme);
      if (lexeme.name === "comment") openComments++;
      isRaw = lexeme.name === "raw";
    } else if (openComments === 0) {
      if (lexeme.kind !== "text") items.push(lexeme);
      else items.push({ ...lexeme, isRaw, endsLine: false, isGap: false });
    }
  }
  return items;
}

function skipForward(text: string, at: number, blanks: string): number {
  while (at < text.length && blanks.includes(text[at])) at++;
  return at;
}

function skipBack(text: string, at: number, blanks: string): number {
  while (at > 0 && blanks.includes(text[at - 1])) at--;
  return at;
}

function tagName(item: TrimmedItem | undefined): string | undefined {
  return item?.kind === "tag" ? item.name : undefined;
}

/** The index of the last tag that follows `items[first]` with only spaces and tabs in between. */
function lastAdjacentTag(text: string, items: readonly TrimmedItem[], first: number): number {
  const isBlank = (item: TrimmedItem | undefined) =>
    item?.kind === "text" && !item.isRaw && skipForward(text, item.start, " \t") >= item.end;
  let last = first;
  while (true) {
    const next = isBlank(items[last + 1]) ? last + 2 : last + 1;
    if (items[next]?.kind !== "tag") return last;
    last = next;
  }
}

/** Trims the line of the tags `items[first..last]`, if it holds nothing else. */
function trimLine(text: string, items: readonly TrimmedItem[], first: number, last: number): void {
  const start = skipBack(text, items[first].start, " \t");
  const end = skipForward(text, items[last].end, " \t");
  const isLineStart = start === 0 || text[start - 1] === "\n";
  const isLineEnd = end === text.length || text[end] === "\n";
  if (!isLineStart || !isLineEnd) return;
  const line = items.slice(first, last + 1);
  const mayPrint = line.some((item) => item.kind === "tag" && PRINTING_TAG.test(item.content));
  line.forEach((item, i) => {
    const isAllOfCapture = tagName(line[i - 1]) === "capture" &&
      tagName(line[i + 1]) === "endcapture";
    if (item.kind !== "text" || isAllOfCapture) return;
    if (mayPrint) item.isGap = true;
    else item.to = item.from;
  });
  const before = items[first - 1];
  if (before?.kind === "text") before.to = Math.min(before.to, start);
  const after = items[last + 1];
  if (after?.kind !== "text") return;
  // A newline that `-%}` or `{%-` has already trimmed is not put back.
  const hasNewline = after.from <= end && after.to > end;
  after.endsLine = hasNewline && mayPrint;
  after.from = Math.max(after.from, end + 1);
}

/** The tags that end a branch or a loop's body. */
const ENDS_BRANCH = /^(else|elsif|when|end(if|unless|case|for))$/;

function startsCell(name: string | undefined): boolean {
  return name === "column" || name === "below";
}

/**
 * Trims both ends of the content of each `{% column %}` and `{% below %}`. In a cell, the indent of
 * a tag such as `{% else %}` is trimmed too, since it would be the end of the branch before it.
 */
function trimCells(text: string, items: readonly TrimmedItem[]): void {
  let isBeforeColumns = false;
  let openTables = 0;
  items.forEach((item, i) => {
    if (tagName(item) === "table") openTables++;
    if (tagName(item) === "endtable") openTables--;
    if (tagName(item) === "table") isBeforeColumns = true;
    if (tagName(item) === "column") isBeforeColumns = false;
    if (item.kind !== "text") return;
    if (isBeforeColumns && item.isGap) item.to = item.from;
    if (startsCell(tagName(items[i - 1]))) item.from = skipForward(text, item.from, " \t\n");
    const next = tagName(items[i + 1]);
    if (startsCell(next) || next === "endtable") item.to = skipBack(text, item.to, " \t\n");
    if (openTables > 0 && ENDS_BRANCH.test(next ?? "")) {
      const lineStart = skipBack(text, item.to, " \t");
      if (text[lineStart - 1] === "\n") item.to = lineStart;
    }
  });
}

/** A template's lexemes, with lines of tags and the blanks around table cells trimmed away. */
function trimmedItems(text: string, lexemes: readonly Lexeme[]): TrimmedItem[] {
  const items = toItems(lexemes);
  for (let first = 0; first < items.length; first++) {
    if (items[first].kind !== "tag") continue;
    const last = lastAdjacentTag(text, items, first);
    trimLine(text, items, first, last);
    first = last;
  }
  trimCells(text, items);
  return items.filter((item) => tagName(item) !== "raw" && tagName(item) !== "endraw");
}

/** Stands for a `{{ }}` while text is searched for style tags, whose names may hold one. */
const PLACEHOLDER = "\0";

/** Blanks and trimming dashes are left out, so that `[{{ a }}]` pairs with `[/{{a-}}]`. */
function keyOf(fragment: Fragment): string {
  if (typeof fragment === "string") return fragment;
  const expression = textOf(fragment).slice("{{".length, -"}}".length);
  return `{{${expression.replace(/^-|\s|-$/g, "")}}}`;
}

/** Splits neighbouring texts and outputs into fragments and style tags, and adds them to `parts`. */
function addParts(
  text: string,
  items: readonly (TextItem | OutputLexeme)[],
  parts: TemplatePart[],
): void {
  const texts = items.map((item) =>
    item.kind === "text" ? text.slice(item.from, item.to) : PLACEHOLDER
  );
  const joined = texts.join("");

  // `toFragments` and `offsetInTemplate` each advance a cursor, so call them in source order.
  const outputs = items.filter((item) => item.kind === "output");
  let nextOutput = 0;
  const toFragments = (slice: string) =>
    slice.split(PLACEHOLDER).flatMap((piece, i): Fragment[] => [
      ...(i > 0 ? [outputs[nextOutput++]] : []),
      ...(piece ? [inert(piece)] : []),
    ]);
  let itemIndex = 0;
  let itemStart = 0;
  const offsetInTemplate = (bracketIndex: number) => {
    while (bracketIndex >= itemStart + texts[itemIndex].length) {
      itemStart += texts[itemIndex].length;
      itemIndex++;
    }
    return (items[itemIndex] as TextItem).from + bracketIndex - itemStart;
  };

  let done = 0;
  for (const match of joined.matchAll(MARKUP)) {
    const [whole, escapedBracket, slash, writtenName] = match;
    const before = joined.slice(done, match.index) + (escapedBracket ?? "");
    for (const fragment of toFragments(before)) parts.push(fragment);
    done = match.index + whole.length;
    if (escapedBracket) continue;
    const name = toFragments(writtenName);
    parts.push({
      kind: "style",
      isClose: slash === "/",
      key: name.map(keyOf).join(""),
      name,
      start: offsetInTemplate(match.index),
      end: offsetInTemplate(done - 1) + 1,
      mayPair: false,
    });
  }
  for (const fragment of toFragments(joined.slice(done))) parts.push(fragment);
}

function markPossiblePairs(lexed: Lexed): void {
  const tags = lexed.flatMap((item) => item.kind === "tag" ? [] : item.parts.filter(isStyleTag));
  const opened = new Set(tags.filter((tag) => !tag.isClose).map((tag) => tag.key));
  const closed = new Set(tags.filter((tag) => tag.isClose).map((tag) => tag.key));
  for (const tag of tags) tag.mayPair = opened.has(tag.key) && closed.has(tag.key);
}

/** A template as Liquid tags, and the sections of text between them. */
export function lex(source: Source, liquid: Liquid): Lexed {
  const { text } = source;
  const lexed: (TagLexeme | TextSection)[] = [];
  let parts: TemplatePart[] = [];
  // Texts and outputs wait here, since a style tag may reach across several of them.
  let waiting: (TextItem | OutputLexeme)[] = [];
  const addWaiting = () => {
    if (waiting.length > 0) addParts(text, waiting, parts);
    waiting = [];
  };
  const endSection = () => {
    addWaiting();
    if (parts.length > 0) lexed.push({ kind: "section", parts });
    parts = [];
  };
  for (const item of trimmedItems(text, tokenize(source, liquid))) {
    if (item.kind === "tag") {
      endSection();
      lexed.push(item);
    } else if (item.kind === "output") {
      waiting.push(item);
    } else if (item.isGap) {
      if (item.from < item.to) parts.push({ kind: "gap", blanks: text.slice(item.from, item.to) });
    } else {
      if (item.isRaw || item.endsLine) addWaiting();
      if (item.endsLine) parts.push({ kind: "endLine" });
      if (item.isRaw) parts.push(inert(text.slice(item.from, item.to)));
      else waiting.push(item);
    }
  }
  endSection();
  markPossiblePairs(lexed);
  return lexed;
}

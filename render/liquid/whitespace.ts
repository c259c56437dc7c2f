import type { Range } from "../../internal/source.ts";
import type { Lexeme, OutputLexeme, TagLexeme } from "./internals.ts";

/** Literal text of the template. `from` and `to` bound what is left of it after trimming. */
export interface TextItem extends Range {
  readonly kind: "text";
  from: number;
  to: number;
  /** Inside `{% raw %}`, where brackets are not tags. */
  readonly isRaw: boolean;
  /** It follows a line of tags that may print something, so that line must still be ended. */
  endsLine: boolean;
  /** Blanks within such a line. They are printed only between two things that are. */
  isGap: boolean;
}

export type Item = TextItem | TagLexeme | OutputLexeme;

const PRINTING_TAG =
  /^(render|include|echo|cycle|increment|decrement|liquid|endtable|endpanel|endblock)$/;

/** What lies between `comment` and `endcomment` is left out. */
function toItems(lexemes: readonly Lexeme[]): Item[] {
  const items: Item[] = [];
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

function tagName(item: Item | undefined): string | undefined {
  return item?.kind === "tag" ? item.name : undefined;
}

/** The index of the last tag that follows `items[first]` with only spaces and tabs in between. */
function lastTagInRow(text: string, items: readonly Item[], first: number): number {
  const isBlank = (item: Item | undefined) =>
    item?.kind === "text" && !item.isRaw && skipForward(text, item.start, " \t") >= item.end;
  let last = first;
  while (true) {
    const next = isBlank(items[last + 1]) ? last + 2 : last + 1;
    if (items[next]?.kind !== "tag") return last;
    last = next;
  }
}

/** Trims the line of the tags `items[first..last]`, if it holds nothing else. */
function trimLine(text: string, items: readonly Item[], first: number, last: number): void {
  const start = skipBack(text, items[first].start, " \t");
  const end = skipForward(text, items[last].end, " \t");
  const isLineStart = start === 0 || text[start - 1] === "\n";
  const isLineEnd = end === text.length || text[end] === "\n";
  if (!isLineStart || !isLineEnd) return;
  const line = items.slice(first, last + 1);
  const mayPrint = line.some((item) => PRINTING_TAG.test(tagName(item) ?? ""));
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
  // A newline that `-%}` or `{%-` already took stays gone.
  const hasNewline = after.from <= end && after.to > end;
  after.endsLine = hasNewline && mayPrint;
  after.from = Math.max(after.from, end + 1);
}

/** Trims both ends of each `{% column %}`'s content. */
function trimCells(text: string, items: readonly Item[]): void {
  let isBeforeColumns = false;
  items.forEach((item, i) => {
    if (tagName(item) === "table") isBeforeColumns = true;
    if (tagName(item) === "column") isBeforeColumns = false;
    if (item.kind !== "text") return;
    if (isBeforeColumns && item.isGap) item.to = item.from;
    if (tagName(items[i - 1]) === "column") item.from = skipForward(text, item.from, " \t\n");
    const next = tagName(items[i + 1]);
    if (next === "column" || next === "endtable") item.to = skipBack(text, item.to, " \t\n");
  });
}

/** A template's lexemes, with lines of tags and the blanks around table cells trimmed away. */
export function trimmedItems(text: string, lexemes: readonly Lexeme[]): Item[] {
  const items = toItems(lexemes);
  for (let first = 0; first < items.length; first++) {
    if (items[first].kind !== "tag") continue;
    const last = lastTagInRow(text, items, first);
    trimLine(text, items, first, last);
    first = last;
  }
  trimCells(text, items);
  return items.filter((item) => tagName(item) !== "raw" && tagName(item) !== "endraw");
}

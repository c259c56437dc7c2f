import { inert } from "../../internal/inert.ts";
import type { Range, Source } from "../../internal/source.ts";
import { MARKUP } from "../../internal/text/markup.ts";
import { type OutputLexeme, type TagLexeme, type TemplateRange, tokenize } from "./internals.ts";
import type { Liquid } from "./liquidjs.ts";
import { type TextItem, trimmedItems } from "./whitespace.ts";

/** Text to print, or a `{{ }}`. */
export type Fragment = string | OutputLexeme;

/** `[name]` or `[/name]` in a template's own text. */
export interface StyleTag extends Range {
  readonly kind: "style";
  readonly isClose: boolean;
  /** The name as it is written, such as `level-{{n}}`. Two tags pair if their keys are equal. */
  readonly key: string;
  readonly name: readonly Fragment[];
  /** Whether the template holds a tag that could be its partner. */
  mayPair: boolean;
}

/** For a line of tags that print, `endLine` and `gap` stand for the `Collector`'s methods. */
export type TemplatePart =
  | Fragment
  | StyleTag
  | { readonly kind: "endLine" }
  | { readonly kind: "gap"; readonly blanks: string };

/** All that lies between two Liquid tags. */
export interface Stretch {
  readonly kind: "stretch";
  readonly parts: TemplatePart[];
}

export type Lexed = readonly (TagLexeme | Stretch)[];

export function textOf({ source, start, end }: TemplateRange): string {
  return source.text.slice(start, end);
}

export function isStyleTag(part: TemplatePart): part is StyleTag {
  return typeof part !== "string" && part.kind === "style";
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

  // Both functions keep their position, so they must be called from left to right.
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

/** A template as Liquid tags, and the stretches between them. */
export function lex(source: Source, liquid: Liquid): Lexed {
  const { text } = source;
  const lexed: (TagLexeme | Stretch)[] = [];
  let parts: TemplatePart[] = [];
  // Texts and outputs wait here, since a style tag may reach across several of them.
  let waiting: (TextItem | OutputLexeme)[] = [];
  const addWaiting = () => {
    if (waiting.length > 0) addParts(text, waiting, parts);
    waiting = [];
  };
  const endStretch = () => {
    addWaiting();
    if (parts.length > 0) lexed.push({ kind: "stretch", parts });
    parts = [];
  };
  for (const item of trimmedItems(text, tokenize(source, liquid))) {
    if (item.kind === "tag") {
      endStretch();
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
  endStretch();
  markPossiblePairs(lexed);
  return lexed;
}

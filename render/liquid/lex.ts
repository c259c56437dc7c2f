import { inert } from "../../base/inert.ts";
import type { Range, Source } from "../../base/source.ts";
import { MARKUP } from "../../text/markup.ts";
import { type Liquid, type TagToken, Tokenizer, type TopLevelToken } from "./liquidjs.ts";
import { type Item, trimmedItems } from "./whitespace.ts";

/** Text to print, or a `{{ }}`. */
export type Fragment = string | TopLevelToken;

/** `[name]` or `[/name]` in a template's own text. */
export interface StyleTag extends Range {
  readonly isClose: boolean;
  /** What its partner has too: the name as it is written, `{{ }}` and all. */
  readonly key: string;
  readonly name: readonly Fragment[];
  /** Whether the template holds a tag that could be its partner. */
  mayPair: boolean;
}

/** All that lies between two Liquid tags. `null` ends the line unless it is empty. */
export class Stretch {
  readonly parts: (Fragment | StyleTag | null)[] = [];
}

export function isStyleTag(part: Stretch["parts"][number]): part is StyleTag {
  return typeof part === "object" && part !== null && "isClose" in part;
}

/** Finds the style tags in neighbouring texts and outputs. */
function scan(text: string, items: readonly Item[], parts: Stretch["parts"]): void {
  const outputs = items.filter((item) => item.kind === "output").map((item) => item.token);
  const texts = items.map((item) => item.kind === "text" ? text.slice(item.from, item.to) : "\0");
  const joined = texts.join("");
  let nextOutput = 0;
  const fragments = (part: string) =>
    part.split("\0").flatMap((piece, i): Fragment[] => [
      ...(i > 0 ? [outputs[nextOutput++]] : []),
      ...(piece ? [inert(piece)] : []),
    ]);
  let [item, itemStart] = [0, 0];
  // Asked for brackets only, in ascending order.
  const offsetOf = (at: number) => {
    while (at >= itemStart + texts[item].length) itemStart += texts[item++].length;
    return (items[item] as Item & { kind: "text" }).from + at - itemStart;
  };
  let at = 0;
  for (const { 0: whole, 1: bracket, 2: slash, 3: written, index } of joined.matchAll(MARKUP)) {
    for (const part of fragments(joined.slice(at, index) + (bracket ?? ""))) parts.push(part);
    at = index + whole.length;
    if (bracket) continue;
    const name = fragments(written);
    const key = name.map((part) =>
      typeof part === "string"
        ? part
        : `{{${part.getText().slice(2, -2).replace(/^-|\s|-$/g, "")}}}`
    ).join("");
    const [start, end] = [offsetOf(index), offsetOf(at - 1) + 1];
    parts.push({ isClose: slash === "/", key, name, start, end, mayPair: false });
  }
  for (const part of fragments(joined.slice(at))) parts.push(part);
}

/** A template as Liquid tags, and the stretches between them. */
export function lex({ text, file }: Source, { options }: Liquid): (TagToken | Stretch)[] {
  const tokens = new Tokenizer(text, options.operators, file).readTopLevelTokens(options);
  const result: (TagToken | Stretch)[] = [];
  let stretch = new Stretch();
  let waiting: Item[] = [];
  const flush = () => {
    if (waiting.length > 0) scan(text, waiting, stretch.parts);
    waiting = [];
  };
  for (const item of trimmedItems(text, tokens)) {
    if (item.kind === "tag" || item.kind === "text" && (item.isRaw || item.endsLine)) flush();
    if (item.kind === "tag") {
      if (stretch.parts.length > 0) result.push(stretch);
      result.push(item.token);
      stretch = new Stretch();
      continue;
    }
    if (item.kind === "text" && item.endsLine) stretch.parts.push(null);
    if (item.kind === "text" && item.isRaw) {
      stretch.parts.push(inert(text.slice(item.from, item.to)));
    } else waiting.push(item);
  }
  flush();
  if (stretch.parts.length > 0) result.push(stretch);
  const tags = result.flatMap((part) =>
    part instanceof Stretch ? part.parts.filter(isStyleTag) : []
  );
  const seen = new Set(tags.map(({ isClose, key }) => `${isClose} ${key}`));
  for (const tag of tags) tag.mayPair = seen.has(`${!tag.isClose} ${tag.key}`);
  return result;
}

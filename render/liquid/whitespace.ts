import { type TagToken, type TopLevelToken, TypeGuards } from "./liquidjs.ts";

/** A stretch of the template's own text. `from` and `to` bound what is left after trimming. */
export interface TextItem {
  readonly kind: "text";
  readonly token: TopLevelToken;
  from: number;
  to: number;
  /** Inside `{% raw %}`, where brackets are not tags. */
  readonly isRaw: boolean;
  /** It follows a line of tags that printed something, which must still end its line. */
  endsLine: boolean;
}

export type Item =
  | TextItem
  | { readonly kind: "tag"; readonly token: TagToken }
  | { readonly kind: "output"; readonly token: TopLevelToken };

const PRINTING = /^(render|include|echo|cycle|increment|decrement|liquid|endtable|endpanel)$/;

/** What lies between `comment` and `endcomment` is left out. */
function toItems(tokens: readonly TopLevelToken[]): Item[] {
  const items: Item[] = [];
  let [comments, isRaw] = [0, false];
  for (const token of tokens) {
    if (TypeGuards.isTagToken(token)) {
      if (token.name === "endcomment" && comments > 0) comments--;
      if (comments === 0) items.push({ kind: "tag", token });
      if (token.name === "comment") comments++;
      isRaw = token.name === "raw";
    } else if (comments > 0) continue;
    else if (TypeGuards.isHTMLToken(token)) {
      const [from, to] = [token.begin + token.trimLeft, token.end - token.trimRight];
      items.push({ kind: "text", token, from, to, isRaw, endsLine: false });
    } else items.push({ kind: "output", token });
  }
  return items;
}

function skip(text: string, at: number, step: 1 | -1, blanks: string): number {
  while (blanks.includes(text[step > 0 ? at : at - 1] ?? "x")) at += step;
  return at;
}

/** Trims the line of the tags `items[first..last]`, if it holds nothing else. */
function trimLine(text: string, items: readonly Item[], first: number, last: number): void {
  const start = skip(text, items[first].token.begin, -1, " \t");
  const end = skip(text, items[last].token.end, 1, " \t");
  if ((text[start - 1] ?? "\n") !== "\n" || (text[end] ?? "\n") !== "\n") return;
  const line = items.slice(first, last + 1);
  for (const item of line) if (item.kind === "text") item.to = item.from;
  const [before, after] = [items[first - 1], items[last + 1]];
  if (before?.kind === "text") before.to = Math.min(before.to, start);
  if (after?.kind !== "text") return;
  // A newline that `-%}` or `{%-` already took stays gone.
  after.endsLine = after.from <= end && after.to > end &&
    line.some((item) => item.kind === "tag" && PRINTING.test(item.token.name));
  after.from = Math.max(after.from, end + 1);
}

/** A template's tokens, with lines of tags and the layout around table cells trimmed away. */
export function trimmedItems(text: string, tokens: readonly TopLevelToken[]): Item[] {
  const items = toItems(tokens);
  const tagName = (item?: Item) => item?.kind === "tag" ? item.token.name : undefined;
  const isGap = (item?: Item) =>
    item?.kind === "text" && skip(text, item.token.begin, 1, " \t") >= item.token.end;
  for (let first = 0; first < items.length; first++) {
    if (items[first].kind !== "tag") continue;
    let last = first;
    while (true) {
      const next = last + (isGap(items[last + 1]) ? 2 : 1);
      if (items[next]?.kind !== "tag") break;
      last = next;
    }
    trimLine(text, items, first, last);
    first = last;
  }
  items.forEach((item, i) => {
    if (item.kind !== "text") return;
    if (tagName(items[i - 1]) === "column") item.from = skip(text, item.from, 1, " \t\n");
    const next = tagName(items[i + 1]);
    if (next === "column" || next === "endtable") item.to = skip(text, item.to, -1, " \t\n");
  });
  return items.filter((item) => !/^(end)?raw$/.test(tagName(item) ?? ""));
}

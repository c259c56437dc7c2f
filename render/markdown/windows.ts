// From each `*`, `[` or `<`, marked may search the rest of a paragraph for its partner. So a
// paragraph with very many of them is read through a window that moves along it.
import type { Token, Tokens } from "marked";

/** The characters from which a search may start. */
const SPECIAL = /[*_~`[\]<(\\@&]|[ \t](?=[ \t])/g;
const MAX_SPECIALS = 256;
const MAX_LENGTH = 32_768;

export function textToken(raw: string): Tokens.Text {
  return { type: "text", raw, text: raw };
}

/** The start of `source` that is safe to give to marked, and the middle of that start. */
function firstWindow(source: string): { end: number; middle: number } {
  const start = source.slice(0, MAX_LENGTH);
  let middle = MAX_LENGTH / 2;
  let count = 0;
  for (const { index } of start.matchAll(SPECIAL)) {
    if (++count === MAX_SPECIALS / 2) middle = Math.min(middle, index);
    if (count === MAX_SPECIALS) return { end: index, middle };
  }
  return { end: start.length, middle };
}

/** Where to cut plain text near `offset`: after a space if there is one, as an entity has none. */
function cutNear(text: string, offset: number): number {
  const start = text.slice(0, offset);
  const afterSpace = Math.max(start.lastIndexOf(" "), start.lastIndexOf("\n")) + 1;
  return afterSpace > 0 ? afterSpace : offset;
}

/**
 * The inline tokens of `source`. Of each window, only the tokens that start in its first half are
 * kept, so a link or an emphasis is missed only if it fills more than half a window.
 */
export function lexInWindows(source: string, lex: (part: string) => Token[]): Token[] {
  if (source.length < MAX_SPECIALS) return lex(source);
  const kept: Token[] = [];
  let rest = source;
  while (true) {
    const { end, middle } = firstWindow(rest);
    if (end === rest.length) return kept.concat(lex(rest));
    let offset = 0;
    for (const token of lex(rest.slice(0, end))) {
      const reachesMiddle = offset + token.raw.length >= middle;
      const keptToken = reachesMiddle && token.type === "text"
        ? textToken(token.raw.slice(0, cutNear(token.raw, middle - offset)))
        : token;
      kept.push(keptToken);
      offset += keptToken.raw.length;
      if (reachesMiddle) break;
    }
    rest = rest.slice(offset);
  }
}

// Escapes a cell of a Markdown table, so that it renders as its literal text. People also read the
// raw table, so a character is escaped only where Markdown could interpret it.
import { widest } from "../internal/text/layout.ts";
import { mapText, plain, type Text } from "../internal/text/styled.ts";

const SPECIAL = /[\\|\n`*_~<[&]/;
/** A newline does not count, since it is written as `<br>`. */
const BLANK = /^[ \t]?$/;
const WORD_CHARACTER = /[A-Za-z\d]/;

/** The offsets in runs of `*`, `_`, `~` or backticks, if one run could open and a later one close. */
function delimiterOffsets(text: string, pattern: RegExp): number[] {
  const runs = Array.from(text.matchAll(pattern), ({ 0: run, index }) => {
    const before = text[index - 1] ?? "";
    const after = text[index + run.length] ?? "";
    const isCode = run[0] === "`";
    // An underscore has no effect within a word.
    const isInWord = (neighbour: string) => run[0] === "_" && WORD_CHARACTER.test(neighbour);
    return {
      offsets: Array.from(run, (_, i) => index + i),
      opens: isCode || (!BLANK.test(after) && !isInWord(before)),
      closes: isCode || (!BLANK.test(before) && !isInWord(after)),
    };
  });
  const firstOpening = runs.findIndex(({ opens }) => opens);
  if (firstOpening < 0 || runs.findLastIndex(({ closes }) => closes) <= firstOpening) return [];
  return runs.flatMap(({ offsets, opens, closes }) => opens || closes ? offsets : []);
}

/** The offsets of the characters that need a backslash. */
function offsetsToEscape(text: string): Set<number> {
  const offsets = new Set(
    [/`+/g, /\*+/g, /_+/g, /~+/g].flatMap((pattern) => delimiterOffsets(text, pattern)),
  );
  const addAll = (pattern: RegExp, before = text.length) => {
    for (const { index } of text.matchAll(pattern)) if (index < before) offsets.add(index);
  };
  addAll(/[\\|]|&(?=#?\w+;)/g);
  addAll(/\[/g, text.lastIndexOf("]("));
  // Escape a `<` that could start an HTML tag or an autolink. A newline becomes `<br>`, whose `>`
  // could close it.
  addAll(/<(?=[A-Za-z/!?]|[^\s<>@]+@)/g, Math.max(text.lastIndexOf(">"), text.lastIndexOf("\n")));
  // A bare URL is autolinked, and backslashes would show in the link. Escaping its ":" or "."
  // prevents the link.
  for (const { 0: word, index } of text.matchAll(/[^ \t]+/g)) {
    if (!word.split("").some((_, i) => offsets.has(index + i))) continue;
    for (const found of word.matchAll(/:(?=\/\/)|(?<=www)\./gi)) offsets.add(index + found.index);
  }
  return offsets;
}

/** The text of a cell as Markdown, on one line. */
export function escapeMarkdown(text: Text): Text {
  if (!SPECIAL.test(plain(text))) return text;
  const offsets = offsetsToEscape(plain(text));
  let offset = 0;
  return mapText(text, (piece) =>
    piece.replace(/./gs, (character) => {
      const needsBackslash = offsets.has(offset++);
      if (character === "\n") return "<br>";
      return needsBackslash ? `\\${character}` : character;
    }));
}

/**
 * The lines that `fit` gives, escaped and no wider than `width`. Text is fitted before it is
 * escaped, since a cut could separate a backslash from what it escapes.
 */
export function fitEscaped(
  fit: (width: number) => Text[],
  width: number,
  ambiguousWide: boolean,
): Text[] {
  let room = width;
  while (true) {
    const fitted = fit(room).map(escapeMarkdown);
    const excess = widest(fitted, ambiguousWide) - width;
    if (excess <= 0 || room <= 1) return fitted;
    // Removing one escaped character frees two columns, so shrink by half the excess.
    room = Math.max(1, room - Math.ceil(excess / 2));
  }
}

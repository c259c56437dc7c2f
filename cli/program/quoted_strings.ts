const QUOTES = ['"', "'", "`"];

/** A JavaScript escape: `\x41`, `\u0041`, `\u{41}`, or a backslash and one character. */
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|(\r\n|.))/gs;

/** Any other character stands for itself after a backslash. */
const ESCAPED: Readonly<Record<string, string>> = {
  0: "\0",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  // A backslash at the end of a line continues the string on the next.
  "\n": "",
  "\r\n": "",
};

function decodeEscapes(source: string): string {
  return source.replace(ESCAPE, (whole, byte, unit, point, character) => {
    if (character !== undefined) return ESCAPED[character] ?? character;
    const code = parseInt(byte ?? unit ?? point, 16);
    // A comment may hold an escape that no string could.
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

/**
 * Those of the `candidates` that JavaScript source holds in quotes of any kind. The source is
 * searched rather than split into tokens, so an apostrophe in a comment or pattern hides nothing.
 */
export function findQuoted(source: string, candidates: readonly string[]): string[] {
  const decoded = decodeEscapes(source);
  return candidates.filter((text) => QUOTES.some((mark) => decoded.includes(mark + text + mark)));
}

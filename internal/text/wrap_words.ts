import type { Range } from "./source.ts";
import { toLines, wrapLine } from "./layout.ts";
import { join, plain, slice, type Text } from "./styled.ts";
import { lineWidth } from "./width.ts";

/** A quotation may be in parentheses after one word, as in `(see "app --help")`. */
const QUOTATION_OR_WORD = /(?:\(\w+ )?"[^"]{1,500}"[^ ]*|[^ ]+/g;
const PATH_SEPARATOR = /[/\\]/;
/** Chinese and Japanese have no spaces between their words. */
const UNSPACED_SCRIPT = /[\u3000-\u9fff\uff00-\uffef]/;

/** The ranges that must not be split: words, paths, and quotations that fit in `width`. */
function unbreakableRanges(line: string, width: number): Range[] {
  return Array.from(line.matchAll(QUOTATION_OR_WORD)).flatMap(({ 0: part, index }) => {
    const isWhole = PATH_SEPARATOR.test(part) || (part.includes('"') && lineWidth(part) <= width);
    if (isWhole) return [{ start: index, end: index + part.length }];
    return Array.from(part.matchAll(/[^ ]+/g))
      .filter(([word]) => !UNSPACED_SCRIPT.test(word))
      .map((word) => ({ start: index + word.index, end: index + word.index + word[0].length }));
  });
}

function wrapAtSpaces(line: Text, width: number): Text[] {
  if (lineWidth(plain(line)) <= width) return [line];
  return wrapLine(line, width, false, unbreakableRanges(plain(line), width));
}

/** Wraps text that follows `prefix`, such as `error: `. Further lines start below its first word. */
export function wrapAfter(prefix: Text, line: Text, width: number): Text[] {
  const indent = " ".repeat(lineWidth(plain(prefix)));
  return wrapAtSpaces(line, Math.max(1, width - indent.length))
    .map((part, i) => join([i === 0 ? prefix : indent, part]));
}

/**
 * Wraps without ever splitting a word, a path or an address, so a line may be wider than `width`.
 * An indented line keeps its indent on each line that it takes.
 */
export function wrapWords(text: Text, width: number): Text[] {
  return toLines(text).flatMap((line) => {
    const indent = plain(line).search(/[^ ]/);
    if (indent <= 0) return wrapAtSpaces(line, width);
    return wrapAfter(" ".repeat(indent), slice(line, indent), width);
  });
}

/** Wraps one line, and indents all but the first part of it by two spaces. */
export function wrapHanging(line: Text, width: number): Text[] {
  const [first, ...others] = wrapAtSpaces(line, Math.max(1, width));
  if (others.length === 0) return [first];
  const restStart = plain(line).indexOf(plain(others[0]), plain(first).length);
  return [first, ...wrapAfter("  ", slice(line, restStart), width)];
}

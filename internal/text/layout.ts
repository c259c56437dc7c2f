import type { Range } from "./source.ts";
import { reflow } from "./reflow.ts";
import { join, plain, slice, slices, split, type Text } from "./styled.ts";
import { eachGrapheme, isSimple, lineWidth } from "./width.ts";

/** Where text sits in a wider space. */
export type Align = "left" | "right" | "center";
/** Which part of a text is cut when it is too wide. */
export type TruncateAt = "end" | "start" | "middle";

export const ALIGNS: readonly Align[] = ["left", "right", "center"];
export const TRUNCATE_ATS: readonly TruncateAt[] = ["end", "start", "middle"];

const TAB_STOP = 8;

/** The lines of a text, with tabs turned into spaces. The functions below take one such line. */
export function toLines(text: Text, ambiguousWide = false): Text[] {
  return split(text, "\n").map((line) => {
    if (!plain(line).includes("\t")) return line;
    return join(
      split(line, "\t").flatMap((part, i, parts) => {
        const gap = TAB_STOP - lineWidth(plain(part), ambiguousWide) % TAB_STOP;
        return i === parts.length - 1 ? [part] : [part, " ".repeat(gap)];
      }),
    );
  });
}

/** The width of the widest line. */
export function widest(lines: readonly Text[], ambiguousWide = false): number {
  return lines.reduce(
    (max: number, line) => Math.max(max, lineWidth(plain(line), ambiguousWide)),
    0,
  );
}

/** How many of `gap` spaces go before the text. */
export function leftGap(gap: number, align: Align): number {
  if (align === "left") return 0;
  return align === "right" ? gap : Math.floor(gap / 2);
}

/** Adds spaces until the line is `width` wide. A wider line is left as it is. */
export function padLine(
  line: Text,
  width: number,
  { align = "left", ambiguousWide }: { align?: Align; ambiguousWide?: boolean } = {},
): Text {
  const gap = width - lineWidth(plain(line), ambiguousWide);
  if (gap <= 0) return line;
  const left = leftGap(gap, align);
  return join([" ".repeat(left), line, " ".repeat(gap - left)]);
}

/** The offset at which the longest prefix of `line` that fits in `width` ends. */
function headEnd(line: string, width: number, ambiguousWide: boolean): number {
  if (isSimple(line)) return Math.min(width, line.length);
  let offset = 0;
  let used = 0;
  eachGrapheme(line, ambiguousWide, (end, columns) => {
    used += columns;
    if (used <= width) offset = end;
  });
  return offset;
}

/** The offset at which the longest suffix of `line` that fits in `width` starts. */
function tailStart(line: string, width: number, ambiguousWide: boolean): number {
  let excess = lineWidth(line, ambiguousWide) - width;
  let start = 0;
  eachGrapheme(line, ambiguousWide, (end, columns) => {
    if (excess > 0) start = end;
    excess -= columns;
  });
  return start;
}

/** Cuts a line to `width`, ellipsis included: "abcdef" at 4 is "abc…", "…def" or "ab…f". */
export function truncateLine(
  line: Text,
  width: number,
  options: { at?: TruncateAt; ellipsis?: string; ambiguousWide?: boolean } = {},
): Text {
  const { at = "end", ambiguousWide = false } = options;
  const text = plain(line);
  if (lineWidth(text, ambiguousWide) <= width) return line;
  const fullEllipsis = options.ellipsis ?? "…";
  const ellipsis = fullEllipsis.slice(0, headEnd(fullEllipsis, width, ambiguousWide));
  const room = width - lineWidth(ellipsis, ambiguousWide);
  const headRoom = at === "end" ? room : Math.ceil(room / 2);
  const head = at === "start" ? "" : slice(line, 0, headEnd(text, headRoom, ambiguousWide));
  if (at === "end") return join([head, ellipsis]);
  const tailRoom = room - lineWidth(plain(head), ambiguousWide);
  return join([head, ellipsis, slice(line, tailStart(text, tailRoom, ambiguousWide))]);
}

/**
 * Breaks at spaces, around wide characters, and inside a word only when it is wider than a line.
 * Only the spaces at a break are dropped. A grapheme wider than `width` gets a line to itself.
 * The ranges in `unbroken`, which must be in ascending order, stay whole even if they do not fit.
 */
export function wrapLine(
  line: Text,
  width: number,
  ambiguousWide = false,
  unbroken: readonly Range[] = [],
): Text[] {
  const text = plain(line);
  if (lineWidth(text, ambiguousWide) <= width) return [line];
  const ranges: Range[] = [];
  // The output line that is being filled: its first offset, and its width so far.
  let lineStart = 0;
  let used = 0;
  // The offset of the current grapheme, and the end of the last one that was not a space.
  let offset = 0;
  let wordEnd = 0;
  // The latest place to break. This line would end at `breakEnd` and the next would start at
  // `breakNext`, with only spaces between the two. `usedAtBreak` is the width up to `breakNext`.
  let breakEnd = 0;
  let breakNext = 0;
  let usedAtBreak = 0;
  let followsSpaceOrWide = false;
  let nextUnbroken = 0;

  eachGrapheme(text, ambiguousWide, (end, columns) => {
    const isSpace = end - offset === 1 && text[offset] === " ";
    const isWide = columns > 1;
    while (nextUnbroken < unbroken.length && unbroken[nextUnbroken].end <= offset) nextUnbroken++;
    const mayBreak = nextUnbroken === unbroken.length || offset <= unbroken[nextUnbroken].start;
    if (!isSpace) {
      if (mayBreak && (followsSpaceOrWide || isWide)) {
        breakEnd = wordEnd;
        breakNext = offset;
        usedAtBreak = used;
      }
      if (used + columns > width && breakNext > lineStart) {
        const hasWordBeforeBreak = breakEnd > lineStart;
        if (hasWordBeforeBreak) ranges.push({ start: lineStart, end: breakEnd });
        // An indent is kept, unless it leaves no room for even the first grapheme.
        if (hasWordBeforeBreak || used === usedAtBreak) {
          lineStart = breakNext;
          used -= usedAtBreak;
        }
      }
      // If it still does not fit, the word has to be split.
      if (mayBreak && used + columns > width && used > 0 && columns > 0) {
        ranges.push({ start: lineStart, end: offset });
        lineStart = offset;
        used = 0;
      }
      wordEnd = end;
    }
    followsSpaceOrWide = isSpace || isWide;
    used += columns;
    offset = end;
  });
  // Trailing spaces are kept only if they fit.
  ranges.push({ start: lineStart, end: used > width ? Math.max(lineStart, wordEnd) : text.length });
  return slices(line, ranges);
}

/** Like `wrapLine`, for text that may hold newlines and tabs. */
export function wrapText(text: Text, width: number, ambiguousWide = false): Text[] {
  return toLines(reflow(text, width, { isBoxed: true }), ambiguousWide)
    .flatMap((line) => wrapLine(line, width, ambiguousWide));
}

/** A web address, or a path in parentheses. It ends at a space or at East Asian punctuation. */
const ADDRESS =
  /(?:\b[a-z]{2,12}:\/\/|\bwww\.|\bmailto:|\([\w.-]{0,40}[/#])[^\s\u3000-\u303f\uff00-\uffef]+/gi;

/**
 * Like `wrapText`, but never splits a URL, even one wider than a line, so that it can be copied.
 */
export function wrapProse(text: Text, width: number): Text[] {
  return toLines(text).flatMap((line) => {
    const addresses = Array.from(
      plain(line).matchAll(ADDRESS),
      (match) => ({ start: match.index, end: match.index + match[0].length }),
    );
    return wrapLine(line, width, false, addresses);
  });
}

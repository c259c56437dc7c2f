import type { Range } from "../base/source.ts";
import { join, plain, slice, slices, split, type Text } from "./styled.ts";
import { eachGrapheme, isSimple, lineWidth } from "./width.ts";

/** Where text sits in a wider space. */
export type Align = "left" | "right" | "center";
/** Which part of a text gives way when it is too wide. */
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

export function widest(lines: readonly Text[], ambiguousWide = false): number {
  return lines.reduce(
    (max: number, line) => Math.max(max, lineWidth(plain(line), ambiguousWide)),
    0,
  );
}

/** How many of `gap` spaces go before the text. */
export function leftGap(gap: number, align: Align): number {
  return align === "left" ? 0 : align === "right" ? gap : gap >> 1;
}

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

/** The end of the longest start of `line` that fits. */
function headEnd(line: string, width: number, ambiguousWide: boolean): number {
  if (isSimple(line)) return Math.min(width, line.length);
  let [fits, used] = [0, 0];
  eachGrapheme(line, ambiguousWide, (end, columns) => {
    if ((used += columns) <= width) fits = end;
  });
  return fits;
}

/** The start of the longest end of `line` that fits. */
function tailStart(line: string, width: number, ambiguousWide: boolean): number {
  let excess = lineWidth(line, ambiguousWide) - width;
  let start = 0;
  eachGrapheme(line, ambiguousWide, (end, columns) => {
    if (excess > 0) start = end;
    excess -= columns;
  });
  return start;
}

export function truncateLine(
  line: Text,
  width: number,
  options: { at?: TruncateAt; ellipsis?: string; ambiguousWide?: boolean } = {},
): Text {
  const { at = "end", ambiguousWide = false } = options;
  const text = plain(line);
  if (lineWidth(text, ambiguousWide) <= width) return line;
  const wanted = options.ellipsis ?? "…";
  const ellipsis = wanted.slice(0, headEnd(wanted, width, ambiguousWide));
  const room = width - lineWidth(ellipsis, ambiguousWide);
  const headRoom = at === "end" ? room : at === "start" ? 0 : Math.ceil(room / 2);
  const head = slice(line, 0, at === "start" ? 0 : headEnd(text, headRoom, ambiguousWide));
  if (at === "end") return join([head, ellipsis]);
  const tailRoom = room - lineWidth(plain(head), ambiguousWide);
  return join([head, ellipsis, slice(line, tailStart(text, tailRoom, ambiguousWide))]);
}

/**
 * Breaks at spaces, around wide characters, and inside a word only when it is wider than a line.
 * Only the spaces at a break are dropped. A grapheme wider than `width` gets a line to itself.
 */
export function wrapLine(line: Text, width: number, ambiguousWide = false): Text[] {
  const text = plain(line);
  if (lineWidth(text, ambiguousWide) <= width) return [line];
  const ranges: Range[] = [];
  let [start, used, at] = [0, 0, 0];
  // The last place to break: where the line would end, and where the next would start.
  let [breakEnd, breakNext, usedAtNext] = [0, 0, 0];
  let [inkEnd, afterGap] = [0, false];
  eachGrapheme(text, ambiguousWide, (end, columns) => {
    const isSpace = end - at === 1 && text[at] === " ";
    if (!isSpace) {
      if (afterGap || columns > 1) [breakEnd, breakNext, usedAtNext] = [inkEnd, at, used];
      if (used + columns > width && breakNext > start) {
        if (breakEnd > start) ranges.push({ start, end: breakEnd });
        if (breakEnd > start || used === usedAtNext) [start, used] = [breakNext, used - usedAtNext];
      }
      if (used + columns > width && used > 0 && columns > 0) {
        ranges.push({ start, end: at });
        [start, used] = [at, 0];
      }
      inkEnd = end;
    }
    afterGap = isSpace || columns > 1;
    used += columns;
    at = end;
  });
  ranges.push({ start, end: used > width ? Math.max(start, inkEnd) : text.length });
  return slices(line, ranges);
}

export function wrapText(text: Text, width: number, ambiguousWide = false): Text[] {
  return toLines(text, ambiguousWide).flatMap((line) => wrapLine(line, width, ambiguousWide));
}

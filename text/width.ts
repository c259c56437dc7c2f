import { eastAsianWidth } from "get-east-asian-width";

const NOT_ASCII = /[^ -~]/;

// What a code point is, worked out when first seen. 0 means not yet known.
const NARROW = 1;
const WIDE = 2;
const AMBIGUOUS = 3;
/** May form one grapheme with a neighbour. */
const JOINS = 4;
/** Takes no column. */
const EMPTY = 8;
const kinds = new Uint8Array(0x110000);

// Built on first use: property escapes and the segmenter are slow to set up.
let patterns: Record<"joins" | "empty" | "emoji", RegExp> | undefined;
let segmenter: Intl.Segmenter | undefined;

function unicode(): NonNullable<typeof patterns> {
  const jamo = "\\u1160-\\u11ff\\ud7b0-\\ud7ff";
  const otherJoiners = "\\u1100-\\u115f\\ua960-\\ua97f\\u0d4e\\u0e33\\u0eb3\\uff9e\\uff9f" +
    "\\u{11000}-\\u{11fff}\\u{16d40}-\\u{16d7f}";
  return patterns ??= {
    joins: new RegExp(`[\\p{M}\\p{Cf}\\p{RI}\\p{Emoji_Modifier}${jamo}${otherJoiners}]`, "u"),
    empty: new RegExp(`[\\p{Mn}\\p{Me}\\p{Cf}\\p{Cc}${jamo}]`, "u"),
    emoji: new RegExp(
      "^(?:\\p{RI}{2}|\\p{Emoji}\\ufe0f|[#*\\d]\\u20e3|\\p{Emoji_Modifier_Base}\\p{Emoji_Modifier}" +
        "|\\p{Extended_Pictographic}\\u200d\\p{Extended_Pictographic})",
      "u",
    ),
  };
}

function classify(code: number): number {
  let kind = eastAsianWidth(code) === 2
    ? WIDE
    : eastAsianWidth(code, { ambiguousAsWide: true }) === 2
    ? AMBIGUOUS
    : NARROW;
  const isCommon = (code >= 0x20 && code < 0x7f) || (code >= 0xae && code < 0x300) ||
    (code >= 0x2010 && code < 0x2028) || (code >= 0x2190 && code < 0x2c00);
  if (!isCommon) {
    const char = String.fromCodePoint(code);
    if (unicode().joins.test(char)) kind |= JOINS;
    if (unicode().empty.test(char)) kind |= EMPTY;
  }
  return kinds[code] = kind;
}

function columns(kind: number, ambiguousWide: boolean): number {
  if (kind & EMPTY) return 0;
  return (kind & 3) === AMBIGUOUS ? (ambiguousWide ? 2 : 1) : kind & 3;
}

function clusterWidth(cluster: string, ambiguousWide: boolean): number {
  if (unicode().emoji.test(cluster)) return 2;
  let width = 0;
  for (const char of cluster) {
    const code = char.codePointAt(0)!;
    width += columns(kinds[code] || classify(code), ambiguousWide);
  }
  return width;
}

const segmented = new Map<string, string[]>();

function clusters(run: string): string[] {
  let found = segmented.get(run);
  if (found) return found;
  segmenter ??= new Intl.Segmenter("en");
  found = [];
  // The segmenter is quadratic in its input, so a long run goes through in windows. The last two
  // clusters of a window may be incomplete, and start the next one.
  for (let start = 0, size = 256; start < run.length;) {
    const window = Array.from(segmenter.segment(run.slice(start, start + size)), (s) => s.segment);
    if (start + size < run.length) window.splice(-2);
    size = window.length === 0 ? size * 2 : 256;
    for (const cluster of window) {
      found.push(cluster);
      start += cluster.length;
    }
  }
  if (segmented.size >= 4096) segmented.clear();
  if (run.length <= 64) segmented.set(run, found);
  return found;
}

/** Calls `visit` with the end offset and the width of each grapheme of one line. */
export function eachGrapheme(
  line: string,
  ambiguousWide: boolean,
  visit: (end: number, width: number) => void,
): void {
  for (let start = 0; start < line.length;) {
    // A run ends between two code points that join nothing; only longer runs need the segmenter.
    let end = start;
    let kind = 0;
    let count = 0;
    while (end < line.length) {
      const code = line.codePointAt(end)!;
      const next = kinds[code] || classify(code);
      if (count > 0 && !((kind | next) & JOINS)) break;
      kind = next;
      count++;
      end += code > 0xffff ? 2 : 1;
    }
    if (count === 1) visit(end, columns(kind, ambiguousWide));
    else {
      for (const cluster of clusters(line.slice(start, end))) {
        visit(start += cluster.length, clusterWidth(cluster, ambiguousWide));
      }
    }
    start = end;
  }
}

/** Whether the text is printable ASCII only: inert, one line, one column per character. */
export function isSimple(text: string): boolean {
  return !NOT_ASCII.test(text);
}

/** The columns that one line without tabs takes. */
export function lineWidth(line: string, ambiguousWide = false): number {
  if (isSimple(line)) return line.length;
  let total = 0;
  eachGrapheme(line, ambiguousWide, (_, width) => total += width);
  return total;
}

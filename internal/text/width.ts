import { eastAsianWidth } from "get-east-asian-width";

const NOT_ASCII = /[^ -~]/;

// The "kind" of a code point is a bit field. Its two lowest bits hold one of these three widths.
const NARROW = 1;
const WIDE = 2;
/** One column in most terminals, and two in some East Asian ones. */
const AMBIGUOUS = 3;
const WIDTH_BITS = 0b11;
/** A flag: it may form one grapheme with a neighbour. */
const JOINS = 0b100;
/** A flag: it takes no column. */
const ZERO_WIDTH = 0b1000;

/** The kind of each code point, worked out when it is first seen. 0 means not yet known. */
const kinds = new Uint8Array(0x110000);

/** Hangul vowels and final consonants, which are drawn inside the syllable before them. */
const TRAILING_JAMO = "\\u1160-\\u11ff\\ud7b0-\\ud7ff";
/**
 * Letters that join although they are not marks: Hangul initial consonants, a few signs of
 * Malayalam, Thai, Lao and half-width katakana, and whole blocks of Indic scripts that have some.
 */
const JOINING_LETTERS = "\\u1100-\\u115f\\ua960-\\ua97f\\u0d4e\\u0e33\\u0eb3\\uff9e\\uff9f" +
  "\\u{11000}-\\u{11fff}\\u{16d40}-\\u{16d7f}";

const EMOJI_STARTS = [
  "\\p{RI}{2}", // A flag
  "\\p{Emoji}\\ufe0f", // A symbol that asks to be drawn as an emoji
  "[#*\\d]\\u20e3", // A keycap
  "\\p{Emoji_Modifier_Base}\\p{Emoji_Modifier}", // A skin tone
  "\\p{Extended_Pictographic}\\u200d\\p{Extended_Pictographic}", // Several joined into one
];

type Patterns = Record<"joins" | "zeroWidth" | "emoji", RegExp>;

// Built on first use: property escapes and the segmenter are slow to set up.
let patterns: Patterns | undefined;
let segmenter: Intl.Segmenter | undefined;

function unicodePatterns(): Patterns {
  return patterns ??= {
    joins: new RegExp(
      `[\\p{M}\\p{Cf}\\p{RI}\\p{Emoji_Modifier}${TRAILING_JAMO}${JOINING_LETTERS}]`,
      "u",
    ),
    zeroWidth: new RegExp(`[\\p{Mn}\\p{Me}\\p{Cf}\\p{Cc}${TRAILING_JAMO}]`, "u"),
    emoji: new RegExp(`^(?:${EMOJI_STARTS.join("|")})`, "u"),
  };
}

/** Common ranges in which no code point has either flag, so that most text needs no patterns. */
function isKnownToStandAlone(code: number): boolean {
  return (code >= 0x20 && code < 0x7f) || // ASCII
    (code >= 0xae && code < 0x300) || // Latin letters
    (code >= 0x2010 && code < 0x2028) || // Dashes, quotes, the ellipsis
    (code >= 0x2190 && code < 0x2c00); // Arrows, box drawing, symbols
}

/** Works out the kind of a code point, and stores it in `kinds`. */
function classify(code: number): number {
  let kind = NARROW;
  if (eastAsianWidth(code) === 2) kind = WIDE;
  else if (eastAsianWidth(code, { ambiguousAsWide: true }) === 2) kind = AMBIGUOUS;
  if (!isKnownToStandAlone(code)) {
    const char = String.fromCodePoint(code);
    if (unicodePatterns().joins.test(char)) kind |= JOINS;
    if (unicodePatterns().zeroWidth.test(char)) kind |= ZERO_WIDTH;
  }
  kinds[code] = kind;
  return kind;
}

function widthOfKind(kind: number, ambiguousWide: boolean): number {
  if (kind & ZERO_WIDTH) return 0;
  const width = kind & WIDTH_BITS;
  if (width === AMBIGUOUS) return ambiguousWide ? WIDE : NARROW;
  return width;
}

function graphemeWidth(grapheme: string, ambiguousWide: boolean): number {
  if (unicodePatterns().emoji.test(grapheme)) return 2;
  let width = 0;
  for (const char of grapheme) {
    const code = char.codePointAt(0)!;
    width += widthOfKind(kinds[code] || classify(code), ambiguousWide);
  }
  return width;
}

const WINDOW_SIZE = 256;
const MAX_CACHED_RUNS = 4096;
const MAX_CACHED_LENGTH = 64;
const graphemeCache = new Map<string, string[]>();

function splitGraphemes(run: string): string[] {
  const cached = graphemeCache.get(run);
  if (cached) return cached;
  segmenter ??= new Intl.Segmenter("en");
  const graphemes: string[] = [];
  // The segmenter is quadratic in its input, so a long run goes through in windows.
  let start = 0;
  let size = WINDOW_SIZE;
  while (start < run.length) {
    const window = Array.from(segmenter.segment(run.slice(start, start + size)), (s) => s.segment);
    // The last two graphemes of a window may be incomplete, so they start the next one.
    if (start + size < run.length) window.splice(-2);
    size = window.length === 0 ? size * 2 : WINDOW_SIZE;
    for (const grapheme of window) {
      graphemes.push(grapheme);
      start += grapheme.length;
    }
  }
  if (graphemeCache.size >= MAX_CACHED_RUNS) graphemeCache.clear();
  if (run.length <= MAX_CACHED_LENGTH) graphemeCache.set(run, graphemes);
  return graphemes;
}

/** Calls `visit` with the end offset and the width of each grapheme of one line. */
export function eachGrapheme(
  line: string,
  ambiguousWide: boolean,
  visit: (end: number, width: number) => void,
): void {
  for (let start = 0; start < line.length;) {
    // Take a run of code points that may join each other. Most runs are a single code point, and
    // only longer ones need the slow segmenter.
    let end = start;
    let kind = 0;
    let count = 0;
    while (end < line.length) {
      const code = line.codePointAt(end)!;
      const next = kinds[code] || classify(code);
      const mayJoin = (kind & JOINS) !== 0 || (next & JOINS) !== 0;
      if (count > 0 && !mayJoin) break;
      kind = next;
      count++;
      end += code > 0xffff ? 2 : 1;
    }
    if (count === 1) visit(end, widthOfKind(kind, ambiguousWide));
    else {
      for (const grapheme of splitGraphemes(line.slice(start, end))) {
        start += grapheme.length;
        visit(start, graphemeWidth(grapheme, ambiguousWide));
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

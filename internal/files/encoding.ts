// Detects the encoding of bytes, decodes them, and finds signs that the guess was wrong.
import { attempt } from "../host/system_error.ts";

/** Detects UTF-16 from the first two bytes: a byte-order mark, or one zero byte as in ASCII text. */
export function sniffUtf16(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first > 0 && second === 0) return "utf-16le";
  if (first === 0 && second > 0) return "utf-16be";
  return undefined;
}

export function isUtf8(bytes: Uint8Array): boolean {
  return attempt(() => new TextDecoder("utf-8", { fatal: true }).decode(bytes)) !== undefined;
}

/** Whether the bytes are neither UTF-8 nor UTF-16, so that what `decode` makes of them is a guess. */
export function isEncodingGuessed(bytes: Uint8Array): boolean {
  return sniffUtf16(bytes) === undefined && !isUtf8(bytes);
}

export function isLineBreak(byte: number): boolean {
  return byte === 0x0a || byte === 0x0d;
}

/** What Windows-1252 has at the bytes 0x80 to 0x9F, where Latin-1 has control characters. */
const WINDOWS_1252_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function decodeWindows1252(bytes: Uint8Array): string {
  // Node 20 reads this encoding as Latin-1.
  return new TextDecoder("windows-1252").decode(bytes)
    .replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252_EXTRAS[control.charCodeAt(0) - 0x80]);
}

/** Keeps a byte-order mark, and gives U+FFFD for each invalid byte. */
function decodeUtf8(bytes: Uint8Array): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

/**
 * Latin letters, punctuation, symbols, emoji and the byte-order mark. Windows-1252 text can be valid
 * UTF-8 by chance, as `É”` is, but hardly ever for one of these.
 */
const SURELY_UTF8 = /[\xa0-\u017f\u2000-\u2bff\ufeff\u{1f000}-\u{1faff}]/u;

/**
 * Whether the result of `decodeUtf8` is UTF-8 with a few invalid bytes, rather than Windows-1252.
 */
function isMostlyUtf8(text: string): boolean {
  if (SURELY_UTF8.test(text)) return true;
  const invalidCount = text.match(/\ufffd/g)?.length ?? 0;
  const validNonAsciiCount = text.match(/[\x80-\ufffc]/g)?.length ?? 0;
  return validNonAsciiCount > invalidCount;
}

/**
 * Whether `bytes` is invalid UTF-8. `text` is its decoding, in which U+FFFD marks an invalid byte
 * unless the source really holds that character (whose first byte is 0xEF).
 */
function hasInvalidBytes(bytes: Uint8Array, text: string): boolean {
  return text.includes("\ufffd") && !(bytes.includes(0xef) && isUtf8(bytes));
}

function decodeLine(bytes: Uint8Array): string {
  const text = decodeUtf8(bytes);
  return !hasInvalidBytes(bytes, text) || isMostlyUtf8(text) ? text : decodeWindows1252(bytes);
}

/**
 * Decodes complete lines, choosing UTF-8 or Windows-1252 for each line separately, so that the
 * result does not depend on chunk boundaries. A byte-order mark is kept.
 */
export function decodeLines(bytes: Uint8Array): string {
  const whole = decodeUtf8(bytes);
  if (!whole.includes("\ufffd")) return whole;
  let text = "";
  let start = 0;
  for (let end = 1; end <= bytes.length; end++) {
    if (end < bytes.length && !isLineBreak(bytes[end - 1])) continue;
    text += decodeLine(bytes.subarray(start, end));
    start = end;
  }
  return text;
}

/** Detects UTF-8, UTF-16 or Windows-1252, and decodes the bytes. A byte-order mark is dropped. */
export function decode(bytes: Uint8Array): string {
  const utf16 = sniffUtf16(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  let text = decodeUtf8(bytes);
  if (hasInvalidBytes(bytes, text)) {
    text = isMostlyUtf8(text) ? decodeLines(bytes) : decodeWindows1252(bytes);
  }
  return text.replace(/^\ufeff/, "");
}

const ACCENTED = "[À-ÖØ-öø-ÿŒœ]";

/**
 * Patterns for the non-ASCII characters that are plausible in Western European text. Any other
 * suggests that the file was not Windows-1252.
 */
const WESTERN = [
  // An accented letter or two beside a plain one, or a word of one letter.
  `(?<=[A-Za-z])${ACCENTED}{1,2}|${ACCENTED}{1,2}(?=[A-Za-z])|(?<!\\S)[ÀÈÉàáèéåö](?!\\S)`,
  "[€…™©®°§·×±«»ºª²½µ\\xa0]",
  // After a letter, these are more likely Polish letters.
  "(?<![A-Za-z])[¿¡£]",
  // In Shift JIS, one of these and a single letter make a kanji.
  "(?<=[A-Za-z])’|[„‘’“”•–—](?![A-Za-z](?![A-Za-z]))",
].join("|");

/** The offset of the first character that is implausible in Windows-1252 text, or -1. */
export function findMisreadCharacter(text: string): number {
  const blanked = text.replace(new RegExp(WESTERN, "g"), (found) => " ".repeat(found.length));
  return blanked.search(/[\x80-\uffff]/);
}

/**
 * The offset of the first U+FFFD that touches a word, or -1. Importing a non-UTF-8 file as text
 * leaves U+FFFD for each invalid byte. An isolated U+FFFD is assumed to be deliberate.
 */
export function findLostCharacter(text: string): number {
  return text.includes("\ufffd")
    ? text.search(/\ufffd[\w\x80-\uffff]|(?<=[\w\x80-\uffff])\ufffd/)
    : -1;
}

import { attempt } from "./system_error.ts";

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

/** UTF-8, UTF-16 or Windows-1252, whichever the bytes are. A byte-order mark is dropped. */
export function decode(bytes: Uint8Array): string {
  const utf16 = sniffUtf16(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  const text = new TextDecoder().decode(bytes);
  if (!text.includes("\ufffd") || isUtf8(bytes)) return text;
  // One stray byte must not garble all the other letters of a UTF-8 file.
  const invalidCount = text.match(/\ufffd/g)!.length;
  const validNonAsciiCount = text.match(/[\x80-\ufffc]/g)?.length ?? 0;
  return validNonAsciiCount > invalidCount ? text : new TextDecoder("windows-1252").decode(bytes);
}

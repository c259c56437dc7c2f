import { attempt } from "./host.ts";

/** The UTF-16 that the first bytes show, by a byte-order mark or by where their zeros fall. */
export function sniffUtf16(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const [a, b] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b)) return "utf-16be";
}

export function isUtf8(bytes: Uint8Array): boolean {
  return attempt(() => new TextDecoder("utf-8", { fatal: true }).decode(bytes)) !== undefined;
}

/** UTF-8, UTF-16 or Windows-1252, whichever the bytes are. A byte-order mark is dropped. */
export function decode(bytes: Uint8Array): string {
  const utf16 = sniffUtf16(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  const text = new TextDecoder().decode(bytes);
  if (!text.includes("\ufffd") || isUtf8(bytes)) return text;
  // One stray byte must not garble all the other letters of a UTF-8 file.
  const bad = text.match(/\ufffd/g)!.length;
  const good = text.match(/[\x80-\ufffc]/g)?.length ?? 0;
  return good > bad ? text : new TextDecoder("windows-1252").decode(bytes);
}

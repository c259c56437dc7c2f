// Reads the text of a template, stylesheet or topic, from a file or from embedded text.
import { StandoutError, type Warn, type Warning } from "../error.ts";
import type { Host } from "../host/host.ts";
import { onFile } from "../host/system_error.ts";
import { quote } from "../inert.ts";
import { type AllLimits, limitError } from "../limits.ts";
import { Source } from "../text/source.ts";
import { decode, findLostCharacter, findMisreadCharacter, isEncodingGuessed } from "./encoding.ts";
import { statFile } from "./stat.ts";

function tooLarge(file: string, limits: AllLimits): StandoutError {
  return limitError("fileSize", limits, `${quote(file)} is too large`);
}

/** The text of a template, stylesheet or topic, without a byte-order mark or CRLF line endings. */
export function cleanText(text: string, file: string, limits: AllLimits): string {
  if (typeof text !== "string") {
    throw new StandoutError("option", `${quote(file)} must be text, not ${quote(text)}`);
  }
  // A UTF-16 unit takes at most 3 bytes in UTF-8, so most texts need not be encoded to be measured.
  const mayBeTooLarge = text.length * 3 > limits.fileSize;
  if (mayBeTooLarge && new TextEncoder().encode(text).length > limits.fileSize) {
    throw tooLarge(file, limits);
  }
  if (text.includes("\0")) {
    throw new StandoutError("file", `${quote(file)} is not text: it holds NUL characters`, {
      hint: "If it is UTF-16 that was imported as text, save it as UTF-8.",
    });
  }
  // A lone CR ends a line only in a text without LF. CR CR LF comes of converting CRLF twice.
  const lineEnding = text.includes("\n") ? /\r\r?\n/g : /\r/g;
  return text.replace(/^\ufeff+/, "").replace(lineEnding, "\n");
}

function notUtf8(file: string, text: string, offset: number): Warning {
  const location = new Source("template", file, text).locate({ start: offset, end: offset + 1 });
  const summary = `${quote(file)} is not UTF-8, so its text may be garbled`;
  return new StandoutError("file", summary, { hint: "Save it as UTF-8.", location });
}

/** Like `cleanText`, for embedded text. Warns if it seems to be imported from a non-UTF-8 file. */
export function embeddedText(given: string, file: string, limits: AllLimits, warn?: Warn): string {
  const text = cleanText(given, file, limits);
  const offset = findLostCharacter(text);
  if (offset >= 0) warn?.(notUtf8(file, text, offset));
  return text;
}

/** Warns if `bytes` are not Unicode, and `text`, which was decoded from them, looks garbled. */
export function warnIfGarbled(
  bytes: Uint8Array,
  text: string,
  file: string,
  warn: Warn | undefined,
): void {
  const offset = warn && isEncodingGuessed(bytes) ? findMisreadCharacter(text) : -1;
  if (offset >= 0) warn?.(notUtf8(file, text, offset));
}

/** Reads, decodes and cleans a text file. */
export function readText(host: Host, path: string, limits: AllLimits, warn?: Warn): string {
  if ((statFile(host, path)?.size ?? 0) > limits.fileSize) throw tooLarge(path, limits);
  const bytes = onFile("read", path, () => host.files.read(path));
  const text = onFile("read", path, () => cleanText(decode(bytes), path, limits));
  warnIfGarbled(bytes, text, path, warn);
  return text;
}

import { StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import { type AllLimits, limitError } from "../base/limits.ts";
import { decode } from "./encoding.ts";
import { onFile } from "./file_error.ts";
import type { Host } from "./host.ts";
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

export function readText(host: Host, path: string, limits: AllLimits): string {
  if ((statFile(host, path)?.size ?? 0) > limits.fileSize) throw tooLarge(path, limits);
  return onFile("read", path, () => cleanText(decode(host.files.read(path)), path, limits));
}

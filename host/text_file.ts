import { messageOf, StandoutError } from "../text/error.ts";
import { quote } from "../text/inert.ts";
import { type AllLimits, limitError } from "../text/limits.ts";
import { attempt, errorCode, type FileInfo, type Host } from "./host.ts";

const REASONS: Record<string, string> = {
  ENOENT: "no such file or directory",
  EACCES: "permission denied",
  EISDIR: "it is a directory",
  ENOTDIR: "part of the path is not a directory",
  ENOSPC: "no space left on the device",
  ELOOP: "too many levels of symbolic links",
};

/** Runs a file operation, and turns its failure into `Cannot <verb> "<path>": <reason>`. */
export function onFile<T>(verb: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw fileError(verb, path, cause);
  }
}

export function fileError(verb: string, path: string, cause: unknown): StandoutError {
  if (cause instanceof StandoutError) return cause;
  const reason = REASONS[errorCode(cause) ?? ""] ?? messageOf(cause);
  return new StandoutError("file", `Cannot ${verb} ${quote(path)}: ${reason}`, { cause });
}

/** For what the user asked for outright: fails with the flag to add, rather than prompt. */
export function demand(host: Host, permission: "read" | "write", path: string): void {
  if (host.allowed(permission, path)) return;
  throw new StandoutError("file", `No permission to ${permission} ${quote(path)}`, {
    hint: `Run Deno with --allow-${permission}=${path} or --allow-${permission}.`,
  });
}

/** What is at a path that the user asked for outright; `undefined` if nothing is. */
export function statFile(host: Host, path: string): FileInfo | undefined {
  demand(host, "read", path);
  return onFile("read", path, () => host.files.stat(path));
}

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

function tooLarge(file: string, limits: AllLimits): StandoutError {
  return limitError("fileSize", limits, `${quote(file)} is too large`);
}

/** The text of a template, stylesheet or topic, without what the editor added to it. */
export function cleanText(text: string, file: string, limits: AllLimits): string {
  if (typeof text !== "string") {
    throw new StandoutError("option", `${quote(file)} must be text, not ${quote(text)}`);
  }
  const mayBeTooLarge = text.length * 3 > limits.fileSize;
  if (mayBeTooLarge && new TextEncoder().encode(text).length > limits.fileSize) {
    throw tooLarge(file, limits);
  }
  if (text.includes("\0")) {
    throw new StandoutError("file", `${quote(file)} is not text: it holds NUL characters`, {
      hint: "If it is UTF-16 that was imported as text, save it as UTF-8.",
    });
  }
  return text.replace(/^\ufeff+/, "").replace(text.includes("\n") ? /\r\r?\n/g : /\r/g, "\n");
}

export function readText(host: Host, path: string, limits: AllLimits): string {
  if ((statFile(host, path)?.size ?? 0) > limits.fileSize) throw tooLarge(path, limits);
  return onFile("read", path, () => cleanText(decode(host.files.read(path)), path, limits));
}

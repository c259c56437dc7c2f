// Catches errors from the operating system, and turns them into readable messages.
import { messageOf, StandoutError } from "../error.ts";
import { quote } from "../inert.ts";

/** On Windows, Deno gives some errors a name but no code. */
const CODES_BY_NAME = new Map([
  ["AlreadyExists", "EEXIST"],
  ["BrokenPipe", "EPIPE"],
  ["NotFound", "ENOENT"],
  ["PermissionDenied", "EACCES"],
]);

/** The code of an error from the operating system, such as "ENOENT". */
export function errorCode(error: unknown): string | undefined {
  const { code, name = "" } = (error ?? {}) as { code?: string; name?: string };
  return code ?? CODES_BY_NAME.get(name);
}

/** Returns what `work` returns, or `undefined` if it throws. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Runs `stat`. Returns `undefined` if the path does not exist, and throws any other error. */
export function unlessMissing<T>(stat: () => T): T | undefined {
  try {
    return stat();
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "ELOOP"].includes(errorCode(error) ?? "")) return undefined;
    throw error;
  }
}

const REASONS: Record<string, string> = {
  ENOENT: "no such file or directory",
  EACCES: "permission denied",
  EISDIR: "it is a directory",
  ENOTDIR: "part of the path is not a directory",
  ENOSPC: "no space left on the device",
  ELOOP: "too many levels of symbolic links",
  EPERM: "the operation is not permitted",
  EROFS: "the file system is read-only",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is too large",
  EIO: "input/output error",
  ENAMETOOLONG: "the name is too long",
};

/**
 * Makes an error with a `code`, like the operating system's, for a failure that we detect
 * ourselves.
 */
export function systemError(code: string): Error {
  return Object.assign(new Error(REASONS[code] ?? code), { code });
}

/** Runs a file operation, and turns what it throws into `Cannot <verb> "<path>": <reason>`. */
export function onFile<T>(verb: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw fileError(verb, path, cause);
  }
}

export function fileError(verb: string, path: string, cause: unknown): StandoutError {
  if (cause instanceof StandoutError) return cause;
  const code = errorCode(cause);
  const reason = REASONS[code ?? ""] ?? messageOf(cause);
  return new StandoutError("file", `Cannot ${verb} ${quote(path)}: ${reason}`, { cause, code });
}

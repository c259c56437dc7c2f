import { messageOf, StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import { errorCode } from "./system_error.ts";

const REASONS: Record<string, string> = {
  ENOENT: "no such file or directory",
  EACCES: "permission denied",
  EISDIR: "it is a directory",
  ENOTDIR: "part of the path is not a directory",
  ENOSPC: "no space left on the device",
  ELOOP: "too many levels of symbolic links",
};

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
  const reason = REASONS[errorCode(cause) ?? ""] ?? messageOf(cause);
  return new StandoutError("file", `Cannot ${verb} ${quote(path)}: ${reason}`, { cause });
}

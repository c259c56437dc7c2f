import type { StandoutError } from "../../base/error.ts";
import type { Program } from "./program.ts";

/** A global symbol, since the `standout` tool may meet an app made by another copy of the library. */
export const CHECK: unique symbol = Symbol.for("standout.check");

/** Lets `standout check` examine the program behind an app, or behind a failed `build()`. */
export function withCheckHook<T extends object>(
  owner: T,
  program: Program,
  known?: readonly StandoutError[],
): T {
  const value = async (file: string) =>
    (await import("./check_files.ts")).checkFiles(program, file, known);
  return Object.defineProperty(owner, CHECK, { value });
}

import { StandoutError } from "../../internal/error.ts";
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

/**
 * The `standout` tool sets `CHECK` on the global object while it imports an app. If the module then
 * ran its app, a handler would act on the tool's own command line. The error stops the module, and
 * has the hook, so that the check goes on.
 */
export function refuseToRunWhileChecked(program: Program): void {
  if (!(CHECK in globalThis)) return;
  // The hint must not contain "import.meta.main": `standout build` searches the bundle for those words.
  const error = new StandoutError("setup", "The module runs its app as soon as it is imported", {
    hint: "Export the app, and run it only when the module is the main one.",
  });
  throw withCheckHook(error, program);
}

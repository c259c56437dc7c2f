import { resolve } from "node:path";
import { ROOT } from "./process.ts";
import { IS_WINDOWS, testWith } from "./systems.ts";

/** The arguments that start the `standout` command. */
export const STANDOUT = ["deno", "run", "-qA", `${ROOT}/tool/mod.ts`];

/** Declares a test whose temporary project links to the library. */
export const linkedTest = testWith("TEMP on the drive of the checkout");

/** The arguments that start a built app by this system's launcher, given its `bin/<name>`. */
export function launcher(path) {
  // Without `call`, cmd may strip the quotes from a path with a space.
  return IS_WINDOWS ? ["cmd", "/d", "/c", "call", `${resolve(path)}.cmd`] : [path];
}

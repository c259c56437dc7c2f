/**
 * A bundle from `standout build` sets the global `Symbol.for(BUILT_KEY)` before any other code
 * runs.
 */
export const BUILT_KEY = "standout.built";

/** Whether this program is one that `standout build` wrote. */
export function isBuilt(): boolean {
  return Symbol.for(BUILT_KEY) in globalThis;
}

/** The key, for `Symbol.for`, of the global that a bundle from `standout build` sets first of all. */
export const BUILT_KEY = "standout.built";

/** Whether this program is one that `standout build` wrote. */
export function isBuilt(): boolean {
  return Symbol.for(BUILT_KEY) in globalThis;
}

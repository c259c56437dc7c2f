/** The key, for `Symbol.for`, of the global that `standout build` sets before a built app loads. */
export const BUILD_KEY = "standout.buildRecord";

/** Whether this program is one that `standout build` wrote. */
export function isBuilt(): boolean {
  return Symbol.for(BUILD_KEY) in globalThis;
}

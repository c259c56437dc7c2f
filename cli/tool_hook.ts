// The one way in which `standout check` and `standout build` learn about an app. They load the app
// in a subprocess (tool/subprocess/probe.ts), where it has its own copy of the library. So the two
// sides meet through a global symbol, and share nothing else but types.
import type { StandoutError } from "../internal/error.ts";
import { TOOL_HOOK } from "./define/call_site.ts";
import type { Inspection } from "./inspection.ts";
import type { Program } from "./program/program.ts";

/** Lets the tool examine the program behind an app, or behind the error of a failed `build()`. */
export function withInspection<T extends object>(
  owner: T,
  program: Program,
  problems: readonly StandoutError[] = [],
): T {
  const inspect = async (): Promise<Inspection> =>
    new (await import("./inspection.ts")).Inspection(program, problems);
  return Object.defineProperty(owner, TOOL_HOOK, { value: inspect });
}

/**
 * In the tool's subprocess, hands over an app that is about to run. The subprocess then exits, so
 * no handler runs. Anywhere else this does nothing.
 */
export async function handOverToTool(app: object): Promise<void> {
  await Reflect.get(globalThis, TOOL_HOOK)?.(app);
}

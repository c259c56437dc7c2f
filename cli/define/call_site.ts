// Notes where an app calls the library, so that `standout check` can find each call in the source
// and read its types. In a normal run, nothing is noted.

/** The tool's subprocess sets this key on the global object. See ../tool_hook.ts. */
export const TOOL_HOOK = Symbol.for("standout.tool");

/** One call of the library by an app. */
export interface CallSite {
  /** Which function or method was called. */
  readonly called:
    | "command"
    | "dispatch"
    | "group"
    | "App.builder"
    | ".command"
    | ".context"
    | ".filters"
    | ".hooks"
    | ".templates";
  /** For `dispatch`, the command's key in the table. */
  readonly key?: string;
  /** A stack trace that starts at the call. */
  readonly stack: string;
}

/** Where `callee`, which is now running, was called. `undefined` outside the tool's subprocess. */
export function callSiteOf(
  called: CallSite["called"],
  callee: (...args: never[]) => unknown,
): CallSite | undefined {
  if (!(TOOL_HOOK in globalThis)) return undefined;
  const holder = { stack: "" };
  Error.captureStackTrace(holder, callee);
  return { called, stack: String(holder.stack) };
}

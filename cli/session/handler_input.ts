// What a handler is called with.

import type { Context } from "../define/context.ts";
import { during } from "../define/failure.ts";
import { hasLongText } from "../define/param.ts";
import type { Session } from "./session.ts";

/** An `arg.text` may have to be read first, or asked for in an editor. */
export async function argumentsOf(session: Session): Promise<Record<string, unknown>> {
  const { node, args } = session.request;
  if (!hasLongText(node.params)) return args;
  return await (await import("./long_text.ts")).withLongTexts(session);
}

const sessions = new WeakMap<object, Session>();

/** The run behind a context, for a command of the library's own. `command.run` has none. */
export function sessionOf(ctx: object): Session | undefined {
  return sessions.get(ctx);
}

export async function contextOf(session: Session): Promise<Context> {
  const { host: { env }, lifetime, request: { node, matches, options, flags } } = session;
  const { state } = session.program;
  const ctx: Context = {
    path: node.path,
    matches,
    options,
    state: await during(
      "setup",
      () => typeof state === "function" ? state({ options, env }) : state,
    ),
    values: new Map(),
    stdin: session.openInput("-"),
    get signal() {
      return lifetime.abortSignal;
    },
    open: (path) => session.openInput(path),
    env,
    warn: (message, details) => session.remark("warning", message, details),
    info(message, details) {
      if (flags.verbose !== false) session.remark("info", message, details);
    },
    progress: (options) => session.startProgress(options),
    confirm: async (question) => (await import("./confirm.ts")).confirm(session, String(question)),
    suspend: (work) => session.suspend(work),
  };
  sessions.set(ctx, session);
  return ctx;
}

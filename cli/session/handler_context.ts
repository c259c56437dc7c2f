// Makes the `ctx` that handlers, hooks and `complete` functions get.

import type { Context } from "../define/context.ts";
import { during } from "../define/failure.ts";
import { confirm } from "./confirm.ts";
import type { Session } from "./session.ts";

const sessions = new WeakMap<object, Session>();

/** The session behind a `ctx`, for a library command such as `mcp`. `command.run` has none. */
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
    output: session.output,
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
    confirm: (question) => confirm(session, question),
    suspend: (work) => session.suspend(work),
  };
  sessions.set(ctx, session);
  return ctx;
}

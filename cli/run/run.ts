// Carries out a parsed command line: runs the app's handler, or one of the framework's commands.

import { isStream } from "../../internal/data/shape.ts";
import { StandoutError } from "../../internal/error.ts";
import type { Host } from "../../internal/host/host.ts";
import { quote } from "../../internal/inert.ts";
import { during, Failure } from "../define/failure.ts";
import { toOutcome } from "../define/outcome.ts";
import { hasLongText } from "../define/param.ts";
import { shapingOf, templateOf } from "../output/shaping.ts";
import { writeResult } from "../output/write_result.ts";
import type { Request } from "../parse/request.ts";
import { withSecretsMasked } from "../parse/secrets.ts";
import type { Program } from "../program/program.ts";
import { contextOf } from "../session/handler_context.ts";
import { HookChain } from "../session/hooks.ts";
import { Lifetime } from "../session/lifetime.ts";
import { withLongTexts } from "../session/long_text.ts";
import { type Observer, Session } from "../session/session.ts";
import { runToEnd } from "./ending.ts";

/** Whether the request is for one of the app's own handlers, rather than for help or in error. */
export function isForHandler({ wants, error, node }: Request): boolean {
  return wants === "command" && !error && !node.builtin;
}

function warnOfRequest(session: Session): void {
  for (const warning of session.request.warnings) session.remark("warning", warning);
}

/** Runs the command's hooks and handler, and writes the result. */
async function runHandler(session: Session): Promise<void> {
  const { lifetime, program, request: { node, options } } = session;
  const { handler } = node.definition;
  if (!handler) {
    const error = new StandoutError("setup", `${quote(node.fullName)} has no handler`);
    throw new Failure("setup", error);
  }
  // Check the flags, theme and template first, so that an error in them comes before the handler
  // has changed anything.
  const shaping = await shapingOf(session);
  if (!session.format) {
    session.checkTheme();
    const template = templateOf(session, undefined);
    if (template !== undefined) {
      await session.templates.prepare(template);
      during("render", () => session.templates.load(template));
    }
  }

  if (lifetime.reason) throw lifetime.reason;
  const ctx = await contextOf(session);
  const args = await withLongTexts(session);
  session.inputs = new Map([
    ["args", withSecretsMasked(args, node.params)],
    ["options", withSecretsMasked(options, node.options)],
  ]);
  const hooks = new HookChain(program, node, ctx);
  session.hooks = hooks;
  if (hooks.hasAfter) lifetime.listenFromNextTurn();
  await hooks.before(args);
  if (lifetime.reason) throw lifetime.reason;
  const result = toOutcome(await during("handler", () => handler(args, ctx)));
  session.hasHandlerEnded = !isStream(result.data);
  await lifetime.checkpoint();
  await writeResult(session, result, shaping);
}

async function runHandlerOrBuiltin(session: Session): Promise<void> {
  warnOfRequest(session);
  if (session.request.error) throw session.request.error;
  session.openDestination();
  if (isForHandler(session.request)) return runHandler(session);
  session.exitCode = await (await import("./builtin.ts")).runBuiltin(session);
}

export function runSession(session: Session): Promise<number> {
  return runToEnd(session, () => runHandlerOrBuiltin(session));
}

/** Carries out a request, reports any failure, and sets and gives the exit code. Never throws. */
export function runRequest(
  program: Program,
  host: Host,
  request: Request,
  observer?: Observer,
): Promise<number> {
  const lifetime = new Lifetime(host.process);
  const session = new Session({ program, host, request, lifetime, observer });
  return runSession(session);
}

/**
 * For `app.parse` and `app.tryRun`: prints a request's warnings, and reads its `arg.text` values.
 * `args` is undefined if that failed.
 */
export async function readArguments(
  program: Program,
  host: Host,
  request: Request,
): Promise<{ args?: Record<string, unknown>; output: Session["output"]; exitCode: number }> {
  const session = new Session({ program, host, request, lifetime: new Lifetime(host.process) });
  warnOfRequest(session);
  const { output } = session;
  if (!hasLongText(request.node.params)) return { args: request.args, output, exitCode: 0 };
  let args: Record<string, unknown> | undefined;
  const exitCode = await runToEnd(session, async () => {
    args = await withLongTexts(session);
  });
  return { args, output, exitCode };
}

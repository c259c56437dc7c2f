import { inertLine } from "../base/inert.ts";
import type { Host } from "../host/host.ts";
import { join, styled, type Text } from "../text/styled.ts";
import { CLOSED_PIPE, toFailure } from "./define/failure.ts";
import { builtinFlag, type Program } from "./define/program.ts";
import { synopsis } from "./help/usage.ts";
import type { Request } from "./parse/request.ts";
import { reportFailure } from "./report_failure.ts";
import { runHandler } from "./run_handler.ts";
import { type Observer, Session } from "./session/session.ts";

function usageLines(program: Program, { node }: Request): Text[] {
  const help = builtinFlag(program, "help");
  const more = help &&
    styled("help-note", inertLine(`See "${node.fullName} --${help.long}" for more.`));
  return [
    "",
    join([styled("help-heading", "Usage:"), " ", synopsis(node, program.globals)]),
    ...(more ? [more] : []),
  ];
}

/** Whether the request is for one of the app's own handlers, rather than for help or in error. */
export function isForHandler({ wants, error, node }: Request): boolean {
  return wants === "command" && !error && !node.builtin;
}

async function runHandlerOrBuiltin(session: Session): Promise<number> {
  for (const warning of session.request.warnings) session.remark("warning", warning);
  if (session.request.error) throw session.request.error;
  await session.open();
  if (isForHandler(session.request)) return runHandler(session);
  return await (await import("./run_builtin.ts")).runBuiltin(session);
}

/** Carries out a request, reports any failure, and sets and gives the exit code. Never throws. */
export async function runRequest(
  program: Program,
  host: Host,
  request: Request,
  observer?: Observer,
): Promise<number> {
  const session = new Session(program, host, request, observer);
  let code: number;
  try {
    code = await session.lifetime.run(() => runHandlerOrBuiltin(session));
    session.close();
  } catch (error) {
    const failure = toFailure("render", error);
    session.close();
    if (failure !== CLOSED_PIPE) reportFailure(session, failure, usageLines(program, request));
    code = failure.exitCode;
  }
  host.setExitCode(code);
  if (session.lifetime.hasAbandoned || session.lifetime.reason?.kind === "interrupted") {
    host.exitSoon(code);
  }
  return code;
}

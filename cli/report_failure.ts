import { inert } from "../base/inert.ts";
import { join, styled, type Text } from "../text/styled.ts";
import type { Failure } from "./define/failure.ts";
import type { Session } from "./session/session.ts";

function trace(error: unknown, depth = 0): string {
  if (!(error instanceof Error)) return String(error);
  const cause = error.cause === undefined || depth > 8
    ? ""
    : `\ncaused by: ${trace(error.cause, depth + 1)}`;
  return (error.stack ?? error.message) + cause;
}

/** `usage` is what follows a usage error for people. */
export function reportFailure({ stderr, host }: Session, failure: Failure, usage: Text[]): void {
  const { kind, message, hint, excerpt, exitCode, details, cause } = failure;
  const stack = /^(1|true)$/.test(host.env("STANDOUT_DEBUG") ?? "") ? trace(cause) : undefined;
  if (stderr.options.isStructured) {
    return stderr.record({ kind, message, hint, exitCode, details, stack });
  }
  // The terminal has already shown ^C.
  if (kind === "interrupted") return;
  stderr.line(join([
    join([styled("error", "error:"), " ", inert(message)]),
    ...(excerpt ? [excerpt] : []),
    ...(hint ? [join([styled("info", "hint:"), " ", inert(String(hint))])] : []),
    ...(kind === "usage" ? usage : []),
    ...(stack ? [styled("muted", inert(stack))] : []),
  ], "\n"));
}

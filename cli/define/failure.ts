import { messageOf, StandoutError } from "../../base/error.ts";
import { CliError } from "./cli_error.ts";

/** The stage of a run that failed. */
export type Stage = "usage" | "setup" | "hook" | "handler" | "render" | "output" | "interrupted";

/** A code that a process can end with. 256 would read as success. */
export function checkExitCode(code: unknown): number {
  return Number.isInteger(code) && (code as number) >= 0 && (code as number) < 256
    ? code as number
    : 1;
}

/** Anything that was thrown, in the one form that is reported. */
export class Failure {
  readonly kind: Stage;
  readonly message: string;
  readonly hint: string | undefined;
  readonly excerpt: string | undefined;
  readonly details: unknown;
  readonly exitCode: number;
  readonly cause: unknown;

  constructor(kind: Stage, cause: unknown) {
    const own = cause instanceof StandoutError ? cause : undefined;
    const app = cause instanceof CliError ? cause : undefined;
    const { excerpt, ...place } = own?.location ?? {};
    this.kind = kind;
    this.message = own?.summary ?? messageOf(cause);
    this.hint = (own ?? app)?.hint;
    this.excerpt = excerpt;
    this.details = excerpt ? place : app?.details;
    this.exitCode = kind === "usage" ? 2 : checkExitCode(app?.exitCode);
    this.cause = cause;
  }
}

export function usageError(message: string, hint?: string): Failure {
  return new Failure("usage", new CliError(message, { hint }));
}

/** Keeps the stage that an error already has. */
export function toFailure(kind: Stage, error: unknown): Failure {
  return error instanceof Failure ? error : new Failure(kind, error);
}

/** Runs work, and puts what it throws down to a stage. */
export function during<T>(kind: Stage, work: () => T): T {
  try {
    const result = work();
    if (!(result instanceof Promise)) return result;
    return result.catch((error) => Promise.reject(toFailure(kind, error))) as T;
  } catch (error) {
    throw toFailure(kind, error);
  }
}

/** The reader has gone. The run ends quietly, with 0. */
export const CLOSED_PIPE: Failure = new Failure(
  "output",
  new CliError("The reader closed the pipe", { exitCode: 0 }),
);

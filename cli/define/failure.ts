import { messageOf, StandoutError } from "../../base/error.ts";
import { CliError } from "./cli_error.ts";

/** The stage of a run that failed. */
export type Stage = "usage" | "setup" | "hook" | "handler" | "render" | "output" | "interrupted";

/** The code if a process can end with it, or else 1. A shell would read 256 as success. */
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
    const libraryError = cause instanceof StandoutError ? cause : undefined;
    const appError = cause instanceof CliError ? cause : undefined;
    const { excerpt, ...place } = libraryError?.location ?? {};
    this.kind = kind;
    this.message = libraryError?.summary ?? messageOf(cause);
    this.hint = (libraryError ?? appError)?.hint;
    this.excerpt = excerpt;
    this.details = excerpt ? place : appError?.details;
    this.exitCode = kind === "usage" ? 2 : checkExitCode(appError?.exitCode);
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

/** Runs work, and turns what it throws or rejects with into a failure of the given stage. */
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

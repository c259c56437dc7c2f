// Turns anything that was thrown into a `Failure`: its stage, message, exit code and causes.

import { isBuilt } from "../../internal/built.ts";
import { messageOf, StandoutError } from "../../internal/error.ts";
import { attempt } from "../../internal/host/system_error.ts";
import { CliError, UsageError } from "./cli_error.ts";

/**
 * The stage of a run that failed.
 * @internal
 */
export type Stage = "usage" | "setup" | "hook" | "handler" | "render" | "output" | "interrupted";

/** Returns `code` if it is from 0 to 255, and otherwise 1. A shell would read 256 as success. */
export function checkExitCode(code: unknown): number {
  return Number.isInteger(code) && (code as number) >= 0 && (code as number) < 256
    ? code as number
    : 1;
}

/** The message, hint and details of an error whose kind is known. Empty for any other. */
function partsOf(error: unknown): Partial<Failure> {
  if (error instanceof CliError) {
    const { message, hint, details, exitCode } = error;
    return { message: String(message), hint: hint ? String(hint) : undefined, details, exitCode };
  }
  if (isBuilt() && (error as Error).name === "NotCapable") {
    // Deno's own message advises a flag.
    const hint = "No flag can add a permission to this program. Its author can, with " +
      '"standout build --allow".';
    return { hint };
  }
  if (!(error instanceof StandoutError)) return {};
  const { excerpt, ...place } = error.location ?? {};
  return { message: error.summary, hint: error.hint, excerpt, details: excerpt && place };
}

/** Anything that was thrown, in the one form that is reported. */
export class Failure {
  readonly kind: Stage;
  /** Empty for a `CliError` that has nothing to say. */
  readonly message: string;
  readonly hint: string | undefined;
  readonly excerpt: string | undefined;
  readonly details: unknown;
  readonly exitCode: number;
  /** What was thrown. */
  readonly cause: unknown;

  constructor(kind: Stage, cause: unknown) {
    // Even `instanceof` can throw, on a proxy.
    const parts = attempt(() => partsOf(cause)) ?? {};
    this.kind = kind;
    this.message = parts.message ?? messageOf(cause);
    this.hint = parts.hint;
    this.excerpt = parts.excerpt;
    this.details = parts.details;
    this.exitCode = kind === "usage" ? 2 : checkExitCode(parts.exitCode);
    this.cause = cause;
  }

  /** What the app's own code gets. A usage error says that it is one, whatever was thrown. */
  toError(): unknown {
    const { kind, cause, message, hint, details } = this;
    if (kind !== "usage" || cause instanceof UsageError) return cause;
    return new UsageError(message, { hint, details });
  }
}

/** A mistake in a config file. It is a usage error, but the usage line would not help with it. */
export class ConfigFailure extends Failure {
  constructor(cause: unknown) {
    super("usage", cause);
  }
}

/** The program that read stdout has exited, as `head` does. The run ends quietly, with code 0. */
export class ClosedPipe extends Failure {
  constructor() {
    super("output", new CliError("The reader closed the pipe", { exitCode: 0 }));
  }
}

export function usageError(message: string, hint?: string): Failure {
  return new Failure("usage", new UsageError(message, { hint }));
}

/** Wraps an error in a `Failure`. An error that is already a `Failure` keeps its own stage. */
export function toFailure(kind: Stage, error: unknown): Failure {
  return attempt(() => error instanceof Failure) ? error as Failure : new Failure(kind, error);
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

/** The most causes that are collected for one error. */
const MAX_CAUSES = 100;

/** An error's `cause`, and the errors inside it if it is an `AggregateError` or the like. */
function directCauses(error: unknown): unknown[] {
  if (typeof error !== "object" || error === null) return [];
  // The library's own messages already say what went wrong below them.
  if (error instanceof StandoutError) return [];
  const fields = error as Record<string, unknown>;
  const members = Array.isArray(fields.errors) ? fields.errors.slice(0, MAX_CAUSES) : [];
  // A `using` block throws this if its body and its clean-up both fail.
  const suppressed = fields.name === "SuppressedError" ? [fields.error, fields.suppressed] : [];
  return [...members, ...suppressed, fields.cause].filter((cause) => cause != null);
}

/** The messages of an error's causes, and of their causes, depth first. */
export function causesOf(error: unknown): string[] {
  const messages: string[] = [];
  const seen = new Set<unknown>([error]);
  const visit = (outer: unknown): void => {
    for (const cause of attempt(() => directCauses(outer)) ?? []) {
      if (seen.has(cause) || seen.size > MAX_CAUSES) continue;
      seen.add(cause);
      const message = messageOf(cause);
      // Many programs write `new Error(`Cannot load: ${cause.message}`, { cause })`.
      const isRepeat = `: ${messageOf(outer)}`.endsWith(`: ${message}`);
      if (!isRepeat) messages.push(message);
      visit(cause);
    }
  };
  visit(error);
  return messages;
}

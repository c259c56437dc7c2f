import { messageOf, StandoutError } from "../../internal/error.ts";
import { attempt } from "../../internal/host/system_error.ts";
import { CliError } from "./cli_error.ts";

/** The stage of a run that failed. */
export type Stage = "usage" | "setup" | "hook" | "handler" | "render" | "output" | "interrupted";

/** The code if a process can end with it, or else 1. A shell would read 256 as success. */
export function checkExitCode(code: unknown): number {
  return Number.isInteger(code) && (code as number) >= 0 && (code as number) < 256
    ? code as number
    : 1;
}

/** What an error of ours says beyond its message. */
function partsOf(error: unknown): Partial<Failure> {
  if (error instanceof CliError) {
    const { message, hint, details, exitCode } = error;
    return { message: String(message), hint: hint ? String(hint) : undefined, details, exitCode };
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
}

export function usageError(message: string, hint?: string): Failure {
  return new Failure("usage", new CliError(message, { hint }));
}

/** A mistake in a config file. It is a usage error, but the usage line would not help with it. */
export class ConfigFailure extends Failure {
  constructor(cause: unknown) {
    super("usage", cause);
  }
}

/** Keeps the stage that an error already has. */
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

/** The reader has gone. The run ends quietly, and this is no failure of its own. */
export class ClosedPipe extends Failure {
  // It is made when needed. As a constant, its stack trace would add 12 ms to the start of a bundle.
  constructor() {
    super("output", new CliError("The reader closed the pipe", { exitCode: 0 }));
  }
}

/** More causes than these are not looked for. */
const MAX_CAUSES = 100;

/** What lies directly behind an error: its members, if it stands for several, and its cause. */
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

/** The messages of all that lies behind an error, each followed by its own causes. */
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

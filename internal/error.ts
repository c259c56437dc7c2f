// The errors that the library throws, and the warnings that it prints.
import { inert } from "./inert.ts";

/** A place in a template or stylesheet. */
export interface SourceLocation {
  /** The file's path, or the name that the text was registered under. */
  readonly file: string;
  /** The line, from 1. */
  readonly line: number;
  /** The column, from 1. */
  readonly column: number;
  /** The source line, with the place marked on a second line. */
  readonly excerpt: string;
}

/** What a {@linkcode StandoutError} is about. */
export type ErrorKind =
  | "template"
  | "theme"
  | "data"
  | "query"
  | "file"
  | "option"
  | "limit"
  | "setup";

/** The optional parts of a {@linkcode StandoutError}. */
export interface ErrorDetails {
  /** How to fix the error. */
  readonly hint?: string;
  /** Where the error is in a template or stylesheet. */
  readonly location?: SourceLocation;
  /** The chain of aliases or keys that leads to the error. */
  readonly path?: readonly string[];
  /** Each problem, where several are reported at once. */
  readonly problems?: readonly StandoutError[];
  /** The operating system's error code, such as `"ENOENT"`. */
  readonly code?: string;
  /** The error that caused this one. */
  readonly cause?: unknown;
}

/**
 * Every error that the library raises. `message` holds the summary, the excerpt and the hint.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { render, StandoutError } from "@standout/core";
 *
 * assert.throws(
 *   () => render("Hello, {{ nmae }}", { name: "Mei" }),
 *   (error) => error instanceof StandoutError && error.kind === "template",
 * );
 * ```
 */
export class StandoutError extends Error {
  /** What the error is about. */
  readonly kind: ErrorKind;
  /** What failed, without the excerpt and the hint. */
  readonly summary: string;
  /** How to fix the error. */
  readonly hint: string | undefined;
  /** Where the error is in a template or stylesheet. */
  readonly location: SourceLocation | undefined;
  /** The chain of aliases or keys, for a cycle or a dangling alias. */
  readonly path: readonly string[] | undefined;
  /** Each problem that `build()` found. */
  readonly problems: readonly StandoutError[] | undefined;
  /** Why the system refused a file: `"ENOENT"` if it is missing, `"EISDIR"`, `"EACCES"` and so on. */
  readonly code: string | undefined;

  /** Apps throw `CliError` instead. */
  constructor(kind: ErrorKind, summary: string, details: ErrorDetails = {}) {
    const { hint, location, cause } = details;
    const lines = [summary, location?.excerpt, hint && `hint: ${hint}`];
    super(inert(lines.filter(Boolean).join("\n")), cause === undefined ? undefined : { cause });
    this.name = "StandoutError";
    this.kind = kind;
    this.summary = inert(summary);
    this.hint = hint && inert(hint);
    this.location = location;
    this.path = details.path;
    this.problems = details.problems;
    this.code = details.code;
  }
}

/** The message of any thrown value. An object without a message is shown as JSON. */
export function messageOf(error: unknown): string {
  try {
    if (typeof error !== "object" || error === null) return String(error) || "Unknown error";
    const { message, name } = error as Partial<Error>;
    if (typeof message === "string" && message) return message;
    if (error instanceof Error) return String(name);
    const json = JSON.stringify(error);
    return json === undefined || json === "{}" ? String(error) : json;
  } catch {
    // The thrown object has a cycle, no prototype, or a getter that throws.
    return "Unknown error";
  }
}

/** A problem in a template, stylesheet or topic that does not keep it from loading. Never thrown. */
export type Warning = StandoutError;

/** A callback that receives each warning found while a file is read. */
export type Warn = (warning: Warning) => void;

/** The position of a warning, for machine-readable output. */
export interface WarningDetails {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/** A `Warn` that prints each warning once, however often its file is read. */
export function printingOnce(print: (message: string, details: WarningDetails) => void): Warn {
  const printed = new Set<string>();
  return ({ summary, hint, location }) => {
    if (printed.has(summary)) return;
    printed.add(summary);
    const { file, line, column } = location ?? {};
    print(hint ? `${summary}. ${hint}` : summary, { file, line, column });
  };
}

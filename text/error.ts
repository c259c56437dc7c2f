import { inert, inertLine, quote } from "./inert.ts";
import { chooseFrom } from "./suggest.ts";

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
  /** What to do about it. */
  readonly hint?: string;
  /** Where it is. */
  readonly location?: SourceLocation;
  /** The chain of aliases or keys that leads to it. */
  readonly path?: readonly string[];
  /** Each fault, where several are reported at once. */
  readonly problems?: readonly StandoutError[];
  /** The error behind it. */
  readonly cause?: unknown;
}

/** Every error that the library raises. `message` holds the summary, the excerpt and the hint. */
export class StandoutError extends Error {
  /** What the error is about. */
  readonly kind: ErrorKind;
  /** What failed, without the excerpt and the hint. */
  readonly summary: string;
  /** What to do about it. */
  readonly hint: string | undefined;
  /** Where in a template or stylesheet it is. */
  readonly location: SourceLocation | undefined;
  /** The chain of aliases or keys, for a cycle or a dangling alias. */
  readonly path: readonly string[] | undefined;
  /** Each fault of a failed `build()`. */
  readonly problems: readonly StandoutError[] | undefined;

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
  }
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  if (typeof error !== "object" || error === null) return String(error);
  const { message, name } = error as Partial<Error>;
  return typeof message === "string" && message ? message : String(name ?? "Unknown error");
}

/** Returns `value` if it is one of `choices`; otherwise fails and lists them. */
export function oneOf<T extends string>(value: unknown, choices: readonly T[], what: string): T {
  if (choices.includes(value as T)) return value as T;
  throw new StandoutError("option", `Unknown ${what} ${quote(value)}`, {
    hint: chooseFrom(typeof value === "string" ? value : "", choices, "values"),
  });
}

/** A stretch of a source text. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** The text of a template or stylesheet, able to say where an offset is. */
export class Source {
  readonly #what: "template" | "stylesheet";
  #lineStarts: number[] | undefined;
  readonly file: string;
  readonly text: string;

  constructor(what: "template" | "stylesheet", file: string, text: string) {
    this.#what = what;
    this.file = file;
    this.text = text;
  }

  locate({ start, end }: Range): SourceLocation {
    const { text } = this;
    const starts = this.#lineStarts ??= [
      0,
      ...Array.from(text.matchAll(/\n/g), (m) => m.index + 1),
    ];
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= start) low = middle;
      else high = middle - 1;
    }
    const lineEnd = low + 1 < starts.length ? starts[low + 1] - 1 : text.length;
    const from = Math.max(starts[low], start - 60);
    const to = Math.min(lineEnd, start + 100);
    const show = (a: number, b: number) => inertLine(text.slice(a, b).replaceAll("\t", " "));
    const before = (from > starts[low] ? "…" : "") + show(from, start);
    const number = String(low + 1);
    const carets = "^".repeat(Math.max(1, Math.min(end, to) - start));
    const excerpt = `  ${number} | ${before}${show(start, to)}${to < lineEnd ? "…" : ""}\n` +
      `  ${" ".repeat(number.length)} | ${" ".repeat(before.length)}${carets}`;
    return { file: this.file, line: low + 1, column: start - starts[low] + 1, excerpt };
  }

  error(
    at: Range,
    summary: string,
    details: ErrorDetails & { kind?: ErrorKind } = {},
  ): StandoutError {
    const location = this.locate(at);
    const place = `${this.#what} ${quote(this.file)} (${location.line}:${location.column})`;
    const kind = details.kind ?? (this.#what === "template" ? "template" : "theme");
    return new StandoutError(kind, `${summary} in ${place}`, { ...details, location });
  }
}

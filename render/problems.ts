import { StandoutError } from "../internal/error.ts";
import type { Warn } from "../internal/warning.ts";

/** A fault in a template, a stylesheet or an app's set-up. */
export interface Problem {
  /** A path, or the name that a text was registered under. */
  readonly file: string;
  /** The line, from 1. */
  readonly line: number;
  /** The column, from 1. */
  readonly column: number;
  /** What is wrong. */
  readonly message: string;
  /** What to do about it. */
  readonly hint: string | undefined;
}

function byPlace(a: Problem, b: Problem): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}

/** Collects what a check finds. */
export class ProblemList {
  /** Keyed by content, so that a problem that is met twice is listed once. */
  readonly #problems = new Map<string, Problem>();
  readonly #defaultFile: string;
  /** What a run would only warn of is a problem too. */
  readonly warn: Warn = (warning) => this.report(warning);

  /** `defaultFile` is the `file` of a problem that is in no file. */
  constructor(defaultFile: string) {
    this.#defaultFile = defaultFile;
  }

  /** Records an error as a problem. `file` is used if the error has no location. */
  report({ summary, location, hint }: StandoutError, file: string = this.#defaultFile): void {
    const message = location
      ? summary.replace(/ in (template|stylesheet) ".*" \(\d+:\d+\)$/, "")
      : summary;
    const problem = {
      file: location?.file ?? file,
      line: location?.line ?? 1,
      column: location?.column ?? 1,
      message,
      hint,
    };
    this.#problems.set(JSON.stringify(location ? problem : message), problem);
  }

  /** Gives the result of `work`, or reports what it throws and gives `undefined`. */
  attempt<T>(work: () => T, file?: string): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof StandoutError)) throw error;
      this.report(error, file);
    }
  }

  /** The problems, by file, line and column. */
  sorted(): Problem[] {
    return [...this.#problems.values()].sort(byPlace);
  }
}

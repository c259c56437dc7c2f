// The text of a config file, and errors that point into it.
import { StandoutError } from "../../internal/error.ts";
import { quote } from "../../internal/inert.ts";
import { type AllLimits, limitError } from "../../internal/limits.ts";

/** A place in a config file. */
export interface ConfigPosition {
  /** The index in the text. */
  readonly offset: number;
  /** The keys that lead there, if they are known. */
  readonly path?: readonly string[];
}

/**
 * A value may be a secret, so these errors name only the file, the line and the key. For the same
 * reason they have no `cause`: a parser's own error holds an excerpt.
 */
export class ConfigSource {
  readonly text: string;
  readonly limits: AllLimits;
  readonly #file: string;
  readonly #lineStarts = [0];

  constructor(text: string, file: string, limits: AllLimits) {
    this.text = text;
    this.limits = limits;
    this.#file = file;
    for (const { index } of text.matchAll(/\n|\r(?!\n)/g)) this.#lineStarts.push(index + 1);
  }

  /** The line of an offset, from 1. */
  lineAt(offset: number): number {
    let low = 0;
    let high = this.#lineStarts.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#lineStarts[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The offset of a line and a column, both from 1. */
  offsetAt(line: number, column: number): number {
    return this.#lineStarts[line - 1] + column - 1;
  }

  error(reason: string, place: ConfigPosition, hint?: string): StandoutError {
    return new StandoutError("data", this.#describe(reason, place), { hint });
  }

  duplicateError(place: ConfigPosition): StandoutError {
    return this.error("the key is set twice", place, "Remove one of the two.");
  }

  topLevelError(offset: number, example: string): StandoutError {
    const reason = "the top level must be a table of keys and values";
    return this.error(reason, { offset }, `Write it as in: ${example}`);
  }

  depthError(place: ConfigPosition): StandoutError {
    const summary = this.#describe("it is nested too deeply", place);
    return limitError("depth", this.limits, summary);
  }

  sizeError(place: ConfigPosition): StandoutError {
    const summary = this.#describe("it is too large with its keys and aliases written out", place);
    return limitError("fileSize", this.limits, summary);
  }

  /** Throws if a table or list is too deep. The top level has a depth of 1. */
  checkDepth(depth: number, place: ConfigPosition): void {
    if (depth > this.limits.depth) throw this.depthError(place);
  }

  #describe(reason: string, { offset, path = [] }: ConfigPosition): string {
    // A parser that runs out of text points past the last line that has any.
    const line = this.lineAt(Math.min(offset, this.text.trimEnd().length));
    const key = path.length > 0 ? `, key ${quote(path.join("."))}` : "";
    return `Invalid config in ${this.#file}:${line}${key}: ${reason}`;
  }
}

import { type ErrorDetails, type ErrorKind, type SourceLocation, StandoutError } from "../error.ts";
import { inertLine, quote } from "../inert.ts";
import { lineWidth } from "./width.ts";

/** A range of offsets in a text. `end` is exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** How much of a long line an excerpt shows before and after the start of the marked range. */
const CONTEXT_BEFORE = 60;
const CONTEXT_AFTER = 100;

/** The text of a template or stylesheet. Converts offsets to lines, columns and excerpts. */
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

  /** The line that holds an offset: its index from 0, and its range without the newline. */
  #lineAt(offset: number): Range & { index: number } {
    this.#lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), (match) => match.index + 1)];
    const starts = this.#lineStarts;
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    const isLast = low === starts.length - 1;
    return { index: low, start: starts[low], end: isLast ? this.text.length : starts[low + 1] - 1 };
  }

  #printable(start: number, end: number): string {
    return inertLine(this.text.slice(start, end).replaceAll("\t", " "));
  }

  locate({ start, end }: Range): SourceLocation {
    const line = this.#lineAt(start);
    const from = Math.max(line.start, start - CONTEXT_BEFORE);
    const to = Math.min(line.end, start + CONTEXT_AFTER);
    const before = (from > line.start ? "…" : "") + this.#printable(from, start);
    const after = this.#printable(start, to) + (to < line.end ? "…" : "");
    const number = String(line.index + 1);
    const carets = "^".repeat(Math.max(1, lineWidth(this.#printable(start, Math.min(end, to)))));
    const excerpt = `  ${number} | ${before}${after}\n` +
      `  ${" ".repeat(number.length)} | ${" ".repeat(lineWidth(before))}${carets}`;
    return { file: this.file, line: line.index + 1, column: start - line.start + 1, excerpt };
  }

  /** An error about a range. Its summary ends in the file, line and column. */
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

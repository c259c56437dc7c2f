import { type ErrorDetails, type ErrorKind, type SourceLocation, StandoutError } from "./error.ts";
import { inertLine, quote } from "./inert.ts";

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

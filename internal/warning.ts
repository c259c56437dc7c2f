import type { StandoutError } from "./error.ts";

/** A problem in a template, stylesheet or topic that does not keep it from loading. Never thrown. */
export type Warning = StandoutError;

/** Takes the warnings of a file as it is read. */
export type Warn = (warning: Warning) => void;

/** Where a warning points, for scripts. */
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

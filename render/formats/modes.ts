/** A format for programs. It skips the template. */
export type Format = "json" | "ndjson" | "yaml" | "csv" | "xml";

/** `auto` is `term` or `text`, as the colour rules decide. `term-debug` shows styles as tags. */
export type OutputMode = "auto" | "term" | "text" | "term-debug" | Format;

const FORMATS: readonly Format[] = ["json", "ndjson", "yaml", "csv", "xml"];
export const OUTPUT_MODES: readonly OutputMode[] = [
  "auto",
  "term",
  "text",
  "term-debug",
  ...FORMATS,
];

export function isFormat(mode: unknown): mode is Format {
  return FORMATS.includes(mode as Format);
}

/** A structured format, for programs to read. The data is serialised, and no template is used. */
export type Format = "json" | "ndjson" | "yaml" | "csv" | "xml";

/**
 * `auto` is `term` if colour is enabled, and otherwise `text`. `term-debug` shows styles as tags.
 */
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

import { guardStack } from "../text/limits.ts";
import { escapeControls, normalize, type Plain, rawJson, toJson } from "../text/normalize.ts";
import { writeYaml } from "../theme/yaml.ts";
import { type CsvSettings, CsvWriter } from "./csv.ts";
import { findRows } from "./rows.ts";
import { isDetailView, isListView } from "./views.ts";
import { XML_DECLARATION, xmlElement } from "./xml.ts";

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

/** Writes a list in parts. Together they are what `serialize` gives for the whole. */
export interface ListWriter {
  write(batch: readonly unknown[]): string;
  end(): string;
}

function jsonLines(items: readonly Plain[]): string {
  let lines = "";
  for (const item of items) lines += `${rawJson(item)}\n`;
  return escapeControls(lines);
}

export function listWriter(format: Format, settings: CsvSettings): ListWriter {
  if (format === "csv") {
    const csv = new CsvWriter(settings);
    return { write: (batch) => csv.write(batch), end: () => csv.write([]) };
  }
  let isEmpty = true;
  const parts: Record<typeof format, (items: Plain[]) => string> = {
    ndjson: jsonLines,
    json: (items) => (isEmpty ? "[" : ",") + toJson(items, "  ").slice(1, -2),
    yaml: writeYaml,
    xml: (items) =>
      (isEmpty ? `${XML_DECLARATION}<data>\n` : "") +
      items.map((item) => xmlElement("item", item, "  ")).join(""),
  };
  const endings = { ndjson: "", json: "\n]\n", yaml: "", xml: "</data>\n" };
  return {
    write(batch) {
      if (batch.length === 0) return "";
      const text = guardStack(() => parts[format](normalize(batch, settings.limits) as Plain[]));
      isEmpty = false;
      return text;
    },
    end: () => isEmpty ? serialize([], format, settings) : endings[format],
  };
}

function toCsv(data: unknown, settings: CsvSettings): string {
  const own = isListView(data) ? data.table.columns : isDetailView(data) ? data.columns : undefined;
  const writer = new CsvWriter({ ...settings, columns: settings.columns ?? own });
  if (isDetailView(data)) return writer.write([data.item]);
  // A list may show only after `toJSON`, but column functions want the rows as they were given.
  const rows = (findRows(data) ?? findRows(normalize(data, settings.limits)))?.rows;
  return writer.write(rows ?? (data == null ? [] : [data]));
}

/** Data in a format. Unless it is empty, it ends in a newline. */
export function serialize(data: unknown, format: Format, settings: CsvSettings): string {
  return guardStack(() => {
    if (format === "csv") return toCsv(data, settings);
    const value = normalize(data, settings.limits);
    if (format === "json") return `${toJson(value, "  ")}\n`;
    if (format === "ndjson") return jsonLines(Array.isArray(value) ? value : [value]);
    return format === "yaml" ? writeYaml(value) : XML_DECLARATION + xmlElement("data", value);
  });
}

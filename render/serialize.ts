import { escapeControls, rawJson, toJson } from "../internal/data/json.ts";
import { normalize, type Plain } from "../internal/data/normalize.ts";
import { findRows } from "../internal/data/rows.ts";
import { type AllLimits, guardStack } from "../internal/limits.ts";
import { type CsvOptions, CsvWriter } from "./formats/csv.ts";
import type { Format } from "./formats/modes.ts";
import { XML_DECLARATION, xmlElement } from "./formats/xml.ts";
import { writeYaml } from "./formats/yaml.ts";
import { isDetailView, isListView } from "./views/views.ts";

/** Writes a list item by item. Together the parts are what `serialize` gives for the whole. */
interface ListWriter {
  /** The text of the next item. */
  item(item: unknown): string;
  /** What closes the document. */
  end(): string;
  /**
   * Escapes control characters. The caller must pass the text of every item through it. It is a
   * separate step because one call for many items is faster.
   */
  escape(text: string): string;
}

/** An item formatted as an element of a JSON array: on a new line, and indented. */
function jsonListItem(item: Plain): string {
  return rawJson([item], "  ").slice("[".length, -"\n]".length);
}

export function listWriter(format: Exclude<Format, "csv">, limits: AllLimits): ListWriter {
  let isEmpty = true;
  const write = {
    ndjson: (item: Plain) => `${rawJson(item)}\n`,
    json: (item: Plain) => (isEmpty ? "[" : ",") + jsonListItem(item),
    yaml: (item: Plain) => writeYaml([item]),
    xml: (item: Plain) =>
      (isEmpty ? `${XML_DECLARATION}<data>\n` : "") + xmlElement("item", item, "  "),
  }[format];
  const endings = { ndjson: "", json: "\n]\n", yaml: "", xml: "</data>\n" };
  return {
    item(item) {
      const text = write(normalize(item, limits));
      isEmpty = false;
      return text;
    },
    end: () => isEmpty ? serialize([], format, { limits }) : endings[format],
    escape: format === "json" || format === "ndjson" ? escapeControls : (text) => text,
  };
}

function viewColumns(data: unknown): unknown {
  if (isListView(data)) return data.table.columns;
  return isDetailView(data) ? data.columns : undefined;
}

function toCsv(data: unknown, options: CsvOptions): string {
  const writer = new CsvWriter({ ...options, columns: options.columns ?? viewColumns(data) });
  const write = (rows: readonly unknown[]) => writer.write(rows.map((row) => writer.pick(row)));
  if (isDetailView(data)) return write([data.item]);
  // Look for rows in the original data first, since a column's function expects the handler's own
  // objects. Rows in an iterator are found only after normalising turns it into an array.
  const found = findRows(data);
  if (found || data == null) return write(found?.rows ?? []);
  if (options.columns) return write([data]);
  const plain = normalize(data, options.limits);
  return write(findRows(plain)?.rows ?? [plain]);
}

/** Serialises data. The result ends in a newline unless it is empty. */
export function serialize(data: unknown, format: Format, options: CsvOptions): string {
  return guardStack(() => {
    if (format === "csv") return toCsv(data, options);
    const value = normalize(data, options.limits);
    if (format === "json") return `${toJson(value, "  ")}\n`;
    if (format === "ndjson") {
      const items = Array.isArray(value) ? value : [value];
      return escapeControls(items.map((item) => `${rawJson(item)}\n`).join(""));
    }
    return format === "yaml" ? writeYaml(value) : XML_DECLARATION + xmlElement("data", value);
  });
}

import { type AllLimits, guardStack } from "../base/limits.ts";
import { escapeControls, rawJson, toJson } from "../data/json.ts";
import { normalize, type Plain } from "../data/normalize.ts";
import { type CsvSettings, CsvWriter } from "./formats/csv.ts";
import type { Format } from "./formats/modes.ts";
import { XML_DECLARATION, xmlElement } from "./formats/xml.ts";
import { writeYaml } from "./formats/yaml.ts";
import { findRows } from "./views/rows.ts";
import { isDetailView, isListView } from "./views/views.ts";

/** Writes a list item by item. Together the parts are what `serialize` gives for the whole. */
export interface ListWriter {
  /** The text of the next item. */
  item(item: unknown): string;
  /** What closes the document. */
  end(): string;
  /** Must be applied to the text of items. It is cheaper on many at once. */
  escape(text: string): string;
}

export function listWriter(format: Exclude<Format, "csv">, limits: AllLimits): ListWriter {
  let isEmpty = true;
  const write = {
    ndjson: (item: Plain) => `${rawJson(item)}\n`,
    json: (item: Plain) => (isEmpty ? "[" : ",") + rawJson([item], "  ").slice(1, -2),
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
    escape: format.endsWith("json") ? escapeControls : (text) => text,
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
    if (format === "ndjson") {
      const items = Array.isArray(value) ? value : [value];
      return escapeControls(items.map((item) => `${rawJson(item)}\n`).join(""));
    }
    return format === "yaml" ? writeYaml(value) : XML_DECLARATION + xmlElement("data", value);
  });
}

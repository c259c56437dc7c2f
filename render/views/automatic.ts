import { fieldEntries, hasFields } from "../../data/fields.ts";
import { toText } from "../../data/to_text.ts";
import { detail } from "../../tabular/detail.ts";
import { layOut, type Surface } from "../../tabular/engine.ts";
import { join, plain, styled, type Text } from "../../text/styled.ts";
import { isRecordList } from "./rows.ts";

/**
 * The view of data that has no template. A list of records is a table, and a list of simple values
 * has one on each line. An object is aligned keys and values, followed by a titled table for each
 * list of records in it. An object that holds only a list is shown as that list.
 */
export function automatic(data: unknown, surface: Surface): Text {
  const show = (value: unknown) => toText(value, surface.limits);
  if (Array.isArray(data)) {
    const isFlat = data.every((item) => !hasFields(item) && !Array.isArray(item));
    return isFlat ? join(data.map(show), "\n") : layOut(data, {}, surface);
  }
  if (!hasFields(data)) return show(data);
  const entries = fieldEntries(data);
  if (entries.length === 1) {
    const [, onlyValue] = entries[0];
    if (Array.isArray(onlyValue)) return automatic(onlyValue, surface);
  }
  const simpleFields = new Map(entries.filter(([, value]) => !isRecordList(value)));
  const tables = entries.filter(([name]) => !simpleFields.has(name)).map(([name, rows]) =>
    join([styled("title", show(name)), layOut(rows as unknown[], {}, surface)], "\n")
  );
  const sections = [detail(simpleFields, undefined, surface), ...tables];
  return join(sections.filter((section) => plain(section) !== ""), "\n\n");
}

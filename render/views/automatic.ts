import { fieldEntries } from "../../internal/data/fields.ts";
import { isRecordList, isSingleValue, listOf, recordOf } from "../../internal/data/shape.ts";
import { toText } from "../../internal/data/to_text.ts";
import { join, plain, styled, type Text } from "../../internal/text/styled.ts";
import { detail } from "../../tabular/detail.ts";
import { layOut, type Surface } from "../../tabular/engine.ts";

/**
 * The view of data that has no template. A list of records is a table, and a list of simple values
 * has one on each line. An object is aligned keys and values, followed by a titled table for each
 * list of records in it. An object that holds only a list is shown as that list.
 */
export function automatic(data: unknown, surface: Surface): Text {
  const show = (value: unknown) => toText(value, surface.limits);
  const items = listOf(data);
  if (items) {
    return items.every(isSingleValue) ? join(items.map(show), "\n") : layOut(items, {}, surface);
  }
  const record = recordOf(data);
  if (!record) return show(data);
  const entries = fieldEntries(record);
  if (entries.length === 1 && listOf(entries[0][1])) return automatic(entries[0][1], surface);
  const simpleFields = new Map(entries.filter(([, value]) => !isRecordList(value)));
  const tables = entries.filter(([name]) => !simpleFields.has(name)).map(([name, rows]) =>
    join([styled("title", show(name)), layOut(listOf(rows)!, {}, surface)], "\n")
  );
  const sections = [detail(simpleFields, undefined, surface), ...tables];
  return join(sections.filter((section) => plain(section) !== ""), "\n\n");
}

import { fieldEntries, hasFields } from "../../data/fields.ts";
import { toText } from "../../data/to_text.ts";
import { detail } from "../../tabular/detail.ts";
import { layOut, type Surface } from "../../tabular/engine.ts";
import { join, plain, styled, type Text } from "../../text/styled.ts";
import { isRecordList } from "./rows.ts";

/** Any data, with no template: a table for records, aligned keys and values for an object. */
export function automatic(data: unknown, surface: Surface): Text {
  const show = (value: unknown) => toText(value, surface.limits);
  if (Array.isArray(data)) {
    const isFlat = data.every((item) => !hasFields(item) && !Array.isArray(item));
    return isFlat ? join(data.map(show), "\n") : layOut(data, {}, surface);
  }
  if (!hasFields(data)) return show(data);
  const entries = fieldEntries(data);
  if (entries.length === 1 && Array.isArray(entries[0][1])) {
    return automatic(entries[0][1], surface);
  }
  const rest = new Map(entries.filter(([, value]) => !isRecordList(value)));
  const sections = entries.filter(([name]) => !rest.has(name)).map(([name, rows]) =>
    join([styled("title", show(name)), layOut(rows as unknown[], {}, surface)], "\n")
  );
  return join([detail(rest, undefined, surface), ...sections].filter(plain), "\n\n");
}

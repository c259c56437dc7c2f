import { fieldEntries } from "../../internal/data/fields.ts";
import { isRecordList, recordOf } from "../../internal/data/shape.ts";
import { inert, quote } from "../../internal/inert.ts";
import { endLine, join, type Text } from "../../internal/text/styled.ts";
import type { CsvOptions } from "../../render/formats/csv.ts";
import { highlightJson, highlightYaml } from "../../render/formats/highlight.ts";
import { serialize } from "../../render/serialize.ts";
import {
  changeView,
  detailView,
  isDetailView,
  isListView,
  listView,
  viewTemplate,
} from "../../render/views/views.ts";
import type { TableOptions } from "../../tabular/options.ts";
import type { Session } from "../session/session.ts";
import { type DeclaredFields, Fields, userView } from "./fields.ts";
import { type Selected, selectRows } from "./selection.ts";
import { type Shaping, templateOf } from "./shaping.ts";

export function formatSettings({ program, request }: Session, columns: unknown): CsvOptions {
  return { limits: program.limits, escapeFormulas: request.settings.escapeFormulas, columns };
}

/** A format's text as a terminal should show it. Anywhere else it stays byte for byte. */
export function highlighted(session: Session, text: string): string {
  const { format, facts } = session;
  if (!facts.isTerminal || format === "xml") return text;
  // CSV has no escapes of its own.
  if (format === "csv") return inert(text);
  if (!facts.color) return text;
  return session.paint(format === "yaml" ? highlightYaml(text) : highlightJson(text));
}

export function declaredFields({ request }: Session, table: TableOptions): DeclaredFields {
  return { columns: table.columns, query: request.node.definition.query };
}

/** The `--fields` of this run; `undefined` if the user named none. */
export function requestedFields(
  session: Session,
  { fields }: Shaping,
  table: TableOptions,
): Fields | undefined {
  return fields && new Fields(fields, declaredFields(session, table), session.program.limits);
}

/** Structured output has only a view's data, so the view's messages and total go to stderr. */
export function reportViewMessages(session: Session, data: unknown): void {
  if (!isListView(data) && !isDetailView(data)) return;
  for (const { level, text } of data.messages) {
    session.remark(level === "warning" || level === "error" ? "warning" : "info", text);
  }
  if (
    isListView(data) && data.total > data.items.length && session.request.flags.limit === undefined
  ) {
    session.remark("info", `Showing ${data.items.length} of ${data.total}`, { total: data.total });
  }
}

export function tableOf(session: Session, data: unknown): TableOptions {
  const own = isListView(data) ? data.table : isDetailView(data) ? { columns: data.columns } : {};
  const { table } = session.request.node;
  return { ...table, ...own, columns: own.columns ?? table.columns };
}

/** The selected items. Warns if an empty list was only guessed to be the rows. */
export function itemsOrWarn(
  session: Session,
  { items, doubtfulKey }: Selected,
): readonly unknown[] {
  if (doubtfulKey !== undefined) {
    const message = `The empty list ${
      quote(doubtfulKey)
    } was taken for the rows, rather than the record itself`;
    session.warnOfLoss(`${message}. The command can say which it means with its "rows" option.`, {
      field: doubtfulKey,
    });
  }
  return items;
}

function structured(
  session: Session,
  selected: Selected,
  table: TableOptions,
  fields: Fields | undefined,
): string {
  const format = session.format!;
  let { data } = selected;
  reportViewMessages(session, data);
  if (format === "csv") {
    data = data == null ? [] : itemsOrWarn(session, selected);
  } else if (fields) {
    const picked = itemsOrWarn(session, selected).map((item) => fields.pick(item));
    data = selected.replace ? selected.replace(picked) : picked[0];
  }
  const options = formatSettings(session, fields ? fields.valueColumns() : table.columns);
  return highlighted(session, serialize(data, format, options));
}

/** The data as a view with the command's table, and only the fields that the user named. */
function automaticView(
  session: Session,
  selected: Selected,
  table: TableOptions,
  fields: Fields | undefined,
): unknown {
  const { data } = selected;
  const { definition } = session.request.node;
  if (!fields && !definition.table) {
    // The automatic view would show a record whose one field is a list as just that list.
    const values = fieldEntries(recordOf(data)).map(([, value]) => value);
    const needsLabel = definition.rows === false && values.length === 1 && !isRecordList(values[0]);
    return needsLabel && !isDetailView(data) ? detailView(data) : data;
  }
  const columns = fields ? fields.tableColumns() : table.columns;
  if (isListView(data)) return changeView(data, { table: { ...table, columns } });
  if (isDetailView(data)) return changeView(data, { columns });
  if (selected.replace) {
    return listView(itemsOrWarn(session, selected), { ...table, columns, empty: "" });
  }
  return recordOf(data) || fields ? detailView(data, { columns }) : data;
}

/** A handler's data as the text to write. `picked` is a template that the handler chose. */
export async function renderData(
  session: Session,
  data: unknown,
  picked: string | undefined,
  shaping: Shaping,
): Promise<string> {
  const { program: { limits }, request: { node } } = session;
  const table = tableOf(session, data);
  const fields = requestedFields(session, shaping, table);
  const selected = selectRows(data, node.definition, { selection: shaping.selection, fields });
  if (session.format) return structured(session, selected, table, fields);

  const paint = (text: Text) => session.paint(endLine(text));
  if (shaping.eachItem) {
    const view = userView(declaredFields(session, table), limits);
    return paint(join(itemsOrWarn(session, selected).map(view).map(shaping.eachItem)));
  }
  const template = fields ? undefined : templateOf(session, picked);
  if (template !== undefined) return paint(await session.render(template, selected.data));
  const shown = automaticView(session, selected, table, fields);
  return paint(await session.render(viewTemplate(shown), shown));
}

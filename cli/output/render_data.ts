import { inert } from "../../base/inert.ts";
import type { CsvOptions } from "../../render/formats/csv.ts";
import { highlightJson, highlightYaml } from "../../render/formats/highlight.ts";
import { serialize } from "../../render/serialize.ts";
import { findRows, type FoundRows } from "../../render/views/rows.ts";
import {
  changeView,
  detailView,
  isDetailView,
  isListView,
  listView,
  viewTemplate,
} from "../../render/views/views.ts";
import type { TableOptions } from "../../tabular/options.ts";
import { endLine, join, type Text } from "../../text/styled.ts";
import type { Session } from "../session/session.ts";
import { Fields } from "./fields.ts";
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

export function fieldsOf(
  { request, program }: Session,
  lists: readonly string[],
  table: TableOptions,
): Fields {
  const declared = [...table.columns ?? [], ...Object.keys(request.node.definition.query ?? {})];
  return new Fields(lists, declared, program.limits);
}

/** A format holds a view's data only, so its messages and its total go to stderr. */
function reportViewMessages(session: Session, data: unknown): void {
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

/** What a user's flags apply to: the rows of the data's list, or the one record. */
function targetOf(data: unknown, fields?: Fields): { items: readonly unknown[]; list?: FoundRows } {
  if (isDetailView(data)) return { items: [data.item] };
  const list = findRows(data);
  return list && !fields?.belongTo(data, list.rows)
    ? { items: list.rows, list }
    : { items: [data] };
}

function tableOf(session: Session, data: unknown): TableOptions {
  const own = isListView(data) ? data.table : isDetailView(data) ? { columns: data.columns } : {};
  const { table } = session.request.node;
  return { ...table, ...own, columns: own.columns ?? table.columns };
}

function structured(session: Session, data: unknown, lists: Shaping["fields"]): string {
  const table = tableOf(session, data);
  let { columns } = table;
  reportViewMessages(session, data);
  if (lists) {
    const fields = fieldsOf(session, lists, table);
    const { items, list } = targetOf(data, fields);
    const picked = items.map((item) => fields.pick(item));
    fields.check({ isFinal: true });
    data = session.format === "csv" ? picked : list ? list.replace(picked) : picked[0];
    columns = fields.columns();
  }
  return highlighted(session, serialize(data, session.format!, formatSettings(session, columns)));
}

/** The data as a view with the command's table, and only the fields that the user named. */
function automaticView(session: Session, data: unknown, lists: Shaping["fields"]): unknown {
  if (!lists && !session.request.node.definition.table) return data;
  let table = tableOf(session, data);
  const fields = lists && fieldsOf(session, lists, table);
  const { items, list } = targetOf(data, fields);
  if (fields) {
    for (const item of items) fields.see(item);
    fields.check({ isFinal: true });
    table = { ...table, columns: fields.columns(table.columns) };
  }
  if (isListView(data)) return changeView(data, { table });
  if (isDetailView(data)) return changeView(data, { columns: table.columns });
  return list
    ? listView(items, { ...table, empty: "" })
    : detailView(data, { columns: table.columns });
}

function view(session: Session, data: unknown, picked: string | undefined, shaping: Shaping): Text {
  if (shaping.eachItem) return join(targetOf(data).items.map(shaping.eachItem));
  const template = shaping.fields ? undefined : templateOf(session, picked);
  if (template !== undefined) return session.templates.render(template, data);
  const shown = automaticView(session, data, shaping.fields);
  return session.templates.render(viewTemplate(shown), shown);
}

/** A handler's data as the text to write. `picked` is a template that the handler chose. */
export function renderData(
  session: Session,
  data: unknown,
  picked: string | undefined,
  shaping: Shaping,
): string {
  const selected = shaping.selection ? shaping.selection.apply(data) : data;
  if (session.format) return structured(session, selected, shaping.fields);
  return session.paint(endLine(view(session, selected, picked, shaping)));
}

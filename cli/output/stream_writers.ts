import { quote } from "../../base/inert.ts";
import { hasFields } from "../../data/fields.ts";
import { CsvWriter } from "../../render/formats/csv.ts";
import type { Format } from "../../render/formats/modes.ts";
import { listWriter } from "../../render/serialize.ts";
import { TableEngine } from "../../tabular/engine.ts";
import { keysOf } from "../../tabular/infer_columns.ts";
import type { TableOptions } from "../../tabular/options.ts";
import { endLine, join, type Text } from "../../text/styled.ts";
import type { Session } from "../session/session.ts";
import type { Fields } from "./fields.ts";
import { formatSettings, highlighted } from "./render_data.ts";
import { type Shaping, templateOf } from "./shaping.ts";

/** Turns the items of a stream into text. */
export interface ItemWriter {
  /** Whether the first items decide the columns, so that it is worth waiting for a few. */
  readonly needsSample: boolean;
  /** Takes an item. True means that there is enough to write. */
  add(item: unknown): boolean;
  /** The text for the items since the last call. */
  take(): string;
  /** What closes the document. */
  end(): string;
}

const CHUNK = 32_768;
const BATCH = 1000;

/** Each item is turned into text as it comes, so the generator may then change it. */
function itemByItem(
  convert: (item: unknown) => string,
  finish: (text: string) => string,
  end: () => string,
): ItemWriter {
  let pending = "";
  return {
    needsSample: false,
    add(item) {
      pending += convert(item);
      return pending.length >= CHUNK;
    },
    take() {
      const text = pending;
      pending = "";
      return finish(text);
    },
    end: () => finish(end()),
  };
}

function batched(convert: (items: unknown[]) => string, end: () => string): ItemWriter {
  const batch: unknown[] = [];
  // A generator may yield one object again and again, changed each time.
  const copy = (item: unknown) =>
    item && Object.getPrototypeOf(item) === Object.prototype ? { ...item } : item;
  return {
    needsSample: true,
    add: (item) => batch.push(copy(item)) >= BATCH,
    take: () => batch.length > 0 ? convert(batch.splice(0)) : "",
    end,
  };
}

function lateField(session: Session, name: string): void {
  const message = `The field ${quote(name)} first came after the header, and has no column`;
  session.warnOfLoss(message, { field: name });
}

function formatWriter(session: Session, format: Format, columns: unknown): ItemWriter {
  if (format !== "csv") {
    const list = listWriter(format, session.program.limits);
    return itemByItem(list.item, (text) => highlighted(session, list.escape(text)), list.end);
  }
  const onLateField = (name: string) => lateField(session, name);
  const csv = new CsvWriter({ ...formatSettings(session, columns), onLateField });
  const write = (items: unknown[]) => highlighted(session, csv.write(items));
  return batched(write, () => write([]));
}

/** Reports, once each, the fields of later rows that the engine's columns do not show. */
function lateFieldReporter(session: Session, engine: TableEngine): (rows: unknown[]) => void {
  const known = engine.columns.flatMap(({ spec }) => spec.key ?? []);
  const showsValues = known.length < engine.columns.length;
  const hasPlace = (key: string) =>
    known.some((k) => k === key || key.startsWith(`${k}.`) || k.startsWith(`${key}.`));
  const isValue = (row: unknown) => row != null && !hasFields(row) && !Array.isArray(row);
  return (rows) => {
    const late = keysOf(rows).filter((key) => !hasPlace(key));
    if (!showsValues && rows.some(isValue) && !known.includes("value")) late.push("value");
    known.push(...late);
    for (const key of late) lateField(session, key);
  };
}

function tableWriter(session: Session, options: TableOptions): ItemWriter {
  const surface = { width: session.facts.width, limits: session.program.limits, isStyled: true };
  const show = (lines: Text[]) => lines.length > 0 ? session.paint(join([...lines, ""], "\n")) : "";
  const kept: unknown[] = [];
  let engine: TableEngine | undefined;
  let reportLate: ((rows: unknown[]) => void) | undefined;
  return batched((rows) => {
    const isFirst = !engine;
    engine ??= new TableEngine(options, rows, surface);
    if (isFirst && !options.columns) reportLate = lateFieldReporter(session, engine);
    else reportLate?.(rows);
    // Only a computed footer needs the rows again.
    if (engine.columns.some(({ spec }) => typeof spec.footer === "function")) kept.push(...rows);
    const cells = engine.measure(rows);
    engine.updateWidths();
    return show([...(isFirst ? engine.head() : []), ...engine.body(cells)]);
  }, () => {
    engine?.measureFooter(kept);
    engine?.updateWidths();
    return show(engine?.foot() ?? []);
  });
}

export function itemWriter(
  session: Session,
  picked: string | undefined,
  shaping: Shaping,
  fields?: Fields,
): ItemWriter {
  const { table } = session.request.node;
  if (session.format) {
    return formatWriter(session, session.format, fields ? fields.columns() : table.columns);
  }
  if (fields) return tableWriter(session, { ...table, columns: fields.columns(table.columns) });
  const template = templateOf(session, picked);
  const each = shaping.eachItem ??
    (template === undefined
      ? undefined
      : (item: unknown) => endLine(session.templates.render(template, item)));
  if (!each) return tableWriter(session, table);
  return itemByItem((item) => session.paint(each(item)), (text) => text, () => "");
}

import { capture, copyKeepingTypes } from "../../internal/data/capture.ts";
import { isSingleValue } from "../../internal/data/shape.ts";
import { quote } from "../../internal/inert.ts";
import { endLine, join, type Text } from "../../internal/text/styled.ts";
import { CsvWriter } from "../../render/formats/csv.ts";
import type { Format } from "../../render/formats/modes.ts";
import { listWriter } from "../../render/serialize.ts";
import type { Cell } from "../../tabular/cells.ts";
import { InferredFields } from "../../tabular/columns.ts";
import { type Surface, TableEngine } from "../../tabular/engine.ts";
import type { Column, TableOptions } from "../../tabular/options.ts";
import type { Session } from "../session/session.ts";
import { type Fields, userView } from "./fields.ts";
import { declaredFields, formatSettings, highlighted } from "./render_data.ts";
import { type Shaping, templateOf } from "./shaping.ts";

/** Turns the items of a stream into text. */
export interface ItemWriter {
  /** Whether the first items decide the columns, so that it is worth waiting for a few. */
  readonly needsSample: boolean;
  /** Takes an item. True means that there is enough to write. */
  add(item: unknown): boolean;
  /** Copies an item now, and returns a function that adds the copy later, after a sort. */
  hold(item: unknown): () => boolean;
  /** The text for the items since the last call. */
  take(): string;
  /** What closes the document. */
  end(): string;
}

const CHUNK = 32_768;
const BATCH = 1000;

/** Gathers the text that is made of each item. */
class PendingText {
  #text = "";

  add(text: string): boolean {
    this.#text += text;
    return this.#text.length >= CHUNK;
  }

  take(): string {
    const text = this.#text;
    this.#text = "";
    return text;
  }
}

/** `read` takes from an item all that `convert` will need, since the generator may change it. */
function batched<T>(
  read: (item: unknown) => T,
  convert: (batch: T[]) => string,
  end: () => string,
): ItemWriter {
  const batch: T[] = [];
  return {
    needsSample: true,
    add: (item) => batch.push(read(item)) >= BATCH,
    hold(item) {
      const held = read(item);
      return () => batch.push(held) >= BATCH;
    },
    take: () => batch.length > 0 ? convert(batch.splice(0)) : "",
    end,
  };
}

function lateField(session: Session, name: string): void {
  const message = `The field ${quote(name)} first came after the header, and has no column`;
  session.warnOfLoss(message, { field: name });
}

function templateWriter(session: Session, render: (item: unknown) => Text): ItemWriter {
  const pending = new PendingText();
  const hold = (item: unknown) => {
    const text = session.paint(render(item));
    return () => pending.add(text);
  };
  return {
    needsSample: false,
    add: (item) => hold(item)(),
    hold,
    take: () => pending.take(),
    end: () => "",
  };
}

function listFormatWriter(
  session: Session,
  format: Exclude<Format, "csv">,
  fields?: Fields,
): ItemWriter {
  const { limits } = session.program;
  const list = listWriter(format, limits);
  const pending = new PendingText();
  const pick = (item: unknown) => fields ? fields.pick(item) : item;
  const finish = (text: string) => highlighted(session, list.escape(text));
  return {
    needsSample: false,
    add: (item) => pending.add(list.item(pick(item))),
    hold(item) {
      const held = capture(pick(item), limits);
      return () => pending.add(list.item(held));
    },
    take: () => finish(pending.take()),
    end: () => finish(list.end()),
  };
}

function csvWriter(session: Session, columns: unknown): ItemWriter {
  const onLateField = (name: string) => lateField(session, name);
  const csv = new CsvWriter({ ...formatSettings(session, columns), onLateField });
  const write = (rows: unknown[]) => highlighted(session, csv.write(rows));
  return batched((item) => capture(csv.pick(item), session.program.limits), write, () => write([]));
}

function surfaceOf({ facts, program }: Session): Surface {
  return { width: facts.width, limits: program.limits, isStyled: true };
}

/** Paints a table part by part. */
class TableParts {
  readonly engine: TableEngine;
  readonly #session: Session;
  #hasHead = false;

  constructor(session: Session, options: TableOptions) {
    this.engine = new TableEngine(options, [], surfaceOf(session));
    this.#session = session;
  }

  #paint(lines: Text[]): string {
    return lines.length > 0 ? this.#session.paint(join([...lines, ""], "\n")) : "";
  }

  rows(cells: Cell[][]): string {
    this.engine.updateWidths();
    const head = this.#hasHead ? [] : this.engine.head();
    this.#hasHead = true;
    return this.#paint([...head, ...this.engine.body(cells)]);
  }

  end(rows: readonly unknown[]): string {
    if (!this.#hasHead) return "";
    this.engine.measureFooter(rows);
    this.engine.updateWidths();
    return this.#paint(this.engine.foot());
  }
}

/** With known columns, an item's cells are made at once, from the handler's own object. */
function declaredTableWriter(session: Session, options: TableOptions): ItemWriter {
  const table = new TableParts(session, options);
  // Only a computed footer needs the rows again.
  const needsRows = table.engine.columns.some(({ spec }) => typeof spec.footer === "function");
  const kept: unknown[] = [];
  return batched(
    (item) => ({ cells: table.engine.hold(item), row: needsRows && copyKeepingTypes(item) }),
    (batch) => {
      if (needsRows) kept.push(...batch.map(({ row }) => row));
      return table.rows(batch.map(({ cells }) => cells()));
    },
    () => table.end(kept),
  );
}

/** The first batch gives the columns. A later field that they do not show is reported. */
function inferredTableWriter(session: Session, options: TableOptions): ItemWriter {
  let table: TableParts | undefined;
  let inferred: InferredFields | undefined;
  return batched((item) => capture(item, session.program.limits), (rows) => {
    const late = rows.flatMap((row) => inferred?.lateFields(row) ?? []);
    for (const name of late) lateField(session, name);
    if (!table) {
      const first = new InferredFields(rows);
      const columns = first.columns();
      // Empty records give no columns, so later rows must.
      if (columns.length === 0) return "";
      inferred = first;
      // As in the automatic view, single values are plain lines.
      const arePlainLines = !session.request.node.definition.table && rows.every(isSingleValue);
      const lines = {
        width: Infinity,
        columns: [{ ...columns[0] as object, align: "left" } as Column],
      };
      table = new TableParts(session, arePlainLines ? lines : { ...options, columns });
    }
    return table.rows(table.engine.measure(rows));
  }, () => table?.end([]) ?? "");
}

export function itemWriter(
  session: Session,
  picked: string | undefined,
  shaping: Shaping,
  fields?: Fields,
): ItemWriter {
  const { format, program, request: { node: { table } } } = session;
  if (format === "csv") return csvWriter(session, fields ? fields.valueColumns() : table.columns);
  if (format) return listFormatWriter(session, format, fields);
  if (fields) return declaredTableWriter(session, { ...table, columns: fields.tableColumns() });
  const { eachItem } = shaping;
  if (eachItem) {
    const view = userView(declaredFields(session, table), program.limits);
    return templateWriter(session, (item) => eachItem(view(item)));
  }
  const template = templateOf(session, picked);
  if (template !== undefined) {
    return templateWriter(
      session,
      (item) => endLine(session.templates.render(template, item, session.inputs)),
    );
  }
  return table.columns ? declaredTableWriter(session, table) : inferredTableWriter(session, table);
}

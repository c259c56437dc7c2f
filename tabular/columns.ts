// A table's columns: checks those that the caller gives, or infers them from the rows.
import { ABSENT, pathReader } from "../internal/data/fields.ts";
import { type Field, FieldTree, uniqueNames } from "../internal/data/flatten.ts";
import { listOf, recordOf, unwrap } from "../internal/data/shape.ts";
import { StandoutError } from "../internal/error.ts";
import { inertLine, quote } from "../internal/inert.ts";
import { type AllLimits, checkWidth } from "../internal/limits.ts";
import { oneOf } from "../internal/suggest.ts";
import { ALIGNS, TRUNCATE_ATS } from "../internal/text/layout.ts";
import type { Column, ColumnOptions } from "./options.ts";

/** A column's options, checked and with defaults filled in. */
export interface ColumnSpec extends Omit<ColumnOptions, "width"> {
  readonly key: string | undefined;
  readonly header: string;
  /** Gives `undefined` for an absent field. */
  readonly read: (row: unknown) => unknown;
  /** Set if `width` is a number. */
  readonly fixedWidth: number | undefined;
  /** Set if `width` is a share: 2 for `"2fr"`, 1 for `"fill"`. */
  readonly fraction: number | undefined;
}

export const COLUMN_OPTIONS: readonly string[] = [
  "header",
  "width",
  "min",
  "max",
  "align",
  "anchor",
  "overflow",
  "truncateAt",
  "ellipsis",
  "style",
  "headerStyle",
  "placeholder",
  "drop",
  "shrink",
  "footer",
];

function fractionOf(width: unknown): number | undefined {
  if (width === undefined || typeof width === "number") return undefined;
  const share = width === "fill" ? 1 : Number(/^(\d*\.?\d+)fr$/.exec(String(width))?.[1]);
  if (share > 0 && share < Infinity) return share;
  throw new StandoutError("option", `Invalid column width ${quote(width)}`, {
    hint: 'Use a number, "fill" or a fraction such as "2fr".',
  });
}

function fieldReader(key: string): (row: unknown) => unknown {
  const read = pathReader(key);
  return (row) => {
    const value = read(row);
    return value === ABSENT ? undefined : value;
  };
}

function checkColumn(column: unknown, limits: AllLimits): ColumnSpec {
  const given = (typeof column === "string" ? { key: column } : column ?? {}) as
    & ColumnOptions
    & { key?: string; value?: (row: unknown) => unknown };
  const { key, value, width, min, max } = given;
  if (typeof key !== "string" && typeof value !== "function") {
    throw new StandoutError("option", `A column needs a key or a value function: ${quote(column)}`);
  }
  for (const name of Object.keys(given)) {
    oneOf(name, ["key", "value", "format", ...COLUMN_OPTIONS], "column option");
  }
  if (min !== undefined) checkWidth(min, "minimum width", limits);
  if (max !== undefined && checkWidth(max, "maximum width", limits) < (min ?? 0)) {
    throw new StandoutError("option", `The minimum width ${min} is above the maximum ${max}`);
  }
  if (given.align !== undefined) oneOf(given.align, ALIGNS, "alignment");
  oneOf(given.anchor ?? "left", ["left", "right"], "anchor");
  oneOf(given.overflow ?? "truncate", ["truncate", "wrap", "clip"], "overflow");
  oneOf(given.truncateAt ?? "end", TRUNCATE_ATS, "place to truncate");
  return {
    ...given,
    key,
    header: given.header ?? key ?? "",
    ellipsis: given.overflow === "clip" ? "" : inertLine(String(given.ellipsis ?? "…")),
    read: value ?? fieldReader(key!),
    fixedWidth: typeof width === "number" ? checkWidth(width, "column width", limits) : undefined,
    fraction: fractionOf(width),
  };
}

export function checkColumns(columns: unknown, limits: AllLimits): ColumnSpec[] {
  if (Array.isArray(columns)) return columns.map((column) => checkColumn(column, limits));
  throw new StandoutError("option", `The columns must be a list, not ${quote(columns)}`);
}

/** A key has at most this many parts, as in `a.b.c`. Deeper records are shown as JSON. */
const MAX_KEY_PARTS = 3;

/**
 * Infers a table's columns from sample rows, and detects fields in later rows that have no column.
 */
export class InferredFields {
  /** In first-seen order, with the fields of a nested record together. */
  readonly fields: readonly Field[];
  readonly #tree = new FieldTree(MAX_KEY_PARTS);
  /** The fields that have a column, or that `lateFields` has already reported. */
  readonly #known: Set<Field>;

  /** If every row is a list, the length of the longest: the number of columns. */
  #listLength: number | undefined;

  constructor(rows: readonly unknown[]) {
    const { root } = this.#tree;
    for (const row of rows) this.#tree.add(row);
    this.fields = root.all.slice(1).filter((field) => field.hasValue || field.children.size === 0);
    this.#known = new Set(this.fields);
    if (rows.length > 0 && rows.every(listOf)) {
      this.#listLength = rows.reduce((most: number, row) => Math.max(most, listOf(row)!.length), 0);
    } else if (root.hasValue) this.#known.add(root);
  }

  /**
   * A column for each field if the rows are records, or for each position if they are lists. Any
   * other row is shown in one more column.
   */
  columns(): Column[] {
    if (this.#listLength !== undefined) {
      return Array.from(
        { length: this.#listLength },
        (_, i) => ({ value: (row) => unwrap(listOf(row)?.[i]) }),
      );
    }
    const columns = uniqueNames(this.fields).map((header, i) => {
      return { header, value: (row: unknown) => this.fields[i].read(row) };
    });
    if (!this.#tree.root.hasValue) return columns;
    const header = columns.length > 0 ? "value" : "";
    return [...columns, { header, value: (row) => recordOf(row) ? undefined : unwrap(row) }];
  }

  /**
   * Whether a field or one of its ancestors is known. An ancestor's column shows it as part of its
   * JSON.
   */
  #isCovered(field: Field): boolean {
    return this.#known.has(field) || (!!field.parent?.parent && this.#isCovered(field.parent));
  }

  /**
   * The names of the fields of a later row that no column shows. Each name is reported only once.
   */
  lateFields(row: unknown): string[] {
    const names: string[] = [];
    const items = listOf(row);
    if (this.#listLength !== undefined && items) {
      while (this.#listLength < items.length) names.push(String(this.#listLength++));
      return names;
    }
    this.#tree.add(row, (field, value) => {
      if (value == null || this.#isCovered(field)) return;
      this.#known.add(field);
      names.push(field.name);
    });
    return names;
  }
}

/** The dotted keys of all rows, in first-seen order. */
export function keysOf(rows: readonly unknown[]): string[] {
  return [...new Set(new InferredFields(rows).fields.map((field) => field.name))];
}

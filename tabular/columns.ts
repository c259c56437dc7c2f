import { StandoutError } from "../base/error.ts";
import { inertLine, quote } from "../base/inert.ts";
import { type AllLimits, checkWidth } from "../base/limits.ts";
import { oneOf } from "../base/options.ts";
import { ABSENT, fieldNames, hasFields, pathReader, readField } from "../data/fields.ts";
import { ALIGNS, TRUNCATE_ATS } from "../text/layout.ts";
import type { ColumnOptions } from "./options.ts";

/** A checked column. */
export interface ColumnSpec extends Omit<ColumnOptions, "width"> {
  readonly key: string | undefined;
  readonly header: string;
  /** Gives `undefined` for an absent field. */
  readonly read: (row: unknown) => unknown;
  readonly fixed: number | undefined;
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
    fixed: typeof width === "number" ? checkWidth(width, "column width", limits) : undefined,
    fraction: fractionOf(width),
  };
}

export function checkColumns(columns: unknown, limits: AllLimits): ColumnSpec[] {
  if (Array.isArray(columns)) return columns.map((column) => checkColumn(column, limits));
  throw new StandoutError("option", `The columns must be a list, not ${quote(columns)}`);
}

interface Seen {
  /** Whether some row holds a value here that is not a record. */
  hasValue: boolean;
  readonly fields: Map<string, Seen>;
}

/** Deeper records are shown as JSON. */
const NESTING = 3;

function note(seen: Seen, value: unknown, depth: number): void {
  if (depth < NESTING && hasFields(value)) {
    for (const name of fieldNames(value)) {
      let field = seen.fields.get(name);
      if (!field) seen.fields.set(name, field = { hasValue: false, fields: new Map() });
      note(field, readField(value, name), depth + 1);
    }
  } else if (value != null) seen.hasValue = true;
}

/** The dotted keys of all rows, in first-seen order. */
export function keysOf(rows: readonly unknown[]): string[] {
  const root: Seen = { hasValue: false, fields: new Map() };
  for (const row of rows) note(root, row, 0);
  const list = (seen: Seen, prefix: string): string[] =>
    [...seen.fields].flatMap(([name, field]) => [
      ...(field.hasValue || field.fields.size === 0 ? [prefix + name] : []),
      ...list(field, `${prefix}${name}.`),
    ]);
  return [...new Set(list(root, ""))];
}

/** Columns for rows that come with none: fields of records, places in lists, or the value itself. */
export function inferColumns(rows: readonly unknown[]): unknown[] {
  if (rows.length > 0 && rows.every(Array.isArray)) {
    const length = rows.reduce((most: number, row) => Math.max(most, row.length), 0);
    return Array.from({ length }, (_, i) => ({ key: String(i), header: "" }));
  }
  const keys = keysOf(rows);
  if (rows.every((row) => row == null || hasFields(row))) return keys;
  const header = keys.length > 0 ? "value" : "";
  return [...keys, { header, value: (row: unknown) => hasFields(row) ? undefined : row }];
}

import { ABSENT, pathReader } from "../internal/data/fields.ts";
import { StandoutError } from "../internal/error.ts";
import { inertLine, quote } from "../internal/inert.ts";
import { type AllLimits, checkWidth } from "../internal/limits.ts";
import { oneOf } from "../internal/options.ts";
import { ALIGNS, TRUNCATE_ATS } from "../internal/text/layout.ts";
import type { ColumnOptions } from "./options.ts";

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

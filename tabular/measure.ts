import type { ColumnSpec } from "./columns.ts";

/** What is known about the cells of a column so far. It is updated as each cell is made. */
export interface Measure {
  /** The width of the widest cell. */
  widest: number;
  /** Whether any character may be two wide. */
  hasWide: boolean;
  hasNumber: boolean;
  hasNonNumber: boolean;
}

/** A column's options, and the measurements of its cells. */
export interface MeasuredColumn {
  readonly spec: ColumnSpec;
  readonly measure: Measure;
}

/** A column that has no cells yet. */
export function emptyColumn(spec: ColumnSpec): MeasuredColumn {
  return { spec, measure: { widest: 0, hasWide: false, hasNumber: false, hasNonNumber: false } };
}

export function isNumeric({ hasNumber, hasNonNumber }: Measure): boolean {
  return hasNumber && !hasNonNumber;
}

export function addMeasure(total: Measure, part: Measure): void {
  total.widest = Math.max(total.widest, part.widest);
  total.hasWide ||= part.hasWide;
  total.hasNumber ||= part.hasNumber;
  total.hasNonNumber ||= part.hasNonNumber;
}

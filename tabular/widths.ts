// Chooses the width of each column. docs/tables.md gives the rules, with examples.
import { isNumeric, type MeasuredColumn } from "./cells.ts";

/** Text narrower than this is hard to read, so wider columns shrink first. */
const READABLE_WIDTH = 10;

/** The column's fixed width, or else that of its content, kept between its `min` and `max`. */
function preferredWidth({ spec, measure }: MeasuredColumn): number {
  return spec.fixedWidth ?? Math.max(spec.min ?? 0, Math.min(measure.widest, spec.max ?? Infinity));
}

/** The width below which the column never shrinks, even if the table is then too wide. */
export function minimumWidth(column: MeasuredColumn): number {
  const { spec, measure } = column;
  // Wrapping must not lose text, so it needs room for a whole character, whatever the options say.
  const oneCharacter = spec.overflow === "wrap"
    ? Math.min(measure.widest, measure.hasWide ? 2 : 1)
    : Math.min(preferredWidth(column), 1);
  const least = spec.shrink === false ? preferredWidth(column) : spec.fixedWidth ?? spec.min ?? 0;
  return Math.max(least, oneCharacter);
}

/** The narrowest width at which the column is still easy to read. Numbers need their full width. */
function readableWidth(column: MeasuredColumn): number {
  const preferred = preferredWidth(column);
  const readable = isNumeric(column.measure) ? preferred : Math.min(preferred, READABLE_WIDTH);
  return Math.max(minimumWidth(column), readable);
}

/** The width that the column has when the table has no limit. */
function fullWidth(column: MeasuredColumn): number {
  return Math.max(preferredWidth(column), minimumWidth(column));
}

/** What the column needs for the table to count as fitting. A `fill` column need only be readable. */
function neededWidth(column: MeasuredColumn): number {
  return column.spec.fraction ? readableWidth(column) : fullWidth(column);
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, n) => total + n, 0);
}

/** The range that a column's width may take, and its share of the room relative to the others. */
interface Bounds {
  readonly min: number;
  readonly max: number;
  readonly weight: number;
}

/** Enough halvings to use up the precision of a floating-point number. */
const SEARCH_STEPS = 64;

/**
 * Divides `room` among columns. Each gets `scale × weight`, rounded down and kept within its bounds.
 * A binary search finds the largest scale at which the total fits.
 */
function distribute(bounds: readonly Bounds[], room: number): number[] {
  const widthsAt = (scale: number) =>
    bounds.map(({ min, max, weight }) => Math.max(min, Math.min(max, Math.floor(scale * weight))));
  const smallestWeight = bounds.reduce((smallest, { weight }) => Math.min(smallest, weight), 1);
  let low = 0;
  let high = (room + 1) / smallestWeight;
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const middle = (low + high) / 2;
    if (sum(widthsAt(middle)) <= room) low = middle;
    else high = middle;
  }
  // Room is left over if several columns would grow at the same scale and not all fit. The leftmost
  // columns get it. The 1e-9 guards against floating-point error in finding those columns.
  const widths = widthsAt(low);
  const nextWidths = widthsAt(high * (1 + 1e-9));
  let spare = room - sum(widths);
  for (let i = 0; i < widths.length && spare > 0; i++) {
    if (nextWidths[i] > widths[i]) {
      widths[i]++;
      spare--;
    }
  }
  return widths;
}

/** For a table that fits: `fill` and fraction columns share what the others leave. */
function grow(columns: readonly MeasuredColumn[], room: number): number[] {
  if (!columns.some(({ spec }) => spec.fraction)) return columns.map(fullWidth);
  const bounds = columns.map((column): Bounds => {
    const { fraction, max = Infinity } = column.spec;
    if (fraction) return { min: minimumWidth(column), max, weight: fraction };
    const width = fullWidth(column);
    return { min: width, max: width, weight: 1 };
  });
  return distribute(bounds, room);
}

/** For a table that is too wide: the widest columns shrink, and stay readable if all of them can. */
function shrink(columns: readonly MeasuredColumn[], room: number): number[] {
  const canStayReadable = sum(columns.map(readableWidth)) <= room;
  const bounds = columns.map((column): Bounds =>
    canStayReadable
      ? { min: readableWidth(column), max: neededWidth(column), weight: 1 }
      : { min: minimumWidth(column), max: readableWidth(column), weight: 1 }
  );
  return distribute(bounds, Math.max(0, room));
}

/** The room that a table has for its columns. */
export interface ColumnRoom {
  /** The maximum width of the table, or `undefined` for no limit. */
  readonly limit: number | undefined;
  /** The width that borders and separators take in a table of `count` columns. */
  readonly overhead: (count: number) => number;
}

/** The columns that remain when those marked `drop` have been left out as needed. */
export function chooseColumns(
  columns: readonly MeasuredColumn[],
  { limit = Infinity, overhead }: ColumnRoom,
): MeasuredColumn[] {
  const kept = new Set(columns);
  let needed = sum(columns.map(neededWidth));
  for (const column of columns.toReversed()) {
    if (column.spec.drop && kept.size > 1 && needed + overhead(kept.size) > limit) {
      kept.delete(column);
      needed -= neededWidth(column);
    }
  }
  return [...kept];
}

export function chooseWidths(
  columns: readonly MeasuredColumn[],
  { limit, overhead }: ColumnRoom,
): number[] {
  if (limit === undefined) return columns.map(fullWidth);
  const room = limit - overhead(columns.length);
  return sum(columns.map(neededWidth)) <= room ? grow(columns, room) : shrink(columns, room);
}

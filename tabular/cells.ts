// Turns values into cells, and keeps the measurements of each column.
import { toText } from "../internal/data/to_text.ts";
import type { AllLimits } from "../internal/limits.ts";
import { toLines, widest } from "../internal/text/layout.ts";
import { plain, Styled, styled, styledByValue, type Text } from "../internal/text/styled.ts";
import { isSimple } from "../internal/text/width.ts";
import type { ColumnSpec } from "./columns.ts";
import { escapeMarkdown } from "./markdown_text.ts";

/** A measured cell. `lines` is set only if the text has more than one line. */
export interface Cell {
  readonly text: Text;
  readonly width: number;
  readonly lines: readonly Text[] | undefined;
  readonly style: string | undefined;
  /** Whether a function chose `style`. */
  readonly isStyleComputed: boolean;
  /** In a Markdown table, the text before it was escaped. */
  readonly unescaped: Text | undefined;
}

export interface CellSettings {
  readonly limits: AllLimits;
  readonly ambiguousWide: boolean;
  readonly markdown: boolean;
  readonly placeholder: string | undefined;
}

/** What is known about the cells of a column so far. It is updated as each cell is made. */
export interface Measure {
  /** The width of the widest cell. */
  widest: number;
  /** Whether any cell has non-ASCII text, whose characters may be two columns wide. */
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

/** Turns a value into a cell, and updates the measurements of its column. */
export function cellOf(
  value: unknown,
  { measure, spec }: MeasuredColumn,
  style: string | undefined,
  { limits, ambiguousWide, markdown }: CellSettings,
): Cell {
  let text: Text;
  let width: number;
  let lines: Text[] | undefined;
  let unescaped: Text | undefined;
  // Most cells are one line of ASCII, whose width is its length.
  if (!markdown && (typeof value === "number" || (typeof value === "string" && isSimple(value)))) {
    text = String(value);
    width = text.length;
  } else {
    text = toText(value, limits);
    if (markdown) {
      unescaped = text;
      text = escapeMarkdown(text);
    }
    lines = toLines(text, ambiguousWide);
    width = widest(lines, ambiguousWide);
    measure.hasWide ||= lines.some((line) => !isSimple(plain(line)));
    if (lines.length === 1) {
      text = lines[0];
      lines = undefined;
    }
  }
  if (width > measure.widest) measure.widest = width;
  const isStyleComputed = typeof spec.style === "function";
  return { text, width, lines, style, isStyleComputed, unescaped };
}

function styleOf(
  { style }: ColumnSpec,
  value: unknown,
  row: unknown,
  limits: AllLimits,
): string | undefined {
  if (typeof style === "function") {
    // The function may return the cell's value itself, which need not be a string.
    const name = style(value, row);
    return name ? plain(toText(name, limits)) : undefined;
  }
  if (typeof style !== "object" || style === null) return style;
  // `style` maps values to style names. Null, lists and records are all looked up as "".
  const key = typeof value === "object" && !(value instanceof Styled) ? "" : String(value);
  return Object.hasOwn(style, key) ? style[key] : undefined;
}

/**
 * The cells of a `{% column %}` arrive as styled text, in which a number has to be recognised.
 * "1,234" and "2.4M" count only if the `number` filter wrote them, since data may mean a list or a
 * name.
 */
function showsNumber(text: Styled): boolean {
  if (!/^-?\d[\d,.]*[A-Z]?$/.test(plain(text))) return false;
  return /^-?\d+(\.\d+)?$/.test(plain(text)) ||
    text.pieces.some((piece) => typeof piece === "object" && piece?.kind === "number");
}

/** The cell that a row has in a column, formatted and with its style chosen. */
export function bodyCell(row: unknown, column: MeasuredColumn, settings: CellSettings): Cell {
  const { spec, measure } = column;
  const value = spec.read(row);
  const style = styleOf(spec, value, row, settings.limits);
  if (value == null) {
    return cellOf(spec.placeholder ?? settings.placeholder, column, style, settings);
  }
  const isNumber = typeof value === "number" || typeof value === "bigint" ||
    (value instanceof Styled && showsNumber(value));
  if (isNumber) measure.hasNumber = true;
  else measure.hasNonNumber = true;
  return cellOf(spec.format ? spec.format(value, row) : value, column, style, settings);
}

/** A cell's text, or one of its lines, in the cell's style. */
export function inStyleOf({ style, isStyleComputed }: Cell, text: Text): Text {
  return isStyleComputed ? styledByValue(style, text) : styled(style, text);
}

import type { AllLimits } from "../base/limits.ts";
import { toText } from "../data/to_text.ts";
import { toLines, widest } from "../text/layout.ts";
import { join, mapText, plain, split, Styled, type Text } from "../text/styled.ts";
import { isSimple } from "../text/width.ts";
import type { ColumnSpec } from "./columns.ts";
import type { Demand } from "./solve.ts";

/** A measured cell. `lines` is there only if there are several. */
export interface Cell {
  readonly text: Text;
  readonly width: number;
  readonly lines: readonly Text[] | undefined;
  readonly style: string | undefined;
}

export interface CellSettings {
  readonly limits: AllLimits;
  readonly ambiguousWide: boolean;
  readonly markdown: boolean;
  readonly placeholder: string | undefined;
}

/** Measures a value, and makes room for it in its column. */
export function cellOf(
  value: unknown,
  { measure }: Demand,
  style: string | undefined,
  { limits, ambiguousWide, markdown }: CellSettings,
): Cell {
  let text: Text;
  let width: number;
  let lines: Text[] | undefined;
  if (!markdown && (typeof value === "number" || typeof value === "string" && isSimple(value))) {
    text = String(value);
    width = text.length;
  } else {
    text = toText(value, limits);
    if (markdown) text = join(split(mapText(text, escapeMarkdown), "\n"), "<br>");
    lines = toLines(text, ambiguousWide);
    width = widest(lines, ambiguousWide);
    measure.hasWide ||= lines.some((line) => !isSimple(plain(line)));
    if (lines.length === 1) [text, lines] = [lines[0], undefined];
  }
  if (width > measure.natural) measure.natural = width;
  return { text, width, lines, style };
}

function escapeMarkdown(text: string): string {
  return text.replace(/[\\|]/g, "\\$&");
}

function styleOf({ style }: ColumnSpec, value: unknown, row: unknown): string | undefined {
  if (typeof style === "function") return style(value, row);
  if (typeof style !== "object" || style === null) return style;
  const key = typeof value === "object" && !(value instanceof Styled) ? "" : String(value);
  return Object.hasOwn(style, key) ? style[key] : undefined;
}

export function bodyCell(row: unknown, demand: Demand, settings: CellSettings): Cell {
  const { spec, measure } = demand;
  const value = spec.read(row);
  const style = styleOf(spec, value, row);
  if (value == null) {
    return cellOf(spec.placeholder ?? settings.placeholder, demand, style, settings);
  }
  // The cells of a `{% column %}` arrive as styled text, in which a number has to be recognised.
  const isNumber = typeof value === "number" || typeof value === "bigint" ||
    value instanceof Styled && /^-?\d+(\.\d+)?$/.test(plain(value));
  if (isNumber) measure.hasNumber = true;
  else measure.hasOther = true;
  return cellOf(spec.format ? spec.format(value, row) : value, demand, style, settings);
}

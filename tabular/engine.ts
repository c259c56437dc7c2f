import { listOf } from "../internal/data/shape.ts";
import { StandoutError } from "../internal/error.ts";
import { inertLine, quote } from "../internal/inert.ts";
import { type AllLimits, checkWidth, resolveLimits } from "../internal/limits.ts";
import { oneOf } from "../internal/suggest.ts";
import { join, type Text } from "../internal/text/styled.ts";
import { lineWidth } from "../internal/text/width.ts";
import { BORDERS, boxOf } from "./border.ts";
import {
  addMeasure,
  bodyCell,
  type Cell,
  cellOf,
  type CellSettings,
  emptyColumn,
  isNumeric,
  type MeasuredColumn,
} from "./cells.ts";
import { checkColumns, InferredFields } from "./columns.ts";
import { Grid, type GridSettings, type Slot } from "./grid.ts";
import type { TableOptions } from "./options.ts";
import { chooseWidths } from "./widths.ts";

export const TABLE_OPTIONS: readonly string[] = [
  "columns",
  "border",
  "width",
  "header",
  "headerStyle",
  "separator",
  "rowSeparators",
  "zebra",
  "placeholder",
  "ambiguousWide",
];

/** Facts about where a table is drawn. A table's `width` and `limits` options override these. */
export interface Surface {
  readonly width: number | undefined;
  readonly limits: AllLimits;
  readonly isStyled: boolean;
}

/**
 * Lays out a table, all at once or in batches of rows. Call `measure` and `updateWidths` for each
 * batch, then `head`, `body` and `foot` for the lines.
 */
export class TableEngine {
  readonly columns: readonly MeasuredColumn[];
  readonly #options: TableOptions;
  readonly #settings: CellSettings & GridSettings;
  readonly #maxWidth: number | undefined;
  readonly #headings: Cell[] | undefined;
  #footers: Cell[] | undefined;
  #grid: Grid | undefined;
  #rowsDrawn = 0;

  /** If the options name no columns, they are inferred from the rows in `sample`. */
  constructor(options: TableOptions, sample: readonly unknown[], surface: Surface) {
    for (const name of Object.keys(options)) {
      oneOf(name, [...TABLE_OPTIONS, "limits"], "table option");
    }
    const { width = surface.width, ambiguousWide = false, placeholder } = options;
    const limits = resolveLimits(options.limits, surface.limits);
    const border = oneOf(options.border ?? "none", BORDERS, "border");
    this.#options = options;
    this.#maxWidth = width === undefined || width === Infinity
      ? undefined
      : checkWidth(width, "table width", limits);
    this.#settings = {
      limits,
      ambiguousWide,
      placeholder,
      box: boxOf(border, ambiguousWide),
      markdown: border === "markdown",
      separator: inertLine(String(options.separator ?? "  ")),
      isStyled: surface.isStyled,
    };
    this.columns = checkColumns(options.columns ?? new InferredFields(sample).columns(), limits)
      .map(emptyColumn);
    const hasHeader = options.header !== false && this.columns.some(({ spec }) => spec.header);
    // Markdown has no table without a header row.
    if (hasHeader || border === "markdown") {
      this.#headings = this.columns.map((column) => {
        const style = column.spec.headerStyle ?? options.headerStyle ?? "table-header";
        return cellOf(hasHeader ? column.spec.header : "", column, style, this.#settings);
      });
    }
  }

  /** Turns rows into cells. The next `updateWidths` takes their sizes into account. */
  measure(rows: readonly unknown[]): Cell[][] {
    return rows.map((row) => this.columns.map((column) => bodyCell(row, column, this.#settings)));
  }

  /**
   * Turns a row into cells now, but defers their effect on the column widths until the returned
   * function is called. A row that is never printed then widens no column.
   */
  hold(row: unknown): () => Cell[] {
    const own = this.columns.map(({ spec }) => emptyColumn(spec));
    const cells = own.map((column) => bodyCell(row, column, this.#settings));
    return () => {
      own.forEach(({ measure }, i) => addMeasure(this.columns[i].measure, measure));
      return cells;
    };
  }

  measureFooter(rows: readonly unknown[]): void {
    if (this.columns.every(({ spec }) => spec.footer === undefined)) return;
    this.#footers = this.columns.map((column) => {
      const { footer } = column.spec;
      const value = typeof footer === "function" ? footer(rows) : footer;
      return cellOf(value, column, "table-footer", this.#settings);
    });
  }

  /**
   * Chooses the column widths from the cells measured so far. Earlier rows may be printed already,
   * so the old widths are kept if a column would become narrower or be dropped.
   */
  updateWidths(): void {
    const { box, separator, ambiguousWide } = this.#settings;
    // With a border, each column adds "│ " before it and " " after it, and one "│" ends the line.
    const overhead = (count: number) =>
      box.side ? 3 * count + 1 : lineWidth(separator, ambiguousWide) * (count - 1);
    const widths = chooseWidths(this.columns, this.#maxWidth, overhead);
    const slots = this.columns.flatMap(({ spec, measure }, index): Slot[] => {
      const align = spec.align ?? (isNumeric(measure) ? "right" : "left");
      const width = widths[index];
      return width === undefined ? [] : [{ index, spec, width, align, before: 0, after: 0 }];
    });
    const old = this.#grid?.slots;
    if (old && old.length !== slots.length) return;
    if (old?.some(({ width }, i) => slots[i].width < width)) return;
    const anchored = slots.findIndex(({ spec }) => spec.anchor === "right");
    if (anchored >= 0 && this.#maxWidth !== undefined) {
      const used = slots.reduce((total, { width }) => total + width, overhead(slots.length));
      const slack = Math.max(0, this.#maxWidth - used);
      if (anchored === 0) slots[0].before = slack;
      else slots[anchored - 1].after = slack;
    }
    this.#grid = new Grid(slots, this.#settings);
  }

  /** The top border, the headings and the line under them. */
  head(): Text[] {
    const lines = this.#grid!.rule("top");
    if (!this.#headings) return lines;
    this.#grid!.drawRow(this.#headings, lines);
    const isRuled = this.#settings.box.side || this.#options.rowSeparators;
    return isRuled ? [...lines, ...this.#grid!.rule("middle")] : lines;
  }

  body(rows: readonly Cell[][]): Text[] {
    const { rowSeparators, zebra } = this.#options;
    const rule = rowSeparators && !this.#settings.markdown ? this.#grid!.rule("middle") : [];
    const lines: Text[] = [];
    for (const cells of rows) {
      if (this.#rowsDrawn > 0 && rule.length > 0) lines.push(rule[0]);
      const isShaded = zebra && this.#rowsDrawn % 2 === 1;
      this.#grid!.drawRow(cells, lines, isShaded ? "table-zebra" : undefined);
      this.#rowsDrawn++;
    }
    return lines;
  }

  /** The footer row, with the line above it, and the bottom border. */
  foot(): Text[] {
    const isRuled = this.#footers && this.#rowsDrawn > 0 && !this.#settings.markdown;
    const lines = isRuled ? this.#grid!.rule("middle") : [];
    if (this.#footers) this.#grid!.drawRow(this.#footers, lines);
    return [...lines, ...this.#grid!.rule("bottom")];
  }
}

export function toRows(rows: unknown): readonly unknown[] {
  const list = listOf(rows);
  if (list) return list;
  if (typeof rows === "object" && rows !== null && Symbol.iterator in rows) {
    return Array.from(rows as Iterable<unknown>);
  }
  throw new StandoutError("data", `A table needs a list of rows, not ${quote(rows)}`);
}

/** A whole table, with no newline at its end. */
export function layOut(rows: readonly unknown[], options: TableOptions, surface: Surface): Text {
  const engine = new TableEngine(options, rows, surface);
  if (engine.columns.length === 0) return "";
  const cells = engine.measure(rows);
  engine.measureFooter(rows);
  engine.updateWidths();
  return join(engine.head().concat(engine.body(cells), engine.foot()), "\n");
}

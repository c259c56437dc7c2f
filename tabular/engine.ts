import { listOf } from "../internal/data/shape.ts";
import { StandoutError } from "../internal/error.ts";
import { inertLine, quote } from "../internal/inert.ts";
import { type AllLimits, checkWidth, resolveLimits } from "../internal/limits.ts";
import { oneOf } from "../internal/suggest.ts";
import { widest, wrapText } from "../internal/text/layout.ts";
import { join, plain, type Text } from "../internal/text/styled.ts";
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
import { fitEscaped } from "./markdown_text.ts";
import type { TableOptions } from "./options.ts";
import { chooseColumns, chooseWidths, minimumWidth } from "./widths.ts";

export const TABLE_OPTIONS: readonly string[] = [
  "columns",
  "border",
  "width",
  "indent",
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
 * Lays out a table, all at once with `whole`, or in batches of rows. Call `measure` and
 * `updateWidths` for each batch, then `head`, `body` and `foot` for the lines.
 */
export class TableEngine {
  readonly columns: readonly MeasuredColumn[];
  readonly #options: TableOptions;
  readonly #settings: CellSettings & GridSettings;
  /** The maximum width of a line, not counting the margin. */
  readonly #maxWidth: number | undefined;
  readonly #margin: string;
  readonly #headings: Cell[] | undefined;
  #footers: Cell[] | undefined;
  #grid: Grid | undefined;
  #rowsDrawn = 0;
  /** The width of the widest line of text below a row. */
  #widestBelow = 0;
  /** Whether the last row that was drawn has text below it. */
  #isAfterBelow = false;

  /** If the options name no columns, they are inferred from the rows in `sample`. */
  constructor(options: TableOptions, sample: readonly unknown[], surface: Surface) {
    for (const name of Object.keys(options)) {
      oneOf(name, [...TABLE_OPTIONS, "limits"], "table option");
    }
    const { width = surface.width, ambiguousWide = false, placeholder } = options;
    const limits = resolveLimits(options.limits, surface.limits);
    const border = oneOf(options.border ?? "none", BORDERS, "border");
    this.#options = options;
    const indent = checkWidth(options.indent ?? 0, "indent", limits);
    this.#margin = " ".repeat(indent);
    this.#maxWidth = width === undefined || width === Infinity
      ? undefined
      : Math.max(0, checkWidth(width, "table width", limits) - indent);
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

  /** With a border, each column adds "│ " before it and " " after it, and one "│" ends the line. */
  #overhead(count: number): number {
    const { box, separator, ambiguousWide } = this.#settings;
    return box.side ? 3 * count + 1 : lineWidth(separator, ambiguousWide) * (count - 1);
  }

  /** The width that the text below a row may take, or `undefined` for no limit. */
  get roomBelow(): number | undefined {
    if (this.#maxWidth === undefined) return undefined;
    return Math.max(1, this.#maxWidth - this.#overhead(1));
  }

  /** Wraps the text that goes below a row. The next `updateWidths` makes room for its lines. */
  #measureBelow(text: Text): Text[] {
    if (plain(text).trim() === "") return [];
    const { ambiguousWide, markdown } = this.#settings;
    const room = this.roomBelow ?? Infinity;
    const wrap = (width: number) => wrapText(text, width, ambiguousWide);
    const lines = markdown ? fitEscaped(wrap, room, ambiguousWide) : wrap(room);
    this.#widestBelow = Math.max(this.#widestBelow, widest(lines, ambiguousWide));
    return lines;
  }

  /**
   * Chooses the column widths from the cells measured so far. Earlier rows may be printed already,
   * so the old widths are kept if a column would become narrower or be dropped. The exception is
   * when they would cut a column with `shrink: false`: the same columns then get new widths.
   */
  updateWidths(): void {
    const room = { limit: this.#maxWidth, overhead: (count: number) => this.#overhead(count) };
    const old = this.#grid?.slots;
    const mustWiden = old?.some(({ index, spec, width }) =>
      spec.shrink === false && width < minimumWidth(this.columns[index])
    );
    const shown = old && mustWiden
      ? old.map(({ index }) => this.columns[index])
      : chooseColumns(this.columns, room);
    const widths = chooseWidths(shown, room);
    if (old && !mustWiden) {
      if (old.length !== shown.length || old.some(({ width }, i) => widths[i] < width)) return;
    }
    const widthOf = new Map(shown.map((column, i) => [column, widths[i]]));
    const slots = this.columns.flatMap((column, index): Slot[] => {
      const { spec, measure } = column;
      const align = spec.align ?? (isNumeric(measure) ? "right" : "left");
      const width = widthOf.get(column);
      return width === undefined ? [] : [{ index, spec, width, align, before: 0, after: 0 }];
    });
    const innerWidth = this.#addSlack(slots) - this.#overhead(1);
    this.#grid = new Grid(slots, innerWidth, this.#settings);
  }

  /**
   * Adds the spaces that push anchored columns to the edge, and those that make the table as wide
   * as the text below its rows. Returns the width of the table.
   */
  #addSlack(slots: readonly Slot[]): number {
    let used = slots.reduce((total, { width }) => total + width, this.#overhead(slots.length));
    const anchored = slots.findIndex(({ spec }) => spec.anchor === "right");
    const neededBelow = this.#widestBelow > 0 ? this.#widestBelow + this.#overhead(1) : 0;
    if (anchored >= 0) {
      const slack = Math.max(0, (this.#maxWidth ?? neededBelow) - used);
      if (anchored === 0) slots[0].before = slack;
      else slots[anchored - 1].after = slack;
      used += slack;
    }
    if (this.#widestBelow === 0 || neededBelow <= used) return used;
    slots.at(-1)!.after = neededBelow - used;
    return neededBelow;
  }

  #indented(lines: Text[]): Text[] {
    const margin = this.#margin;
    return margin ? lines.map((line) => plain(line) ? join([margin, line]) : line) : lines;
  }

  /** The top border, the headings and the line under them. */
  head(): Text[] {
    const lines = this.#grid!.rule("top");
    if (this.#headings) {
      this.#grid!.drawRow(this.#headings, lines);
      const isRuled = this.#settings.box.side || this.#options.rowSeparators;
      if (isRuled) lines.push(...this.#grid!.rule("middle"));
    }
    return this.#indented(lines);
  }

  /** `below` has, for each row, the lines to draw under it. */
  body(rows: readonly Cell[][], below?: readonly Text[][]): Text[] {
    const grid = this.#grid!;
    const isRuled = this.#options.rowSeparators && !this.#settings.markdown;
    const [rule] = isRuled ? grid.rule("middle") : [];
    const lines: Text[] = [];
    for (let i = 0; i < rows.length; i++) {
      if (this.#rowsDrawn > 0 && rule !== undefined) {
        lines.push(this.#isAfterBelow ? grid.rule("middle", { isAfterBelow: true })[0] : rule);
      }
      const stripe = this.#options.zebra && this.#rowsDrawn % 2 === 1 ? "table-zebra" : undefined;
      grid.drawRow(rows[i], lines, stripe);
      if (below) {
        grid.drawBelow(below[i], lines, stripe);
        this.#isAfterBelow = below[i].length > 0;
      }
      this.#rowsDrawn++;
    }
    return this.#indented(lines);
  }

  /** The footer row, with the line above it, and the bottom border. */
  foot(): Text[] {
    const grid = this.#grid!;
    const isAfterBelow = this.#isAfterBelow;
    if (!this.#footers) return this.#indented(grid.rule("bottom", { isAfterBelow }));
    const isRuled = this.#rowsDrawn > 0 && !this.#settings.markdown;
    const lines = isRuled ? grid.rule("middle", { isAfterBelow }) : [];
    grid.drawRow(this.#footers, lines);
    return this.#indented([...lines, ...grid.rule("bottom")]);
  }

  /** The whole table, with no newline at its end. `below` has the text to show under each row. */
  whole(rows: readonly unknown[], below?: readonly Text[]): Text {
    if (this.columns.length === 0) return "";
    const cells = this.measure(rows);
    const linesBelow = below?.map((text) => this.#measureBelow(text));
    this.measureFooter(rows);
    this.updateWidths();
    return join(this.head().concat(this.body(cells, linesBelow), this.foot()), "\n");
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
  return new TableEngine(options, rows, surface).whole(rows);
}

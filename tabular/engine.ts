import { StandoutError } from "../base/error.ts";
import { inertLine, quote } from "../base/inert.ts";
import { type AllLimits, checkWidth, resolveLimits } from "../base/limits.ts";
import { oneOf } from "../base/options.ts";
import { join, type Text } from "../text/styled.ts";
import { lineWidth } from "../text/width.ts";
import { BORDERS, boxOf } from "./border.ts";
import { bodyCell, type Cell, cellOf, type CellSettings } from "./cells.ts";
import { checkColumns, inferColumns } from "./columns.ts";
import { Grid, type GridSettings, type Slot } from "./grid.ts";
import type { TableOptions } from "./options.ts";
import { type Demand, demandOf, isNumeric, solve } from "./solve.ts";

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

/** Where a table is drawn. Its own `width` and `limits` options win. */
export interface Surface {
  readonly width: number | undefined;
  readonly limits: AllLimits;
  readonly isStyled: boolean;
}

/** Lays out rows, all at once or batch by batch: `measure`, then `head`, `body` and `foot`. */
export class TableEngine {
  readonly demands: readonly Demand[];
  readonly #options: TableOptions;
  readonly #settings: CellSettings & GridSettings;
  readonly #limit: number | undefined;
  readonly #headings: Cell[] | undefined;
  #footers: Cell[] | undefined;
  #grid: Grid | undefined;
  #drawn = 0;

  /** `sample` gives the columns where the options do not. */
  constructor(options: TableOptions, sample: readonly unknown[], surface: Surface) {
    for (const name of Object.keys(options)) {
      oneOf(name, [...TABLE_OPTIONS, "limits"], "table option");
    }
    const { width = surface.width, ambiguousWide = false, placeholder } = options;
    const limits = resolveLimits(options.limits, surface.limits);
    const border = oneOf(options.border ?? "none", BORDERS, "border");
    this.#options = options;
    this.#limit = width === undefined || width === Infinity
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
    this.demands = checkColumns(options.columns ?? inferColumns(sample), limits).map(demandOf);
    const hasHeader = options.header !== false && this.demands.some(({ spec }) => spec.header);
    // Markdown has no table without a header row.
    if (!hasHeader && border !== "markdown") return;
    this.#headings = this.demands.map((demand) => {
      const style = demand.spec.headerStyle ?? options.headerStyle ?? "table-header";
      return cellOf(hasHeader ? demand.spec.header : "", demand, style, this.#settings);
    });
  }

  /** The cells of rows. Columns make room for them at the next `solve`. */
  measure(rows: readonly unknown[]): Cell[][] {
    return rows.map((row) => this.demands.map((demand) => bodyCell(row, demand, this.#settings)));
  }

  measureFooter(rows: readonly unknown[]): void {
    if (this.demands.every(({ spec }) => spec.footer === undefined)) return;
    this.#footers = this.demands.map((demand) => {
      const { footer } = demand.spec;
      const value = typeof footer === "function" ? footer(rows) : footer;
      return cellOf(value, demand, "table-footer", this.#settings);
    });
  }

  /** Fixes the widths. Once lines are out, columns may widen but never narrow or leave. */
  solve(): void {
    const { box, separator, ambiguousWide } = this.#settings;
    const overhead = (count: number) =>
      box.side ? 3 * count + 1 : lineWidth(separator, ambiguousWide) * (count - 1);
    const widths = solve(this.demands, this.#limit, overhead);
    const slots = this.demands.flatMap(({ spec, measure }, index): Slot[] => {
      const align = spec.align ?? (isNumeric(measure) ? "right" : "left");
      const width = widths[index];
      return width === undefined ? [] : [{ index, spec, width, align, before: 0, after: 0 }];
    });
    const old = this.#grid?.slots;
    const keeps = (slot: Slot, i: number) => slots[i].width >= slot.width;
    if (old && (old.length !== slots.length || !old.every(keeps))) return;
    const anchored = slots.findIndex(({ spec }) => spec.anchor === "right");
    if (anchored >= 0 && this.#limit !== undefined) {
      const used = slots.reduce((total, { width }) => total + width, overhead(slots.length));
      const slack = Math.max(0, this.#limit - used);
      if (anchored === 0) slots[0].before = slack;
      else slots[anchored - 1].after = slack;
    }
    this.#grid = new Grid(slots, this.#settings);
  }

  head(): Text[] {
    const lines = this.#grid!.rule("top");
    if (!this.#headings) return lines;
    this.#grid!.row(this.#headings, lines);
    const isRuled = this.#settings.box.side || this.#options.rowSeparators;
    return isRuled ? [...lines, ...this.#grid!.rule("middle")] : lines;
  }

  body(rows: readonly Cell[][]): Text[] {
    const { rowSeparators, zebra } = this.#options;
    const rule = rowSeparators && !this.#settings.markdown ? this.#grid!.rule("middle") : [];
    const lines: Text[] = [];
    for (const cells of rows) {
      if (this.#drawn > 0 && rule.length > 0) lines.push(rule[0]);
      this.#grid!.row(cells, lines, zebra && this.#drawn % 2 ? "table-zebra" : undefined);
      this.#drawn++;
    }
    return lines;
  }

  foot(): Text[] {
    const isRuled = this.#footers && this.#drawn > 0 && !this.#settings.markdown;
    const lines = isRuled ? this.#grid!.rule("middle") : [];
    if (this.#footers) this.#grid!.row(this.#footers, lines);
    return [...lines, ...this.#grid!.rule("bottom")];
  }
}

export function toRows(rows: unknown): readonly unknown[] {
  if (Array.isArray(rows)) return rows;
  if (typeof rows === "object" && rows !== null && Symbol.iterator in rows) {
    return Array.from(rows as Iterable<unknown>);
  }
  throw new StandoutError("data", `A table needs a list of rows, not ${quote(rows)}`);
}

/** A whole table, with no newline at its end. */
export function layOut(rows: readonly unknown[], options: TableOptions, surface: Surface): Text {
  const engine = new TableEngine(options, rows, surface);
  if (engine.demands.length === 0) return "";
  const cells = engine.measure(rows);
  engine.measureFooter(rows);
  engine.solve();
  return join(engine.head().concat(engine.body(cells), engine.foot()), "\n");
}

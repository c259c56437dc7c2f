import {
  type Align,
  leftGap,
  padLine,
  toLines,
  truncateLine,
  wrapLine,
  wrapText,
} from "../internal/text/layout.ts";
import { reflow } from "../internal/text/reflow.ts";
import { join, plain, styled, type Text, trimEnd } from "../internal/text/styled.ts";
import { lineWidth } from "../internal/text/width.ts";
import type { Box } from "./border.ts";
import { type Cell, inStyleOf } from "./cells.ts";
import type { ColumnSpec } from "./columns.ts";
import { fitEscaped } from "./markdown_text.ts";

/** A column that is shown, with its final width. */
export interface Slot {
  /** Its index in a row's cells, which include those of dropped columns. */
  readonly index: number;
  readonly spec: ColumnSpec;
  readonly width: number;
  readonly align: Align;
  /** Extra spaces around the column, for anchoring and for wide text below a row. */
  before: number;
  after: number;
}

export interface GridSettings {
  readonly box: Box;
  readonly separator: string;
  readonly ambiguousWide: boolean;
  readonly markdown: boolean;
  /** If false, no styles are applied, so the lines stay plain strings, which is faster. */
  readonly isStyled: boolean;
}

/** Padding is needed for every cell, so the usual lengths are made once. */
const SPACES = Array.from({ length: 128 }, (_, count) => " ".repeat(count));

function spaces(count: number): string {
  return SPACES[count] ?? " ".repeat(count);
}

/** For each slot, the lines of its cell after wrapping or truncating, if it needed either. */
type FittedCells = (readonly Text[] | undefined)[];

/** Joins the pieces of a line. Concatenating strings is fast, so only styled text needs a list. */
class LineBuilder {
  #parts: Text[] | undefined;
  /** The plain text since the last styled piece. */
  #tail = "";

  add(text: Text): void {
    if (typeof text === "string") {
      this.#tail += text;
    } else {
      this.#parts ??= [];
      this.#parts.push(this.#tail, text);
      this.#tail = "";
    }
  }

  finish(): Text {
    return this.#parts ? join([...this.#parts, this.#tail]) : this.#tail;
  }
}

/** Draws rows and horizontal lines, once the column widths are chosen. */
export class Grid {
  readonly slots: readonly Slot[];
  /** The width of a line, without the border and the space beside it. */
  readonly #innerWidth: number;
  readonly #settings: GridSettings;
  readonly #side: Text;
  readonly #between: Text;

  constructor(slots: readonly Slot[], innerWidth: number, settings: GridSettings) {
    const { box, separator } = settings;
    this.slots = slots;
    this.#innerWidth = innerWidth;
    this.#settings = settings;
    this.#side = this.#style("table-border", box.side);
    if (box.side) this.#between = join([" ", this.#side, " "]);
    else if (separator.trim() === "") this.#between = separator;
    else this.#between = this.#style("table-border", separator);
  }

  #style(name: string | undefined, text: Text): Text {
    return this.#settings.isStyled && text !== "" ? styled(name, text) : text;
  }

  /** A horizontal line, as a list that is empty if the border has no line there. */
  rule(which: "top" | "middle" | "bottom", { isAfterBelow = false } = {}): Text[] {
    const { box } = this.#settings;
    let line: string;
    if (box[which]) {
      const [left, dash, crossing, right] = box[which];
      // Text below a row has no lines between columns, so no crossing points up at it.
      const withoutUpperArm = which === "middle" ? box.top[2] : dash;
      line = left + this.#segments(dash).join(isAfterBelow ? withoutUpperArm : crossing) + right;
    } else if (!box.side && which === "middle") line = this.#borderlessRule();
    else return [];
    return [this.#style("table-border", line.trimEnd())];
  }

  /** Each column's part of a horizontal border. */
  #segments(dash: string): string[] {
    return this.slots.map(({ width, before, after, align }) => {
      // The 2 is for the space on each side of a cell.
      const segment = dash.repeat(before + width + after + 2);
      if (!this.#settings.markdown || align === "left" || segment.length < 3) return segment;
      // Markdown marks a column's alignment with colons.
      const inner = segment.slice(2);
      return align === "center" ? `:${inner}:` : `-${inner}:`;
    });
  }

  /** A dash under each column, with the separator between them. */
  #borderlessRule(): string {
    const { separator, ambiguousWide } = this.#settings;
    const dash = ambiguousWide ? "-" : "─";
    return this.slots
      .map(({ width, before, after }) => spaces(before) + dash.repeat(width) + spaces(after))
      .join(separator);
  }

  /** Wraps or truncates each line, as the column asks. */
  #fitLines(lines: readonly Text[], spec: ColumnSpec, width: number): Text[] {
    const { ambiguousWide } = this.#settings;
    const { truncateAt: at, ellipsis } = spec;
    return spec.overflow === "wrap"
      ? lines.flatMap((line) => wrapLine(line, width, ambiguousWide))
      : lines.map((line) => truncateLine(line, width, { at, ellipsis, ambiguousWide }));
  }

  #fitMarkdown(unescaped: Text, { spec, width }: Slot): Text[] {
    const { ambiguousWide } = this.#settings;
    const all = toLines(unescaped, ambiguousWide);
    const lines = spec.overflow === "wrap" ? all : [join(all, " ")];
    return fitEscaped((room) => this.#fitLines(lines, spec, room), width, ambiguousWide);
  }

  /** The lines of a cell, wrapped or truncated to the width of its column. */
  #fit({ text, lines, unescaped }: Cell, slot: Slot): readonly Text[] {
    if (unescaped !== undefined) return this.#fitMarkdown(unescaped, slot);
    // Rendered Markdown is laid out again for the column, and so is never cut.
    const reflowed = reflow(text, slot.width, { isBoxed: true });
    if (reflowed !== text) return wrapText(reflowed, slot.width, this.#settings.ambiguousWide);
    return this.#fitLines(lines ?? [text], slot.spec, slot.width);
  }

  /** Adds the lines of one row to `out`. `stripe` is a style for everything inside the border. */
  drawRow(cells: readonly Cell[], out: Text[], stripe?: string): void {
    const { slots } = this;
    // Most cells are one line that fits, and need no work. Only the others get an entry here.
    let fitted: FittedCells | undefined;
    let height = 1;
    for (let i = 0; i < slots.length; i++) {
      const cell = cells[slots[i].index];
      if (!cell.lines && cell.width <= slots[i].width) continue;
      const lines = this.#fit(cell, slots[i]);
      fitted ??= [];
      fitted[i] = lines;
      height = Math.max(height, lines.length);
    }
    for (let lineIndex = 0; lineIndex < height; lineIndex++) {
      out.push(this.#addSides(this.#rowLine(cells, fitted, lineIndex), stripe));
    }
  }

  /** Adds lines that run across all columns to `out`. They must fit already. */
  drawBelow(lines: readonly Text[], out: Text[], stripe?: string): void {
    const { ambiguousWide } = this.#settings;
    for (const line of lines) {
      const padded = padLine(line, this.#innerWidth, { ambiguousWide });
      out.push(this.#addSides(this.#side ? join([" ", padded, " "]) : padded, stripe));
    }
  }

  /** One line of a row, without the left and right border. */
  #rowLine(cells: readonly Cell[], fitted: FittedCells | undefined, lineIndex: number): Text {
    const { slots } = this;
    const line = new LineBuilder();
    if (this.#side) line.add(" ");
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i];
      const cell = cells[slot.index];
      const lines = fitted?.[i];
      let text: Text = "";
      let textWidth = 0;
      if (lines) {
        text = lines[lineIndex] ?? "";
        textWidth = lineWidth(plain(text), this.#settings.ambiguousWide);
      } else if (lineIndex === 0) {
        text = cell.text;
        textWidth = cell.width;
      }
      const gap = Math.max(0, slot.width - textWidth);
      const left = leftGap(gap, slot.align);
      if (i > 0) line.add(this.#between);
      line.add(spaces(slot.before + left));
      line.add(cell.style && this.#settings.isStyled && text !== "" ? inStyleOf(cell, text) : text);
      line.add(spaces(gap - left + slot.after));
    }
    if (this.#side) line.add(" ");
    return line.finish();
  }

  #addSides(inside: Text, stripe: string | undefined): Text {
    const side = this.#side;
    // A stripe keeps its trailing spaces, or its right edge would be ragged.
    if (stripe && this.#settings.isStyled) return join([side, styled(stripe, inside), side]);
    if (!side) return trimEnd(inside, " ");
    return typeof side === "string" && typeof inside === "string"
      ? side + inside + side
      : join([side, inside, side]);
  }
}

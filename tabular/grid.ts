import { type Align, leftGap, truncateLine, wrapLine } from "../text/layout.ts";
import { join, plain, styled, type Text, trimEnd } from "../text/styled.ts";
import { lineWidth } from "../text/width.ts";
import type { Box } from "./border.ts";
import type { Cell } from "./cells.ts";
import type { ColumnSpec } from "./columns.ts";

/** A column that is shown, with its solved width. */
export interface Slot {
  /** Its place among a row's cells. */
  readonly index: number;
  readonly spec: ColumnSpec;
  readonly width: number;
  readonly align: Align;
  /** Spaces before and after it that push anchored columns to the edge. */
  before: number;
  after: number;
}

export interface GridSettings {
  readonly box: Box;
  readonly separator: string;
  readonly ambiguousWide: boolean;
  readonly markdown: boolean;
  /** Without this, no span is made, and the lines are plain strings. */
  readonly isStyled: boolean;
}

const SPACES = Array.from({ length: 128 }, (_, count) => " ".repeat(count));

function spaces(count: number): string {
  return SPACES[count] ?? " ".repeat(count);
}

/** Draws rows and rules for solved widths. */
export class Grid {
  readonly slots: readonly Slot[];
  readonly #settings: GridSettings;
  readonly #side: Text;
  readonly #between: Text;

  constructor(slots: readonly Slot[], settings: GridSettings) {
    const { box, separator } = settings;
    this.slots = slots;
    this.#settings = settings;
    this.#side = box.side && this.#style("table-border", box.side);
    this.#between = box.side
      ? join([" ", this.#side, " "])
      : this.#style(separator.trim() && "table-border", separator);
  }

  #style(name: string | undefined, text: Text): Text {
    return this.#settings.isStyled && text !== "" ? styled(name, text) : text;
  }

  /** A horizontal line; none where the border has no such rule. */
  rule(which: "top" | "middle" | "bottom"): Text[] {
    const { box, markdown, separator, ambiguousWide } = this.#settings;
    const [left = "", line, cross, right = ""] = box[which];
    if (!line && (box.side || which !== "middle")) return [];
    const spans = this.slots.map(({ width, before, after, align }) => {
      if (!line) return spaces(before) + (ambiguousWide ? "-" : "─").repeat(width) + spaces(after);
      const span = line.repeat(before + width + after + 2);
      if (!markdown || align === "left" || span.length < 3) return span;
      return `${align === "center" ? ":" : "-"}${span.slice(2)}:`;
    });
    return [this.#style("table-border", (left + spans.join(cross ?? separator) + right).trimEnd())];
  }

  #fit({ text, lines }: Cell, { spec, width }: Slot): readonly Text[] {
    const { ambiguousWide } = this.#settings;
    const { truncateAt: at, ellipsis } = spec;
    return spec.overflow === "wrap"
      ? (lines ?? [text]).flatMap((line) => wrapLine(line, width, ambiguousWide))
      : (lines ?? [text]).map((line) => truncateLine(line, width, { at, ellipsis, ambiguousWide }));
  }

  /** Adds the lines of one row to `out`. `stripe` is a style for all of it inside the border. */
  row(cells: readonly Cell[], out: Text[], stripe?: string): void {
    const { slots } = this;
    let fitted: (readonly Text[] | undefined)[] | undefined;
    let height = 1;
    for (let i = 0; i < slots.length; i++) {
      const cell = cells[slots[i].index];
      if (!cell.lines && cell.width <= slots[i].width) continue;
      height = Math.max(height, ((fitted ??= [])[i] = this.#fit(cell, slots[i])).length);
    }
    for (let y = 0; y < height; y++) {
      // Strings are run together as they come; only a span needs the list.
      let parts: Text[] | undefined;
      let run = this.#side ? " " : "";
      for (let i = 0; i < slots.length; i++) {
        const slot = slots[i];
        const cell = cells[slot.index];
        const lines = fitted?.[i];
        const line = lines ? lines[y] ?? "" : y === 0 ? cell.text : "";
        const used = lines || y > 0
          ? lineWidth(plain(line), this.#settings.ambiguousWide)
          : cell.width;
        const gap = Math.max(0, slot.width - used);
        const left = leftGap(gap, slot.align);
        const text = cell.style ? this.#style(cell.style, line) : line;
        if (i > 0 && typeof this.#between === "string") run += this.#between;
        else if (i > 0) {
          (parts ??= []).push(run, this.#between);
          run = "";
        }
        run += spaces(slot.before + left);
        if (typeof text === "string") run += text;
        else {
          (parts ??= []).push(run, text);
          run = "";
        }
        run += spaces(gap - left + slot.after);
      }
      if (this.#side) run += " ";
      out.push(this.#frame(parts ? join([...parts, run]) : run, stripe));
    }
  }

  #frame(inside: Text, stripe: string | undefined): Text {
    const side = this.#side;
    // A stripe keeps its trailing spaces, or its right edge would be ragged.
    if (stripe && this.#settings.isStyled) return join([side, styled(stripe, inside), side]);
    if (!side) return trimEnd(inside, " ");
    return typeof side === "string" && typeof inside === "string"
      ? side + inside + side
      : join([side, inside, side]);
  }
}

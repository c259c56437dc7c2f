import { StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import { DEFAULT_LIMITS, guardStack } from "../base/limits.ts";
import { systemHost } from "../host/system.ts";
import { widthOf } from "../host/terminal.ts";
import { join, plain, type Text } from "../text/styled.ts";
import { layOut, type Surface, TableEngine, toRows } from "./engine.ts";
import type { Column, TableOptions } from "./options.ts";

function stdout(): Surface {
  return { width: widthOf(systemHost, "stdout"), limits: DEFAULT_LIMITS, isStyled: false };
}

/**
 * Lays out rows as plain text, with no newline at the end. For styles, hand the same options to a
 * view or a template.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { table } from "@standout/core/tabular";
 *
 * assert.equal(table([{ id: 7, title: "Tea" }]), "id  title\n 7  Tea");
 * ```
 */
export function table<T>(rows: Iterable<T>, options: TableOptions<NoInfer<T>> = {}): string {
  return guardStack(() => plain(layOut(toRows(rows), options as TableOptions, stdout())));
}

/** Formats a table piece by piece. No piece ends in a newline; one that is not there is `""`. */
export interface RowFormatter<T> {
  /** The top border and the headings. */
  header(): string;
  /** One row. */
  row(row: T): string;
  /** The footer row, worked out from `rows`, and the bottom border. */
  footer(rows?: readonly T[]): string;
}

/** A formatter for one row at a time. Each column needs a `width`, since no row is seen ahead. */
export function rowFormatter<T = unknown>(
  options: TableOptions<T> & { readonly columns: readonly Column<T>[] },
): RowFormatter<T> {
  const engine = new TableEngine(options as TableOptions, [], stdout());
  for (const { spec } of engine.demands) {
    if (spec.fixed !== undefined || spec.fraction) continue;
    throw new StandoutError("option", `The column ${quote(spec.header)} needs a width`, {
      hint: "Give it one, or use table(), which measures all rows first.",
    });
  }
  engine.solve();
  const show = (lines: Text[]) => plain(join(lines, "\n"));
  return {
    header: () => show(engine.head()),
    row(row) {
      const cells = engine.measure([row]);
      // The row says whether a column holds numbers and, with no limit, how wide "fill" must be.
      engine.solve();
      return show(engine.body(cells));
    },
    footer(rows = []) {
      engine.measureFooter(rows);
      return show(engine.foot());
    },
  };
}

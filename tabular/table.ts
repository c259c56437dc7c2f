import { StandoutError } from "../internal/error.ts";
import { systemHost } from "../internal/host/system.ts";
import { widthOf } from "../internal/host/terminal.ts";
import { quote } from "../internal/inert.ts";
import { DEFAULT_LIMITS, guardStack } from "../internal/limits.ts";
import { join, plain, type Text } from "../internal/text/styled.ts";
import { layOut, type Surface, TableEngine, toRows } from "./engine.ts";
import type { Column, TableOptions } from "./options.ts";

function stdoutSurface(): Surface {
  return { width: widthOf(systemHost, "stdout"), limits: DEFAULT_LIMITS, isStyled: false };
}

/**
 * Lays out rows as plain text, with no newline at the end. For styles, hand the same options to a
 * view or a template.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { table } from "@standout/core/tabular";
 *
 * assert.equal(table([{ id: 7, title: "Tea" }]), "id  title\n 7  Tea");
 * ```
 */
export function table<T>(rows: Iterable<T>, options: TableOptions<NoInfer<T>> = {}): string {
  return guardStack(() => plain(layOut(toRows(rows), options as TableOptions, stdoutSurface())));
}

/** Formats a table piece by piece. No piece ends in a newline; a missing piece is `""`. */
export interface RowFormatter<T> {
  /** The top border and the headings. */
  header(): string;
  /** One row. */
  row(row: T): string;
  /** The footer row, worked out from `rows`, and the bottom border. */
  footer(rows?: readonly T[]): string;
}

/**
 * A formatter for one row at a time. Each column needs a `width`, as no row is measured ahead.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { rowFormatter } from "@standout/core/tabular";
 *
 * const formatter = rowFormatter<{ file: string; state: string }>({
 *   columns: [{ key: "file", width: 8 }, { key: "state", width: 6 }],
 * });
 * assert.equal(formatter.row({ file: "a.txt", state: "copied" }), "a.txt     copied");
 * ```
 */
export function rowFormatter<T = unknown>(
  options: TableOptions<T> & { readonly columns: readonly Column<T>[] },
): RowFormatter<T> {
  const engine = new TableEngine(options as TableOptions, [], stdoutSurface());
  for (const { spec } of engine.columns) {
    if (spec.fixedWidth !== undefined || spec.fraction) continue;
    throw new StandoutError("option", `The column ${quote(spec.header)} needs a width`, {
      hint: "Give it one, or use table(), which measures all rows first.",
    });
  }
  engine.updateWidths();
  const show = (lines: Text[]) => plain(join(lines, "\n"));
  return {
    header: () => show(engine.head()),
    row(row) {
      const cells = engine.measure([row]);
      // Two things depend on the row: numbers are aligned right, and if the table has no width
      // limit, a "fill" column is as wide as its content.
      engine.updateWidths();
      return show(engine.body(cells));
    },
    footer(rows = []) {
      engine.measureFooter(rows);
      return show(engine.foot());
    },
  };
}

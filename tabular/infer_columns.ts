// Works out the columns of a table from its rows, when the caller names none.

import { type Field, FieldTree, uniqueNames } from "../internal/data/flatten.ts";
import { listOf, recordOf, unwrap } from "../internal/data/shape.ts";
import type { Column } from "./options.ts";

/** A key has at most this many parts, as in `a.b.c`. Deeper records are shown as JSON. */
const MAX_KEY_PARTS = 3;

/** The fields of some rows, and which of them have a column. */
export class InferredFields {
  /** In first-seen order, with the fields of a nested record together. */
  readonly fields: readonly Field[];
  readonly #tree = new FieldTree(MAX_KEY_PARTS);
  /** The fields that have a column, or that `lateFields` has given once. */
  readonly #known: Set<Field>;

  /** If the rows are all lists, there is a column for each of this many positions. */
  #positions: number | undefined;

  constructor(rows: readonly unknown[]) {
    const { root } = this.#tree;
    for (const row of rows) this.#tree.add(row);
    this.fields = root.all.slice(1).filter((field) => field.hasValue || field.children.size === 0);
    this.#known = new Set(this.fields);
    if (rows.length > 0 && rows.every(listOf)) {
      this.#positions = rows.reduce((most: number, row) => Math.max(most, listOf(row)!.length), 0);
    } else if (root.hasValue) this.#known.add(root);
  }

  /**
   * A column for each field if the rows are records, or for each position if they are lists. Any
   * other row is shown in one more column.
   */
  columns(): Column[] {
    if (this.#positions !== undefined) {
      return Array.from(
        { length: this.#positions },
        (_, i) => ({ value: (row) => unwrap(listOf(row)?.[i]) }),
      );
    }
    const columns = uniqueNames(this.fields).map((header, i) => {
      return { header, value: (row: unknown) => this.fields[i].read(row) };
    });
    if (!this.#tree.root.hasValue) return columns;
    const header = columns.length > 0 ? "value" : "";
    return [...columns, { header, value: (row) => recordOf(row) ? undefined : unwrap(row) }];
  }

  /** A column shows a record as JSON, so it covers the fields below its own. */
  #isCovered(field: Field): boolean {
    return this.#known.has(field) || (!!field.parent?.parent && this.#isCovered(field.parent));
  }

  /** The names of a later row's fields that no column shows. Each is given once. */
  lateFields(row: unknown): string[] {
    const names: string[] = [];
    const items = listOf(row);
    if (this.#positions !== undefined && items) {
      while (this.#positions < items.length) names.push(String(this.#positions++));
      return names;
    }
    this.#tree.add(row, (field, value) => {
      if (value == null || this.#isCovered(field)) return;
      this.#known.add(field);
      names.push(field.name);
    });
    return names;
  }
}

/** The dotted keys of all rows, in first-seen order. */
export function keysOf(rows: readonly unknown[]): string[] {
  return [...new Set(new InferredFields(rows).fields.map((field) => field.name))];
}

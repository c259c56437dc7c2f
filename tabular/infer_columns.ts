// Works out the columns of a table from its rows, when the caller names none.
import { fieldNames, hasFields, readField } from "../data/fields.ts";

/** What all the rows together hold at one key. */
interface Shape {
  /** Whether some row holds a value here that is not a record. */
  hasValue: boolean;
  readonly fields: Map<string, Shape>;
}

/** A key has at most this many parts, as in `a.b.c`. Deeper records are shown as JSON. */
const MAX_KEY_PARTS = 3;

function emptyShape(): Shape {
  return { hasValue: false, fields: new Map() };
}

function addToShape(shape: Shape, value: unknown, depth: number): void {
  if (depth < MAX_KEY_PARTS && hasFields(value)) {
    for (const name of fieldNames(value)) {
      let field = shape.fields.get(name);
      if (!field) {
        field = emptyShape();
        shape.fields.set(name, field);
      }
      addToShape(field, readField(value, name), depth + 1);
    }
  } else if (value != null) shape.hasValue = true;
}

function dottedKeys(shape: Shape, prefix: string): string[] {
  return [...shape.fields].flatMap(([name, field]) => {
    const nested = dottedKeys(field, `${prefix}${name}.`);
    const needsOwnColumn = field.hasValue || field.fields.size === 0;
    return needsOwnColumn ? [prefix + name, ...nested] : nested;
  });
}

/** The dotted keys of all rows, in first-seen order. */
export function keysOf(rows: readonly unknown[]): string[] {
  const root = emptyShape();
  for (const row of rows) addToShape(root, row, 0);
  return [...new Set(dottedKeys(root, ""))];
}

/**
 * A column for each field if the rows are records, or for each position if they are lists. Any
 * other row is shown in one more column.
 */
export function inferColumns(rows: readonly unknown[]): unknown[] {
  if (rows.length > 0 && rows.every(Array.isArray)) {
    const length = rows.reduce((longest: number, row) => Math.max(longest, row.length), 0);
    return Array.from({ length }, (_, i) => ({ key: String(i), header: "" }));
  }
  const keys = keysOf(rows);
  if (rows.every((row) => row == null || hasFields(row))) return keys;
  const header = keys.length > 0 ? "value" : "";
  return [...keys, { header, value: (row: unknown) => hasFields(row) ? undefined : row }];
}

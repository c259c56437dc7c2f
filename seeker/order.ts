import { oneOf } from "../internal/options.ts";
import { fieldOf, type Key, type QueryField } from "./clause.ts";
import { alphabeticalKey, naturalKey } from "./collate.ts";
import type { Schema } from "./schema.ts";

/** One field to sort by. */
export interface Ordering {
  readonly field: QueryField;
  /** 1 for ascending, -1 for descending. */
  readonly sign: 1 | -1;
}

export function ordering(schema: Schema, name: string, direction: string): Ordering {
  const sign = oneOf(direction, ["asc", "desc"], "direction") === "asc" ? 1 : -1;
  return { field: fieldOf(schema, name), sign };
}

function compare(a: Key, b: Key): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

/** Between strings with the same sort key, accents decide first, and then letter case. */
function breakTie(a: Key, b: Key): number {
  if (a === b || typeof a !== "string" || typeof b !== "string") return 0;
  return compare(a.normalize("NFD").toLowerCase(), b.normalize("NFD").toLowerCase()) ||
    compare(a, b);
}

/** A stable sort. Items with no value go last, whatever the direction. */
export function sorted<T>(items: T[], order: readonly Ordering[]): T[] {
  if (order.length === 0) return items;
  // Each key is read once, not at every comparison, so it is the items' indexes that are sorted.
  const columns = order.map(({ field, sign }) => {
    const keys = items.map(field.keyOf);
    const textKey = field.type === "natural" ? naturalKey : alphabeticalKey;
    const sortKeys = keys.map((key) => typeof key === "string" ? textKey(key) : key);
    return { keys, sortKeys, sign };
  });
  const compareItems = (a: number, b: number): number => {
    for (let i = 0; i < columns.length; i++) {
      const { keys, sortKeys, sign } = columns[i];
      const first = sortKeys[a];
      const second = sortKeys[b];
      if (first === undefined && second === undefined) continue;
      if (first === undefined) return 1;
      if (second === undefined) return -1;
      const difference = compare(first, second) || breakTie(keys[a]!, keys[b]!);
      if (difference !== 0) return difference * sign;
    }
    return 0;
  };
  return items.map((_, index) => index).sort(compareItems).map((index) => items[index]);
}

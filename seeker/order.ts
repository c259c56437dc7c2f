// Sorts items by their fields. Text is not compared with `Intl.Collator`: its order depends on the
// runtime's version of ICU, and creating one takes longer than most sorts.
import { oneOf } from "../internal/suggest.ts";
import { compare, fieldOf, type Key, type QueryField } from "./field.ts";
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

/** Lower-case letters that Unicode does not split into a letter and an accent, and what they sort as. */
const SORTS_AS: Readonly<Record<string, string>> = {
  "ß": "ss",
  "æ": "ae",
  "œ": "oe",
  "þ": "th",
  "ð": "d",
  "đ": "d",
  "ħ": "h",
  "ı": "i",
  "ł": "l",
  "ø": "o",
  "ŧ": "t",
  "ς": "σ",
};
const UNSPLIT_LETTER = new RegExp(`[${Object.keys(SORTS_AS).join("")}]`, "g");

/**
 * Combining accents of Latin, Greek and Cyrillic, except the breve of й, which is a separate
 * letter.
 */
const ACCENT = /(?!(?<=и)\u0306)[\u0300-\u036f]/g;

/** Text without case or accents, to be compared with `<`: "Éric" gives "eric". */
export function alphabeticalKey(text: string): string {
  if (!/[\x80-\uffff]/.test(text)) return text.toLowerCase();
  const bare = text.normalize("NFKD").toLowerCase().replace(ACCENT, "").normalize("NFC");
  return bare.replace(UNSPLIT_LETTER, (letter) => SORTS_AS[letter]);
}

/** Enough digits for the length of any string. */
const LENGTH_DIGITS = 10;

/**
 * An `alphabeticalKey` with each number prefixed by its digit count, so that "f2" sorts before
 * "f10".
 */
export function naturalKey(text: string): string {
  return alphabeticalKey(text).replace(/\d+/g, (digits) => {
    const number = digits.replace(/^0+/, "");
    return String(number.length).padStart(LENGTH_DIGITS, "0") + number;
  });
}

/** Between strings with the same sort key, accents decide first, and then letter case. */
function breakTie(a: Key, b: Key): number {
  if (a === b || typeof a !== "string" || typeof b !== "string") return 0;
  return compare(a.normalize("NFD").toLowerCase(), b.normalize("NFD").toLowerCase()) ||
    compare(a, b);
}

function sortKeyOf({ type }: QueryField, key: Key): Key {
  if (typeof key !== "string") return key;
  return type === "natural" ? naturalKey(key) : alphabeticalKey(key);
}

/** The key that places an item. Of a list, it is the one that comes first in this direction. */
function leadingKey(item: unknown, { field, sign }: Ordering): Key | undefined {
  const keys = field.keysOf(item);
  if (keys.length === 0) return undefined;
  return keys.reduce((first, key) => {
    const difference = compare(sortKeyOf(field, key), sortKeyOf(field, first)) ||
      breakTie(key, first);
    return difference * sign < 0 ? key : first;
  });
}

/** A stable sort. Items with no value go last, whatever the direction. */
export function sorted<T>(items: T[], order: readonly Ordering[]): T[] {
  if (order.length === 0) return items;
  // Compute each item's keys once, not at every comparison, and sort the items' indexes.
  const columns = order.map(({ field, sign }) => {
    const keys = items.map((item) => leadingKey(item, { field, sign }));
    const sortKeys = keys.map((key) => key === undefined ? key : sortKeyOf(field, key));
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

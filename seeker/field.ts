// Reads a field of an item for a query: through lists, and as the type that the schema declares.
import { ABSENT, type FieldReader, pathReader } from "../internal/data/fields.ts";
import { DECIMAL } from "../internal/data/scalar.ts";
import { listOf, unwrap } from "../internal/data/shape.ts";
import { readTime } from "../internal/data/time.ts";
import { StandoutError } from "../internal/error.ts";
import { quote } from "../internal/inert.ts";
import { chooseFrom } from "../internal/suggest.ts";
import type { FieldType, Schema } from "./schema.ts";

/** A value in a form that `<` can compare. Times, booleans and enums become numbers. */
export type Key = string | number | bigint;

export function compare(a: Key, b: Key): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

export interface QueryField {
  readonly name: string;
  readonly type: FieldType;
  /** The item's value as it is, or `ABSENT`. A dotted key through a list gives a list. */
  readonly read: FieldReader;
  /** A key for the value, or for each value in a list. One of the wrong type is left out. */
  readonly keysOf: (item: unknown) => Key[];
  /** Whether the item holds a value, other than null, that cannot be read as the field's type. */
  readonly hasWrongType: (item: unknown) => boolean;
}

/** Captures the digits of a whole number, which may be written as "12.00". */
const WHOLE_VALUE = /^([+-]?\d+)(?:\.0*)?$/;

/** Reads a decimal number. A whole one that is too long for a `number` becomes a `bigint`. */
export function readNumber(text: string): number | bigint | undefined {
  if (!DECIMAL.test(text)) return undefined;
  const value = Number(text);
  if (Number.isSafeInteger(value)) return value;
  const whole = WHOLE_VALUE.exec(text);
  if (whole) return BigInt(whole[1]);
  return Number.isFinite(value) ? value : undefined;
}

/** `undefined` if the value cannot be read as that type. */
export function toKey(type: FieldType, value: unknown): Key | undefined {
  if (type === "timestamp") return readTime(value)?.millis;
  if (type === "boolean") return typeof value === "boolean" ? Number(value) : undefined;
  if (type === "string" || type === "natural") return typeof value === "string" ? value : undefined;
  if (type === "number") {
    if (typeof value === "string") return readNumber(value);
    const isNumber = typeof value === "bigint" || typeof value === "number" && !Number.isNaN(value);
    return isNumber ? value : undefined;
  }
  const index = type.indexOf(value as string);
  return index < 0 ? undefined : index;
}

function isPresent(value: unknown): boolean {
  return value != null && value !== ABSENT;
}

/** The items of a list and of the lists in it, or else the value alone. Null is left out. */
function valuesIn(value: unknown): unknown[] {
  if (!isPresent(value)) return [];
  if (typeof value !== "object") return [value];
  const values: unknown[] = [];
  // Iterating a Set also visits what is added meanwhile, and ends even if a list holds itself.
  const pending = new Set<unknown>([value]);
  for (const next of pending) {
    const items = listOf(next);
    if (!items) values.push(next);
    else for (const item of items) if (isPresent(item)) pending.add(item);
  }
  return values;
}

/**
 * Like `pathReader`, but a key that a list lacks is read from each of its items: "labels.name"
 * gives `["a", "b"]` for `{ labels: [{ name: "a" }, { name: "b" }] }`.
 */
function readerThroughLists(path: string): FieldReader {
  const readDirectly = pathReader(path);
  const dots = Array.from(path.matchAll(/\./g), ({ index }) => index).reverse();
  return (owner) => {
    const value = readDirectly(owner);
    if (value !== ABSENT) return value;
    for (const dot of dots) {
      const list = listOf(pathReader(path.slice(0, dot))(owner));
      if (list) return valuesIn(list).map(readerThroughLists(path.slice(dot + 1)));
    }
    return ABSENT;
  };
}

export function fieldOf(schema: Schema, name: string): QueryField {
  if (!Object.hasOwn(schema, name)) {
    throw new StandoutError("query", `Unknown field ${quote(name)}`, {
      hint: chooseFrom(String(name), Object.keys(schema), "fields"),
    });
  }
  const type = schema[name];
  const read = readerThroughLists(name);
  // An object such as a URL is compared as what its `toJSON` gives.
  const keyOf = (value: unknown) => toKey(type, value) ?? toKey(type, unwrap(value));
  const isWrong = (value: unknown) => keyOf(value) === undefined && unwrap(value) != null;
  return {
    name,
    type,
    read,
    keysOf: (item) => valuesIn(read(item)).map(keyOf).filter((key) => key !== undefined),
    hasWrongType: (item) => valuesIn(read(item)).some(isWrong),
  };
}

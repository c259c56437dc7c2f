import { plainForm } from "./normalize.ts";
import { WHOLE } from "./scalar.ts";

/** What `readField` gives for a key that is not there, as opposed to one that holds undefined. */
export const ABSENT: unique symbol = Symbol("absent");

/** The entry of a map whose key is written as `name`, as 404 is written "404". */
function readEntry(map: Map<unknown, unknown>, name: string): unknown {
  if (map.has(name)) return map.get(name);
  const keys = [Number(name), WHOLE.test(name) ? BigInt(name) : name, true, false, undefined];
  const index = keys.findIndex((key) => String(key) === name && map.has(key));
  return index < 0 ? ABSENT : map.get(keys[index]);
}

/** An own property, a getter of the object's class, or a `Map` entry. Never a method. */
export function readField(owner: unknown, key: string): unknown {
  if (typeof owner !== "object" || owner === null) return ABSENT;
  if (Object.hasOwn(owner, key)) {
    const value = (owner as Record<string, unknown>)[key];
    return typeof value === "function" ? undefined : value;
  }
  const entry = owner instanceof Map ? readEntry(owner, key) : ABSENT;
  if (entry !== ABSENT) return entry;
  let prototype = Object.getPrototypeOf(owner);
  while (prototype && prototype !== Object.prototype) {
    const getter = Object.getOwnPropertyDescriptor(prototype, key)?.get;
    if (getter) return getter.call(owner);
    prototype = Object.getPrototypeOf(prototype);
  }
  return ABSENT;
}

/**
 * Reads a field as it appears in JSON output. Getters, and fields that `toJSON` omits, are
 * `ABSENT`.
 */
export function readPublicField(owner: unknown, key: string): unknown {
  const form = plainForm(owner);
  if (typeof form !== "object" || form === null) return ABSENT;
  const isListed = Object.prototype.propertyIsEnumerable.call(form, key) ||
    (Array.isArray(form) && key === "length");
  const value = isListed ? (form as Record<string, unknown>)[key] : undefined;
  return value === undefined || typeof value === "function" ? ABSENT : value;
}

/** Reads a key from the app's code: a field of the object, or else one that its `toJSON` adds. */
function readAnyField(owner: unknown, key: string): unknown {
  const value = readField(owner, key);
  return value === ABSENT ? readPublicField(owner, key) : value;
}

/** Gives a row's value, or `ABSENT`. */
export type FieldReader = (row: unknown) => unknown;

/** The most dot-separated parts tried as one key. Trying every length would be quadratic. */
const MAX_KEY_PARTS = 16;

/**
 * A function that reads a dotted key from a row. The longest key that exists is used first, so
 * "a.b" reads 1 from `{ "a.b": 1, a: { b: 2 } }`. Pass `readPublicField` for an end user's key.
 */
export function pathReader(
  path: string,
  readStep: (owner: unknown, key: string) => unknown = readAnyField,
): FieldReader {
  if (!path.includes(".")) return (row) => readStep(row, path);
  const steps = path.split(".");
  const read = (owner: unknown, from: number): unknown => {
    for (let to = Math.min(steps.length, from + MAX_KEY_PARTS); to > from; to--) {
      const key = to - from === steps.length ? path : steps.slice(from, to).join(".");
      let value = readStep(owner, key);
      if (value !== ABSENT && to < steps.length) value = value == null ? null : read(value, to);
      if (value !== ABSENT) return value;
    }
    return ABSENT;
  };
  return (row) => read(row, 0);
}

/** An object's own enumerable fields, or a map's entries, without functions. */
export function fieldEntries(owner: unknown): [name: string, value: unknown][] {
  if (typeof owner !== "object" || owner === null || Array.isArray(owner)) return [];
  const entries = owner instanceof Map
    ? Array.from(owner, ([key, value]): [string, unknown] => [String(key), value])
    : Object.entries(owner);
  return entries.filter(([, value]) => typeof value !== "function");
}

export function fieldNames(owner: unknown): string[] {
  return fieldEntries(owner).map(([name]) => name);
}

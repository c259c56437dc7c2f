/** Whether a value is an object with its own `toString`, and neither iterable nor with `toJSON`. */
export function hasOwnText(value: unknown): boolean {
  if (typeof value !== "object" || !(value instanceof Object)) return false;
  if ("toJSON" in value || Symbol.iterator in value) return false;
  return typeof value.toString === "function" && value.toString !== Object.prototype.toString;
}

/** What `readField` gives for a key that is not there, as opposed to one that holds undefined. */
export const ABSENT: unique symbol = Symbol("absent");

/** An own property, a getter of the object's class, or a `Map` entry. Never a method. */
export function readField(owner: unknown, key: string): unknown {
  if (typeof owner !== "object" || owner === null) return ABSENT;
  if (Object.hasOwn(owner, key)) {
    const value = (owner as Record<string, unknown>)[key];
    return typeof value === "function" ? undefined : value;
  }
  if (owner instanceof Map && owner.has(key)) return owner.get(key);
  let prototype = Object.getPrototypeOf(owner);
  while (prototype && prototype !== Object.prototype) {
    const getter = Object.getOwnPropertyDescriptor(prototype, key)?.get;
    if (getter) return getter.call(owner);
    prototype = Object.getPrototypeOf(prototype);
  }
  return ABSENT;
}

/** The most dot-separated parts tried as one key. Trying every length would be quadratic. */
const MAX_KEY_PARTS = 16;

/**
 * A function that reads a dotted key from a row. The longest key that exists is used first, so
 * "a.b" reads 1 from `{ "a.b": 1, a: { b: 2 } }`.
 */
export function pathReader(path: string): (row: unknown) => unknown {
  if (!path.includes(".")) return (row) => readField(row, path);
  const steps = path.split(".");
  const read = (owner: unknown, from: number): unknown => {
    for (let to = Math.min(steps.length, from + MAX_KEY_PARTS); to > from; to--) {
      const key = to - from === steps.length ? path : steps.slice(from, to).join(".");
      let value = readField(owner, key);
      if (value !== ABSENT && to < steps.length) value = value == null ? null : read(value, to);
      if (value !== ABSENT) return value;
    }
    return ABSENT;
  };
  return (row) => read(row, 0);
}

/** Whether a value is a record with fields, rather than one value such as a date or a list. */
export function hasFields(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  if (value instanceof Map) return true;
  return !(Symbol.iterator in value) && !(value instanceof RegExp) && !hasOwnText(value) &&
    typeof (value as { toJSON?: unknown }).toJSON !== "function";
}

/** The keys that `readField` finds on an object itself, without those of methods. */
export function fieldNames(owner: unknown): string[] {
  if (owner instanceof Map) return [...owner.keys()].filter((key) => typeof key === "string");
  if (typeof owner !== "object" || owner === null || Array.isArray(owner)) return [];
  return Object.keys(owner).filter((key) => typeof owner[key as keyof object] !== "function");
}

export function fieldEntries(owner: unknown): [name: string, value: unknown][] {
  return fieldNames(owner).map((name) => [name, readField(owner, name)]);
}

/** An instance of a class that says how it prints, and has no JSON form. */
export function hasOwnText(value: unknown): boolean {
  return value instanceof Object && typeof value === "object" && !("toJSON" in value) &&
    !(Symbol.iterator in value) && typeof value.toString === "function" &&
    value.toString !== Object.prototype.toString;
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
  for (
    ;
    prototype && prototype !== Object.prototype;
    prototype = Object.getPrototypeOf(prototype)
  ) {
    const getter = Object.getOwnPropertyDescriptor(prototype, key)?.get;
    if (getter) return getter.call(owner);
  }
  return ABSENT;
}

/** A reader for a dotted key. A key that really holds dots wins over the nested reading. */
export function pathReader(path: string): (row: unknown) => unknown {
  if (!path.includes(".")) return (row) => readField(row, path);
  const steps = path.split(".");
  const read = (owner: unknown, from: number): unknown => {
    // No real key holds more dots than this, and trying every length would be quadratic.
    for (let to = Math.min(steps.length, from + 16); to > from; to--) {
      const key = to - from === steps.length ? path : steps.slice(from, to).join(".");
      let value = readField(owner, key);
      if (value !== ABSENT && to < steps.length) value = value == null ? null : read(value, to);
      if (value !== ABSENT) return value;
    }
    return ABSENT;
  };
  return (row) => read(row, 0);
}

/** Whether a value is a bag of fields, rather than one value such as a date or a list. */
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

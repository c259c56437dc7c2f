import { isIterator } from "../../internal/data/shape.ts";
import { StandoutError } from "../../internal/error.ts";

/**
 * The items of each iterator seen. An iterator runs once, but a template may read it repeatedly.
 */
const itemsRead = new WeakMap<object, unknown[]>();

/** Turns a set or an iterator into an array. Throws on a promise or an async iterable. */
export function toShowable(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  if (value instanceof Set) return Array.from(value);
  if (isIterator(value)) {
    if (!itemsRead.has(value)) itemsRead.set(value, Array.from(value));
    return itemsRead.get(value);
  }
  if (value instanceof Promise || Symbol.asyncIterator in value) {
    throw new StandoutError("data", "A template cannot show a promise or stream", {
      hint: "Await it before you return the data.",
    });
  }
  return value;
}

import { isIterator } from "../../internal/data/shape.ts";
import { StandoutError } from "../../internal/error.ts";

/** An iterator gives its items once, but a template may read it several times. */
const itemsRead = new WeakMap<object, unknown[]>();

/** A value as templates and views take it: a set or an iterator becomes a list. */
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

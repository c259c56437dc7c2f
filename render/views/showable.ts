import { StandoutError } from "../../base/error.ts";

/** A value as templates and views take it: a set or an iterator becomes a list. */
export function toShowable(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const isIterator = "next" in value && Symbol.iterator in value;
  if (isIterator || value instanceof Set) return Array.from(value as Iterable<unknown>);
  if (value instanceof Promise || Symbol.asyncIterator in value) {
    throw new StandoutError("data", "A template cannot show a promise or stream", {
      hint: "Await it before you return the data.",
    });
  }
  return value;
}

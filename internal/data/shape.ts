// Classifies a value as a record, a list or a single value, for views, formats and queries.

import { Styled } from "../text/styled.ts";
import { hasNamedKeys, plainForm } from "./normalize.ts";

/** Whether a value is an object with its own `toString`, and neither iterable nor with `toJSON`. */
export function hasOwnText(value: unknown): boolean {
  if (typeof value !== "object" || !(value instanceof Object)) return false;
  if ("toJSON" in value || Symbol.iterator in value) return false;
  return typeof value.toString === "function" && value.toString !== Object.prototype.toString;
}

function hasToJson(value: object): boolean {
  return typeof (value as { toJSON?: unknown }).toJSON === "function";
}

/**
 * The result of a value's `toJSON`, or else the value. Dates and styled text are kept for views.
 */
export function unwrap(value: unknown): unknown {
  if (typeof value !== "object" || value === null || !hasToJson(value)) return value;
  return value instanceof Date || value instanceof Styled ? value : plainForm(value);
}

/** Whether a value itself holds fields, rather than being one value such as a date or a list. */
export function hasFields(value: unknown): value is object {
  if (typeof value !== "object" || value === null || hasToJson(value)) return false;
  if (value instanceof Map) return hasNamedKeys(value);
  if (value instanceof RegExp || value instanceof ArrayBuffer) return false;
  return !(Symbol.iterator in value) && !hasOwnText(value);
}

/** The object that holds a value's fields; `undefined` if the value is not a record. */
export function recordOf(value: unknown): object | undefined {
  const shown = unwrap(value);
  return hasFields(shown) ? shown : undefined;
}

/**
 * A value's items; `undefined` if it is not a list, or is an iterator, which reading would consume.
 */
export function listOf(value: unknown): readonly unknown[] | undefined {
  const shown = unwrap(value);
  if (Array.isArray(shown)) return shown;
  if (typeof shown !== "object" || shown === null) return undefined;
  if (!(Symbol.iterator in shown) || "next" in shown || hasFields(shown)) return undefined;
  const form = plainForm(shown);
  return Array.isArray(form) ? form : undefined;
}

/** Whether a value is a list that holds records only, and at least one. */
export function isRecordList(value: unknown): boolean {
  const items = listOf(value) ?? [];
  return items.length > 0 && items.every((item) => recordOf(item) !== undefined);
}

/** Whether a value is neither a record nor a list. */
export function isSingleValue(value: unknown): boolean {
  return !recordOf(value) && !listOf(value);
}

/**
 * Whether a value is a synchronous iterator, such as `map.values()`, which can be read only once.
 */
export function isIterator(value: unknown): value is IterableIterator<unknown> {
  return typeof value === "object" && value !== null && "next" in value && Symbol.iterator in value;
}

/** Whether a value is an iterator or an async iterable, such as a generator of either kind. */
export function isStream(data: unknown): data is Iterable<unknown> | AsyncIterable<unknown> {
  if (typeof data !== "object" || data === null) return false;
  return Symbol.asyncIterator in data || isIterator(data);
}

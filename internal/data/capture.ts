// Takes snapshots of streamed items, since a generator may mutate and yield the same object again.

import type { AllLimits } from "../limits.ts";
import { Styled } from "../text/styled.ts";
import { isPlainObject, isRecord, normalize, plainForm } from "./normalize.ts";
import { hasOwnText } from "./shape.ts";
import { copyDate } from "./time.ts";

function copyFields(record: object, copy: (value: unknown) => unknown): object {
  // Spreading defines "__proto__" as an own key, after which assigning to it is ordinary.
  const fields: Record<string, unknown> = { ...record };
  for (const key of Object.keys(fields)) {
    if (typeof fields[key] === "object") fields[key] = copy(fields[key]);
  }
  return fields;
}

/**
 * A deep copy that prints as `data` does now, in every view and format. Classes and methods are
 * lost.
 */
export function capture(data: unknown, limits: AllLimits): unknown {
  const copy = (value: unknown, depth: number): unknown => {
    if (typeof value !== "object" || value === null || value instanceof Styled) return value;
    if (value instanceof Date) return copyDate(value);
    // For a promise, a stream or data nested too deeply, let `normalize` throw its usual error.
    const isRefused = depth >= limits.depth || value instanceof Promise ||
      Symbol.asyncIterator in value;
    if (isRefused) return normalize(data, limits);
    if (hasOwnText(value) && !isPlainObject(value)) return captureWithText(value, limits);
    const copyInner = (inner: unknown) => copy(inner, depth + 1);
    const form = plainForm(value);
    if (Array.isArray(form)) return form.map(copyInner);
    return isRecord(form) ? copyFields(form, copyInner) : form;
  };
  return copy(data, 0);
}

/**
 * Copies an object that has its own `toString`. Views print that text and formats print the fields,
 * so the copy keeps both.
 */
function captureWithText(value: object, limits: AllLimits): unknown {
  const text = String(value);
  let fields: unknown;
  try {
    fields = capture(normalize(value, limits), limits);
  } catch {
    // The object has a cycle. A view can still print its text, so leave the error to the format.
    return value;
  }
  if (!isRecord(fields)) return fields;
  return Object.setPrototypeOf(fields, { toString: () => text });
}

/**
 * A deep copy to pass to the app's callbacks, which keeps dates, sets and maps as they are typed.
 * Class instances are shared, since a copy would lose their private fields.
 */
export function copyKeepingTypes(data: unknown): unknown {
  const copies = new Map<object, unknown>();
  const copy = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (copies.has(value)) return copies.get(value);
    // A cycle leads back to the original.
    copies.set(value, value);
    copies.set(value, copyObject(value));
    return copies.get(value);
  };
  const copyObject = (value: object): unknown => {
    switch (Object.getPrototypeOf(value)) {
      case Object.prototype:
        return copyFields(value, copy);
      case Array.prototype:
        return (value as unknown[]).map(copy);
      case Date.prototype:
        return copyDate(value as Date);
      case Set.prototype:
        return new Set(Array.from(value as Set<unknown>, copy));
      case Map.prototype:
        return new Map(
          Array.from(value as Map<unknown, unknown>, ([key, one]) => [key, copy(one)]),
        );
      default:
        return value;
    }
  };
  return copy(data);
}

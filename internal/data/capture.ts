// A generator may yield one object again and again, and change it in between.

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

/** A copy that every view and format shows as the value is now. It keeps no class and no method. */
export function capture(data: unknown, limits: AllLimits): unknown {
  const copy = (value: unknown, depth: number): unknown => {
    if (typeof value !== "object" || value === null || value instanceof Styled) return value;
    if (value instanceof Date) return copyDate(value);
    // `normalize` throws the error that says what is wrong with these.
    const isRefused = depth >= limits.depth || value instanceof Promise ||
      Symbol.asyncIterator in value;
    if (isRefused) return normalize(data, limits);
    if (hasOwnText(value) && !isPlainObject(value)) return withText(value, limits);
    const copyInner = (inner: unknown) => copy(inner, depth + 1);
    const form = plainForm(value);
    if (Array.isArray(form)) return form.map(copyInner);
    return isRecord(form) ? copyFields(form, copyInner) : form;
  };
  return copy(data, 0);
}

/** Views show such an object as its text, and formats as its fields. */
function withText(value: object, limits: AllLimits): unknown {
  const text = String(value);
  let fields: unknown;
  try {
    fields = capture(normalize(value, limits), limits);
  } catch {
    // It has a cycle, which only a format should complain of.
    return value;
  }
  if (!isRecord(fields)) return fields;
  return Object.setPrototypeOf(fields, { toString: () => text });
}

/**
 * A copy for the app's own code, which expects the types that it yielded. An instance of one of
 * its classes is not copied, since that would lose its private fields.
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

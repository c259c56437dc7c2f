import { inert } from "../inert.ts";
import type { AllLimits } from "../limits.ts";
import { Styled, type Text } from "../text/styled.ts";
import { toJson } from "./json.ts";
import { normalize, type Plain } from "./normalize.ts";
import { hasOwnText } from "./shape.ts";

function describe(value: Plain): string {
  if (Array.isArray(value)) return value.map(describe).join(", ");
  if (value === null) return "";
  return typeof value === "object" ? toJson(value) : inert(String(value));
}

/**
 * How any value prints in a view: nothing for null, ISO 8601 for a date, commas between the items
 * of a list, JSON for an object.
 */
export function toText(value: unknown, limits: AllLimits): Text {
  if (typeof value === "string") return inert(value);
  if (typeof value === "number") return String(value);
  if (value == null) return "";
  if (value instanceof Styled) return value;
  if (hasOwnText(value)) return inert(String(value));
  const items = value instanceof Set ? [...value] : value;
  if (Array.isArray(items) && items.some(hasOwnText)) {
    const show = (item: unknown) => hasOwnText(item) ? String(item) : normalize(item, limits);
    return describe(items.map(show));
  }
  return describe(normalize(value, limits));
}

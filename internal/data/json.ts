import type { Plain } from "./normalize.ts";

/**
 * Like `JSON.stringify`, but also writes a bigint. `step` is one level of indentation, and `lineStart`
 * the newline and indentation of the current level. Both are empty for compact JSON.
 */
function jsonWithBigints(value: Plain, step: string, lineStart: string): string {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const itemStart = lineStart + step;
  const enclose = (open: string, items: string[], close: string): string => {
    if (items.length === 0) return open + close;
    return open + itemStart + items.join(`,${itemStart}`) + lineStart + close;
  };
  if (Array.isArray(value)) {
    return enclose("[", value.map((item) => jsonWithBigints(item, step, itemStart)), "]");
  }
  const colon = step ? ": " : ":";
  const members = Object.entries(value).map(([key, item]) =>
    JSON.stringify(key) + colon + jsonWithBigints(item, step, itemStart)
  );
  return enclose("{", members, "}");
}

/** JSON with exact big integers. Pass it through `escapeControls` before printing it. */
export function rawJson(value: Plain, step = ""): string {
  try {
    return step ? JSON.stringify(value, null, step) : JSON.stringify(value);
  } catch (error) {
    // Normalised data can only fail on a bigint.
    if (!(error instanceof TypeError)) throw error;
    return jsonWithBigints(value, step, step ? "\n" : "");
  }
}

/** Escapes the control characters above U+001F, which JSON and YAML writers leave as they are. */
export function escapeControls(text: string): string {
  return text.replace(
    /[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** JSON that is safe to print. `step` is one level of indentation. */
export function toJson(value: Plain, step = ""): string {
  return escapeControls(rawJson(value, step));
}

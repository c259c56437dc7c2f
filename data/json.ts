import type { Plain } from "./normalize.ts";

function exactJson(value: Plain, step: string, indent: string): string {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = indent + step;
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const items = Array.isArray(value)
    ? value.map((item) => exactJson(item, step, inner))
    : Object.entries(value).map(([key, item]) =>
      `${JSON.stringify(key)}:${step && " "}${exactJson(item, step, inner)}`
    );
  return items.length ? open + inner + items.join(`,${inner}`) + indent + close : open + close;
}

/** JSON with exact big integers. Controls outside C0 are left to `escapeControls`. */
export function rawJson(value: Plain, step = ""): string {
  try {
    return step ? JSON.stringify(value, null, step) : JSON.stringify(value);
  } catch (error) {
    // Normalised data can only fail on a bigint.
    if (!(error instanceof TypeError)) throw error;
    return exactJson(value, step, step && "\n");
  }
}

/** Escapes, in JSON or a quoted YAML string, the controls that their writers leave raw. */
export function escapeControls(text: string): string {
  return text.replace(
    /[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function toJson(value: Plain, step = ""): string {
  return escapeControls(rawJson(value, step));
}

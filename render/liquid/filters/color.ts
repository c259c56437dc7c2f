import { COLOR_MODES } from "../../../internal/host/terminal.ts";
import { marked } from "../../../internal/text/styled.ts";
import { readColor, TERMINAL_COLORS, type WrittenColor } from "../../../theme/color/color.ts";
import { type Filters, type LiquidFilter, textFilter } from "../filter.ts";

function colorToString(color: WrittenColor): string {
  if (typeof color === "string") return color;
  if (typeof color === "number") return TERMINAL_COLORS[color] ?? String(color);
  return `#${color.map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

/** Converts a filter's argument to the form that stylesheets use: "ff8800" gives "#ff8800". */
function toStylesheetColor(given: unknown): unknown {
  const text = String(given).trim();
  // Six digits are hex even as a number, which is what YAML makes of 123456.
  if (/^[\da-f]{6}$/i.test(text)) return `#${text}`;
  // A filter gets the list [r, g, b] as the text that it prints as.
  return /^\d+, \d+, \d+$/.test(text) ? text.split(", ").map(Number) : given;
}

/**
 * A colour as the string that the painter reads and `term-debug` shows: [255, 0, 0] gives
 * "#ff0000". Returns `undefined` for an invalid or transparent colour.
 */
function canonicalColor(given: unknown): string | undefined {
  const written = toStylesheetColor(given);
  const [light, dark] = COLOR_MODES.map((mode) => {
    const color = readColor(written, mode);
    return color === undefined ? undefined : colorToString(color);
  });
  if (light !== dark) return `light-dark(${light}, ${dark})`;
  return dark === "transparent" ? undefined : dark;
}

/** The colour is data, so a bad one is no error: it leaves the text as it is. */
function colorFilter(kind: "color" | "background"): LiquidFilter {
  return textFilter(["color"], (text, { color }) => {
    const value = canonicalColor(color);
    return value === undefined || text === "" ? text : marked({ kind, value }, text);
  });
}

export const COLOR_FILTERS: Filters = {
  color: colorFilter("color"),
  background: colorFilter("background"),
};

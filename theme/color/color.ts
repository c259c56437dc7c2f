import { StandoutError } from "../../internal/error.ts";
import { COLOR_MODES, type ColorMode } from "../../internal/host/terminal.ts";
import { quote } from "../../internal/inert.ts";
import { didYouMean } from "../../internal/suggest.ts";
import { readColorFunction } from "./functions.ts";
import { cssColors } from "./names.ts";

/** Red, green and blue, each from 0 to 255. */
export type Rgb = readonly [number, number, number];

/**
 * A terminal colour's name (`"red"`, `"bright_red"`, `"gray"`, `"default"`), a CSS colour name,
 * `"#rgb"`, `"#rrggbb"`, a CSS function such as `"rgb(…)"`, `"hsl(…)"` or `"oklch(…)"`, a palette
 * index from 0 to 255, or `[r, g, b]`.
 */
export type Color = string | number | Rgb;

/** A palette index, an exact colour, or the terminal's default colour. */
export type ParsedColor = number | Rgb | "default";

/** Whether a colour is for the text or for the background. */
export type Layer = "fg" | "bg";

export const BASIC_COLORS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
export const TERMINAL_COLORS: readonly string[] = [
  ...BASIC_COLORS,
  ...BASIC_COLORS.map((n) => `bright_${n}`),
];

/** The result of `readColor`. "transparent" means that the inherited colour is kept. */
export type WrittenColor = ParsedColor | "transparent";

/** Matches `light-dark(a, b)`. Each argument is a word, or a function with no nested function. */
const LIGHT_DARK = /^light-dark\(([^(),]*(?:\([^()]*\)\s*)?),([^(),]*(?:\([^()]*\)\s*)?)\)$/;

function isByte(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= 255;
}

/** The bytes of 3, 4, 6 or 8 hex digits. */
function hexBytes(digits: string): number[] {
  const pairs = digits.length <= 4 ? [...digits].map((one) => one + one) : digits.match(/../g)!;
  return pairs.map((pair) => parseInt(pair, 16));
}

export function fromHex(digits: string): Rgb {
  const [red, green, blue] = hexBytes(digits);
  return [red, green, blue];
}

/** A terminal has no alpha, so the colour is mixed with the white or black behind it. */
function blendWithBackground(
  [red, green, blue, alpha = 1]: readonly number[],
  mode: ColorMode,
): WrittenColor {
  if (alpha === 0) return "transparent";
  const behind = mode === "light" ? 1 : 0;
  // `toFixed` removes floating-point error first, so that 76.5 from `rgb(30% …)` rounds up.
  const byte = (channel: number) =>
    Math.round(Number((255 * (channel * alpha + behind * (1 - alpha))).toFixed(6)));
  return [byte(red), byte(green), byte(blue)];
}

/** A colour as it is on a light or a dark terminal; `undefined` if the value is not a colour. */
export function readColor(color: unknown, mode: ColorMode): WrittenColor | undefined {
  if (Array.isArray(color)) {
    return color.length === 3 && color.every(isByte) ? [color[0], color[1], color[2]] : undefined;
  }
  if (typeof color !== "string") return isByte(color) ? color : undefined;
  const text = color.trim().toLowerCase();
  if (text === "default") return text;
  if (text === "gray" || text === "grey") return TERMINAL_COLORS.indexOf("bright_black");
  const index = TERMINAL_COLORS.indexOf(text.replace(/^bright[-_ ]?/, "bright_"));
  if (index >= 0) return index;
  if (/^\d+$/.test(text)) return readColor(Number(text), mode);
  if (/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(text)) {
    return blendWithBackground(hexBytes(text.slice(1)).map((byte) => byte / 255), mode);
  }
  const sides = LIGHT_DARK.exec(text)?.slice(1).map((side) =>
    side.trim() === "transparent" ? "transparent" : readColor(side, mode)
  );
  if (sides) return sides.includes(undefined) ? undefined : sides[mode === "light" ? 0 : 1];
  const channels = readColorFunction(text);
  if (channels) return blendWithBackground(channels, mode);
  const hex = cssColors().get(text);
  return hex === undefined ? undefined : fromHex(hex);
}

export function colorHint(color: string): string {
  return didYouMean(color, [...TERMINAL_COLORS, "gray", "default", ...cssColors().keys()]) ??
    "Use a colour name, a number from 0 to 255, #rgb, #rrggbb, #rrggbbaa, rgb(), hsl(), hwb(), " +
      "lab(), lch(), oklab(), oklch() or light-dark().";
}

/** Parses a colour. Throws if it is invalid, transparent, or different in light and dark mode. */
export function parseColor(color: Color): ParsedColor {
  const [light, dark] = COLOR_MODES.map((mode) => readColor(color, mode));
  if (dark !== undefined && dark !== "transparent" && String(light) === String(dark)) return dark;
  const text = Array.isArray(color) ? `[${color.join(", ")}]` : String(color);
  if (dark === undefined) {
    throw new StandoutError("theme", `Unknown colour ${quote(text)}`, { hint: colorHint(text) });
  }
  throw new StandoutError("theme", `The colour ${quote(text)} depends on the background`, {
    hint: "Use it in a stylesheet, or give addAdaptive() an opaque colour for light and for dark.",
  });
}

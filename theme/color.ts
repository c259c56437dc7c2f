import { StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import { didYouMean } from "../base/suggest.ts";
import type { ColorDepth } from "../host/terminal.ts";
import { cssColors } from "./css_colors.ts";

/** Red, green and blue, each from 0 to 255. */
export type Rgb = readonly [number, number, number];

/**
 * A terminal colour's name (`"red"`, `"bright_red"`, `"gray"`, `"default"`), a CSS colour name,
 * `"#rgb"`, `"#rrggbb"`, `"rgb(…)"`, a palette index from 0 to 255, or `[r, g, b]`.
 */
export type Color = string | number | Rgb;

/** A palette index, an exact colour, or the terminal's default colour. */
export type ParsedColor = number | Rgb | "default";

/** Whether a colour is for the text or for the background. */
export type Layer = "fg" | "bg";

const BASIC = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
export const TERMINAL_COLORS: readonly string[] = [...BASIC, ...BASIC.map((n) => `bright_${n}`)];

export const NUMBER_OR_PERCENTAGE = /^(\d+(\.\d+)?|\.\d+)%?$/;

function isByte(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= 255;
}

function fromHex(digits: string): Rgb {
  const sixDigits = digits.length === 3 ? digits.replace(/./g, (digit) => digit + digit) : digits;
  const value = parseInt(sixDigits, 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

/** Reads what stands inside `rgb(…)`: three numbers or percentages, and perhaps an alpha of 1. */
function fromRgbArguments(inside: string): Rgb | undefined {
  const parts = inside.trim().split(/[\s,/]+/);
  const hasOpaqueAlpha = parts.length === 4 && /^(1(\.0*)?|100%)$/.test(parts[3]);
  if (hasOpaqueAlpha) parts.pop();
  if (!parts.every((part) => NUMBER_OR_PERCENTAGE.test(part))) return undefined;
  const channels = parts.map((part) =>
    Math.round(part.endsWith("%") ? parseFloat(part) * 255 / 100 : Number(part))
  );
  return readColor(channels) as Rgb | undefined;
}

/** `undefined` if the value is not a colour. */
export function readColor(color: unknown): ParsedColor | undefined {
  if (Array.isArray(color)) {
    return color.length === 3 && color.every(isByte) ? [color[0], color[1], color[2]] : undefined;
  }
  if (typeof color !== "string") return isByte(color) ? color : undefined;
  const text = color.trim().toLowerCase();
  if (text === "default") return text;
  if (text === "gray" || text === "grey") return TERMINAL_COLORS.indexOf("bright_black");
  const index = TERMINAL_COLORS.indexOf(text.replace(/^bright[-_ ]?/, "bright_"));
  if (index >= 0) return index;
  if (/^\d+$/.test(text)) return readColor(Number(text));
  if (/^#([\da-f]{3}){1,2}$/.test(text)) return fromHex(text.slice(1));
  const inside = /^rgba?\(([^)]*)\)$/.exec(text)?.[1];
  if (inside !== undefined) return fromRgbArguments(inside);
  const hex = cssColors().get(text);
  return hex === undefined ? undefined : fromHex(hex);
}

export function colorHint(color: string): string {
  return didYouMean(color, [...TERMINAL_COLORS, "gray", "default", ...cssColors().keys()]) ??
    "Use a colour name, a number from 0 to 255, #rgb, #rrggbb or rgb(r, g, b), with no alpha.";
}

/** Like `readColor`, but throws if the value is not a colour. */
export function parseColor(color: Color): ParsedColor {
  const parsed = readColor(color);
  if (parsed !== undefined) return parsed;
  const text = Array.isArray(color) ? `[${color.join(", ")}]` : String(color);
  throw new StandoutError("theme", `Unknown colour ${quote(text)}`, { hint: colorHint(text) });
}

// The palette has three parts: the 16 terminal colours, a 6×6×6 colour cube, and 24 greys.
const FIRST_OF_CUBE = 16;
const FIRST_GRAY = 232;
const PALETTE_SIZE = 256;
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

// What xterm shows for the terminal colours. Terminals differ, so these serve only for matching.
const XTERM_COLORS = [
  ...["000000", "cd0000", "00cd00", "cdcd00", "0000ee", "cd00cd", "00cdcd", "e5e5e5"],
  ...["7f7f7f", "ff0000", "00ff00", "ffff00", "5c5cff", "ff00ff", "00ffff", "ffffff"],
];

export function paletteRgb(index: number): Rgb {
  if (index < FIRST_OF_CUBE) return fromHex(XTERM_COLORS[index]);
  if (index >= FIRST_GRAY) {
    const gray = 8 + (index - FIRST_GRAY) * 10;
    return [gray, gray, gray];
  }
  const cell = index - FIRST_OF_CUBE;
  return [
    CUBE_LEVELS[Math.floor(cell / 36)],
    CUBE_LEVELS[Math.floor(cell / 6) % 6],
    CUBE_LEVELS[cell % 6],
  ];
}

/** The index of the closest palette entry, among those from `start` to just before `end`. */
function nearestEntry([r, g, b]: Rgb, start: number, end: number): number {
  let best = start;
  let bestDistance = Infinity;
  for (let index = start; index < end; index++) {
    const entry = paletteRgb(index);
    const distance = (entry[0] - r) ** 2 + (entry[1] - g) ** 2 + (entry[2] - b) ** 2;
    if (distance < bestDistance) {
      best = index;
      bestDistance = distance;
    }
  }
  return best;
}

/** The nearest entry of the 256-colour palette, among its colour cube and its greys (16 to 255). */
export function rgbToAnsi256(rgb: Rgb): number {
  return nearestEntry(parseColor([...rgb]) as Rgb, FIRST_OF_CUBE, PALETTE_SIZE);
}

/** The closest colour that a terminal of this depth can show. */
function reduceToDepth(color: number | Rgb, depth: ColorDepth): number | Rgb {
  if (typeof color === "number") {
    const isTooDeep = depth === "ansi16" && color >= FIRST_OF_CUBE;
    return isTooDeep ? nearestEntry(paletteRgb(color), 0, FIRST_OF_CUBE) : color;
  }
  if (depth === "truecolor") return color;
  return depth === "ansi256" ? rgbToAnsi256(color) : nearestEntry(color, 0, FIRST_OF_CUBE);
}

const COLOR_CODES = {
  fg: { black: 30, brightBlack: 90, extended: 38, default: 39 },
  bg: { black: 40, brightBlack: 100, extended: 48, default: 49 },
};

/** The part of an escape sequence that sets a colour, such as `31` or `48;5;236`. */
export function colorCode(color: ParsedColor, layer: Layer, depth: ColorDepth): string {
  const codes = COLOR_CODES[layer];
  if (color === "default") return String(codes.default);
  const shown = reduceToDepth(color, depth);
  if (typeof shown !== "number") return `${codes.extended};2;${shown.join(";")}`;
  if (shown >= FIRST_OF_CUBE) return `${codes.extended};5;${shown}`;
  const isBright = shown >= BASIC.length;
  return String(isBright ? codes.brightBlack + shown - BASIC.length : codes.black + shown);
}

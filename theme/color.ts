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

export type ParsedColor = number | Rgb | "default";

const BASIC = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
export const TERMINAL_COLORS: readonly string[] = [...BASIC, ...BASIC.map((n) => `bright_${n}`)];

function isByte(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= 255;
}

function fromHex(digits: string): Rgb {
  const value = parseInt(digits.length === 3 ? digits.replace(/./g, "$&$&") : digits, 16);
  return [value >> 16, value >> 8 & 255, value & 255];
}

function fromFunction(inside: string): Rgb | undefined {
  const parts = inside.trim().split(/[\s,/]+/);
  if (parts.length === 4 && /^(1(\.0*)?|100%)$/.test(parts[3])) parts.pop();
  if (!parts.every((part) => /^(\d+(\.\d+)?|\.\d+)%?$/.test(part))) return undefined;
  return readColor(
    parts.map((part) => Math.round(part.endsWith("%") ? parseFloat(part) * 255 / 100 : +part)),
  ) as Rgb | undefined;
}

export function readColor(color: unknown): ParsedColor | undefined {
  if (Array.isArray(color)) {
    return color.length === 3 && color.every(isByte) ? [color[0], color[1], color[2]] : undefined;
  }
  if (typeof color !== "string") return isByte(color) ? color : undefined;
  const text = color.trim().toLowerCase();
  if (text === "default") return text;
  if (text === "gray" || text === "grey") return 8;
  const index = TERMINAL_COLORS.indexOf(text.replace(/^bright[-_ ]?/, "bright_"));
  if (index >= 0) return index;
  if (/^\d+$/.test(text)) return readColor(Number(text));
  if (/^#([\da-f]{3}){1,2}$/.test(text)) return fromHex(text.slice(1));
  const inside = /^rgba?\(([^)]*)\)$/.exec(text)?.[1];
  if (inside !== undefined) return fromFunction(inside);
  const hex = cssColors().get(text);
  return hex === undefined ? undefined : fromHex(hex);
}

export function colorHint(color: string): string {
  return didYouMean(color, [...TERMINAL_COLORS, "gray", "default", ...cssColors().keys()]) ??
    "Use a colour name, a number from 0 to 255, #rgb, #rrggbb or rgb(r, g, b), with no alpha.";
}

export function parseColor(color: Color): ParsedColor {
  const parsed = readColor(color);
  if (parsed !== undefined) return parsed;
  const text = Array.isArray(color) ? `[${color.join(", ")}]` : String(color);
  throw new StandoutError("theme", `Unknown colour ${quote(text)}`, { hint: colorHint(text) });
}

// What xterm shows for the first 16 entries. Terminals differ, so they serve only for matching.
const XTERM = "000000 cd0000 00cd00 cdcd00 0000ee cd00cd 00cdcd e5e5e5 " +
  "7f7f7f ff0000 00ff00 ffff00 5c5cff ff00ff 00ffff ffffff";
const CUBE = [0, 95, 135, 175, 215, 255];

export function paletteRgb(index: number): Rgb {
  if (index < 16) return fromHex(XTERM.slice(index * 7, index * 7 + 6));
  const gray = 8 + (index - 232) * 10;
  if (index >= 232) return [gray, gray, gray];
  const cell = index - 16;
  return [CUBE[Math.floor(cell / 36)], CUBE[Math.floor(cell / 6) % 6], CUBE[cell % 6]];
}

function nearestEntry([r, g, b]: Rgb, from: number, to: number): number {
  let [best, bestDistance] = [from, Infinity];
  for (let index = from; index < to; index++) {
    const entry = paletteRgb(index);
    const distance = (entry[0] - r) ** 2 + (entry[1] - g) ** 2 + (entry[2] - b) ** 2;
    if (distance < bestDistance) [best, bestDistance] = [index, distance];
  }
  return best;
}

/** The nearest entry of the 256-colour palette, among its colour cube and its greys (16 to 255). */
export function rgbToAnsi256(rgb: Rgb): number {
  return nearestEntry(parseColor([...rgb]) as Rgb, 16, 256);
}

/** The SGR parameters of a colour, reduced to `depth`. `base` is 30 for text, 40 for background. */
export function colorCode(color: ParsedColor, base: 30 | 40, depth: ColorDepth): string {
  if (color === "default") return String(base + 9);
  if (typeof color !== "number") {
    if (depth === "truecolor") return `${base + 8};2;${color.join(";")}`;
    color = depth === "ansi256" ? rgbToAnsi256(color) : nearestEntry(color, 0, 16);
  }
  if (color >= 16 && depth === "ansi16") color = nearestEntry(paletteRgb(color), 0, 16);
  return color >= 16 ? `${base + 8};5;${color}` : String(base + (color < 8 ? color : color + 52));
}

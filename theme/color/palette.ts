// The colours that a terminal can show, and the codes that choose them.
import type { ColorDepth } from "../../internal/host/terminal.ts";
import {
  BASIC_COLORS,
  fromHex,
  type Layer,
  parseColor,
  type ParsedColor,
  type Rgb,
} from "./color.ts";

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

/** The entries of the palette, each made when it is first needed. */
const entries: Rgb[] = [];

export function paletteRgb(index: number): Rgb {
  return entries[index] ??= makeEntry(index);
}

function makeEntry(index: number): Rgb {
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

/**
 * The nearest entry of the 256-colour palette, among its colour cube and its greys (16 to 255).
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { rgbToAnsi256 } from "@standout/core";
 *
 * assert.equal(rgbToAnsi256([255, 0, 0]), 196);
 * ```
 */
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

/** Black or white, whichever has the higher WCAG contrast with a background as it is shown. */
export function textColorOn(background: ParsedColor, depth: ColorDepth): ParsedColor {
  if (background === "default") return background;
  const shown = reduceToDepth(background, depth);
  const [red, green, blue] = (typeof shown === "number" ? paletteRgb(shown) : shown)
    .map((byte) => byte / 255)
    .map((value) => value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  const contrastWithBlack = (luminance + 0.05) / 0.05;
  const contrastWithWhite = 1.05 / (luminance + 0.05);
  // These are exact colours, since a user's scheme may make its "black" and "white" grey.
  return contrastWithBlack >= contrastWithWhite ? [0, 0, 0] : [255, 255, 255];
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
  const isBright = shown >= BASIC_COLORS.length;
  return String(isBright ? codes.brightBlack + shown - BASIC_COLORS.length : codes.black + shown);
}

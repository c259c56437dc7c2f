import type { ColorDepth } from "../internal/host/terminal.ts";
import type { Color, Layer, ParsedColor } from "./color/color.ts";
import { colorCode } from "./color/palette.ts";

/** What a style sets. An attribute left out is inherited; `false` turns it off. */
export interface StyleAttributes {
  /** The colour of the text. */
  readonly fg?: Color;
  /** The colour behind it. */
  readonly bg?: Color;
  /** Heavier text. */
  readonly bold?: boolean;
  /** Fainter text. */
  readonly dim?: boolean;
  /** Slanted text. */
  readonly italic?: boolean;
  /** A line below the text. */
  readonly underline?: boolean;
  /** Blinking text. */
  readonly blink?: boolean;
  /** The two colours swapped. */
  readonly reverse?: boolean;
  /** Invisible text. */
  readonly hidden?: boolean;
  /** A line through the text. */
  readonly strikethrough?: boolean;
}

/** An attribute that is either on or off. */
export type Switch = Exclude<keyof StyleAttributes, "fg" | "bg">;

const CODES: Record<Switch, { on: number; off: number }> = {
  bold: { on: 1, off: 22 },
  dim: { on: 2, off: 22 },
  italic: { on: 3, off: 23 },
  underline: { on: 4, off: 24 },
  blink: { on: 5, off: 25 },
  reverse: { on: 7, off: 27 },
  hidden: { on: 8, off: 28 },
  strikethrough: { on: 9, off: 29 },
};

export const SWITCHES = Object.keys(CODES) as readonly Switch[];

function colorCodeOf(style: StyleAttributes, layer: Layer, depth: ColorDepth): string {
  return colorCode((style[layer] ?? "default") as ParsedColor, layer, depth);
}

function isPlain(style: StyleAttributes): boolean {
  return Object.values(style).every((value) => value === false || value === "default");
}

/** The escape sequence that changes one style into another. Colours must be parsed already. */
export function transition(from: StyleAttributes, to: StyleAttributes, depth: ColorDepth): string {
  if (isPlain(to)) return isPlain(from) ? "" : "\x1b[0m";
  const off = new Set(SWITCHES.filter((key) => from[key] && !to[key]).map((key) => CODES[key].off));
  // Bold and dim share one "off" code, so dropping either means setting the other again.
  const on = SWITCHES.filter((key) => to[key] && (!from[key] || off.has(CODES[key].off)));
  const codes: (string | number)[] = [...off, ...on.map((key) => CODES[key].on)];
  for (const layer of ["fg", "bg"] as const) {
    if (to[layer] === from[layer]) continue;
    const code = colorCodeOf(to, layer, depth);
    if (code !== colorCodeOf(from, layer, depth)) codes.push(code);
  }
  return codes.length ? `\x1b[${codes.join(";")}m` : "";
}

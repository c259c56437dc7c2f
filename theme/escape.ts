import type { ColorDepth } from "../host/terminal.ts";
import { type Color, colorCode, type ParsedColor } from "./color.ts";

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

export type Switch = Exclude<keyof StyleAttributes, "fg" | "bg">;

const CODES: Record<Switch, [on: number, off: number]> = {
  bold: [1, 22],
  dim: [2, 22],
  italic: [3, 23],
  underline: [4, 24],
  blink: [5, 25],
  reverse: [7, 27],
  hidden: [8, 28],
  strikethrough: [9, 29],
};

export const SWITCHES = Object.keys(CODES) as readonly Switch[];

function colorOf(style: StyleAttributes, base: 30 | 40, depth: ColorDepth): string {
  return colorCode(((base === 30 ? style.fg : style.bg) ?? "default") as ParsedColor, base, depth);
}

function isPlain(style: StyleAttributes): boolean {
  return Object.values(style).every((value) => value === false || value === "default");
}

/** The escape sequence that takes a terminal from one state to another. Colours are parsed ones. */
export function transition(from: StyleAttributes, to: StyleAttributes, depth: ColorDepth): string {
  if (isPlain(to)) return isPlain(from) ? "" : "\x1b[0m";
  const off = new Set(SWITCHES.filter((key) => from[key] && !to[key]).map((key) => CODES[key][1]));
  // Bold and dim share one "off" code, so dropping either means setting the other again.
  const on = SWITCHES.filter((key) => to[key] && (!from[key] || off.has(CODES[key][1])));
  const codes: (string | number)[] = [...off, ...on.map((key) => CODES[key][0])];
  for (const base of [30, 40] as const) {
    const code = colorOf(to, base, depth);
    if (code !== colorOf(from, base, depth)) codes.push(code);
  }
  return codes.length ? `\x1b[${codes.join(";")}m` : "";
}

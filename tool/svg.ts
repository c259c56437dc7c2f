import type { ColorMode } from "../host/terminal.ts";
import { escapeXml } from "../render/formats/xml.ts";
import type { Painter } from "../render/paint.ts";
import { toLines, widest } from "../text/layout.ts";
import { type Text, trimEnd } from "../text/styled.ts";
import { eachGrapheme } from "../text/width.ts";
import { paletteRgb, type ParsedColor } from "../theme/color.ts";
import type { StyleAttributes } from "../theme/escape.ts";

const [CELL, LINE, MARGIN] = [8.4, 18, 16];

/** The page, the text, and the 16 terminal colours. */
const SCHEMES: Record<ColorMode, string> = {
  dark: "1b1e24 d8dce3 3b4048 ef6b73 8ccf7e e5c76b 6cb0f5 c58af0 5fcfd8 d8dce3 " +
    "7d8590 ff8f95 a9e69b f5dc8c 93c7ff dbabff 8be6ed ffffff",
  light: "fbfbfa 24292f 24292f c4262e 1f7a33 8f6400 0b5fc7 8a3fc9 0b7a85 b8bdc4 " +
    "6a727c d9434a 2c9443 a87a00 2f7de0 a05bdb 1594a1 ffffff",
};

/** Which arms a box-drawing character has: left, right, up, down. Fonts leave gaps between them. */
const ARMS: Record<string, string> = {
  "─": "lr",
  "│": "ud",
  "┌": "rd",
  "╭": "rd",
  "┐": "ld",
  "╮": "ld",
  "└": "ru",
  "╰": "ru",
  "┘": "lu",
  "╯": "lu",
  "├": "rud",
  "┤": "lud",
  "┬": "lrd",
  "┴": "lru",
  "┼": "lrud",
};

function round(number: number): number {
  return Math.round(number * 10) / 10;
}

function boxPath(char: string, x: number, y: number): string {
  const [cx, cy] = [round(x + CELL / 2), y + LINE / 2];
  const ends: Record<string, string> = {
    l: `${round(x)} ${cy}`,
    r: `${round(x + CELL)} ${cy}`,
    u: `${cx} ${y}`,
    d: `${cx} ${y + LINE}`,
  };
  const [first, second, ...rest] = [...ARMS[char]].map((arm) => ends[arm]);
  if ("╭╮╰╯".includes(char)) return `M${first}Q${cx} ${cy} ${second}`;
  if ("─│".includes(char)) return `M${first}L${second}`;
  return [first, second, ...rest].map((end) => `M${cx} ${cy}L${end}`).join("");
}

class Picture {
  readonly #scheme: string[];
  readonly #shapes: string[] = [];

  constructor(mode: ColorMode) {
    this.#scheme = SCHEMES[mode].split(" ").map((hex) => `#${hex}`);
  }

  #color(color: unknown, fallback: string): string {
    const parsed = color as ParsedColor | undefined;
    if (parsed === undefined || parsed === "default") return fallback;
    if (typeof parsed === "number" && parsed < 16) return this.#scheme[parsed + 2];
    return `rgb(${(typeof parsed === "number" ? paletteRgb(parsed) : parsed).join(",")})`;
  }

  /** Draws a run, and gives the column after it. */
  run(text: string, style: StyleAttributes, from: number, row: number): number {
    const [page, ink] = this.#scheme;
    let [fg, bg] = [this.#color(style.fg, ink), this.#color(style.bg, page)];
    if (style.reverse) [fg, bg] = [bg, fg];
    const y = MARGIN + row * LINE;
    // Each word is pinned to its columns, since the reader's font has widths of its own.
    const words: { text: string; column: number; width: number }[] = [];
    let [start, column, path, isOpen] = [0, from, "", false];
    eachGrapheme(text, false, (end, width) => {
      const char = text.slice(start, end);
      const isInk = char !== " " && !ARMS[char] || !!(style.underline || style.strikethrough);
      if (Object.hasOwn(ARMS, char)) path += boxPath(char, MARGIN + column * CELL, y);
      else if (isInk && isOpen && width < 2) {
        words.at(-1)!.text += char;
        words.at(-1)!.width += width;
      } else if (isInk) words.push({ text: char, column, width });
      isOpen = isInk && width < 2 && words.length > 0;
      [start, column] = [end, column + width];
    });
    const opacity = style.dim ? ' opacity=".6"' : "";
    if (bg !== page) {
      const size = `width="${round((column - from) * CELL)}" height="${LINE}"`;
      this.#shapes.push(
        `<rect x="${
          round(MARGIN + from * CELL)
        }" y="${y}" ${size} fill="${bg}" shape-rendering="crispEdges"/>`,
      );
    }
    if (style.hidden) return column;
    if (path) this.#shapes.push(`<path d="${path}" fill="none" stroke="${fg}"${opacity}/>`);
    const lines = [style.underline && "underline", style.strikethrough && "line-through"].filter(
      Boolean,
    );
    const looks = `fill="${fg}"${opacity}${style.bold ? ' font-weight="bold"' : ""}` +
      (style.italic ? ' font-style="italic"' : "") +
      (lines.length > 0 ? ` text-decoration="${lines.join(" ")}"` : "");
    for (const word of words) {
      const place = `x="${round(MARGIN + word.column * CELL)}" y="${y + 13}" textLength="${
        round(word.width * CELL)
      }"`;
      const safe = escapeXml(word.text.toWellFormed().replace(/[\ufffe\uffff]/g, "\ufffd"));
      this.#shapes.push(`<text ${place} ${looks}>${safe}</text>`);
    }
    return column;
  }

  finish(columns: number, rows: number): string {
    const [width, height] = [Math.ceil(2 * MARGIN + columns * CELL), 2 * MARGIN + rows * LINE];
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"` +
      ` font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14" xml:space="preserve">`,
      `<rect width="100%" height="100%" rx="8" fill="${this.#scheme[0]}"/>`,
      ...this.#shapes,
      "</svg>\n",
    ].join("\n");
  }
}

/** A picture of styled text as a terminal would show it. */
export function toSvg(text: Text, painter: Painter, mode: ColorMode): string {
  const picture = new Picture(mode);
  const lines = toLines(trimEnd(text, "\n"));
  let columns = widest(lines);
  lines.forEach((line, row) => {
    let column = 0;
    painter.eachRun(
      line,
      (run, { attributes }) => column = picture.run(run, attributes, column, row),
    );
    columns = Math.max(columns, column);
  });
  return picture.finish(columns, lines.length);
}

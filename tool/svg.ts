import type { ColorMode } from "../internal/host/terminal.ts";
import { toLines, widest } from "../internal/text/layout.ts";
import { type Text, trimEnd } from "../internal/text/styled.ts";
import { eachGrapheme } from "../internal/text/width.ts";
import { escapeXml } from "../render/formats/xml.ts";
import type { Look, Painter } from "../render/paint.ts";
import { fromHex, type ParsedColor } from "../theme/color/color.ts";
import { paletteRgb, textColorOn } from "../theme/color/palette.ts";
import type { StyleAttributes } from "../theme/escape.ts";
import {
  boxPath,
  CELL_WIDTH,
  columnLeft,
  isBoxDrawing,
  LINE_HEIGHT,
  MARGIN,
  round,
  rowTop,
} from "./svg_grid.ts";

/** How far the text's baseline is below the top of its line. */
const BASELINE = 13;
const FONT =
  `font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14"`;

interface Scheme {
  readonly background: string;
  readonly foreground: string;
  /** The terminal's 16 colours: black, red, green, yellow, blue, magenta, cyan, white; then bright. */
  readonly palette: readonly string[];
}

// deno-fmt-ignore
const SCHEMES: Record<ColorMode, Scheme> = {
  dark: {
    background: "#1b1e24",
    foreground: "#d8dce3",
    palette: [
      "#3b4048", "#ef6b73", "#8ccf7e", "#e5c76b", "#6cb0f5", "#c58af0", "#5fcfd8", "#d8dce3",
      "#7d8590", "#ff8f95", "#a9e69b", "#f5dc8c", "#93c7ff", "#dbabff", "#8be6ed", "#ffffff",
    ],
  },
  light: {
    background: "#fbfbfa",
    foreground: "#24292f",
    palette: [
      "#24292f", "#c4262e", "#1f7a33", "#8f6400", "#0b5fc7", "#8a3fc9", "#0b7a85", "#b8bdc4",
      "#6a727c", "#d9434a", "#2c9443", "#a87a00", "#2f7de0", "#a05bdb", "#1594a1", "#ffffff",
    ],
  },
};

interface Position {
  readonly column: number;
  readonly row: number;
}

/** Text that is stretched to fill its columns, since the viewer's font has widths of its own. */
interface Word {
  text: string;
  readonly column: number;
  width: number;
}

/** Splits a run into words and a path for its box-drawing characters. A wide character is a word. */
function splitRun(
  text: string,
  style: StyleAttributes,
  position: Position,
): { words: Word[]; path: string; endColumn: number } {
  // A line under or through the text also runs across its spaces.
  const drawsSpaces = Boolean(style.underline || style.strikethrough);
  const words: Word[] = [];
  let path = "";
  let column = position.column;
  let start = 0;
  let extendsLastWord = false;
  eachGrapheme(text, false, (end, width) => {
    const char = text.slice(start, end);
    const isBox = isBoxDrawing(char);
    const isWordPart = drawsSpaces || (char !== " " && !isBox);
    const isNarrow = width < 2;
    if (isBox) path += boxPath(char, column, position.row);
    else if (isWordPart && isNarrow && extendsLastWord) {
      const word = words.at(-1)!;
      word.text += char;
      word.width += width;
    } else if (isWordPart) words.push({ text: char, column, width });
    extendsLastWord = isWordPart && isNarrow && words.length > 0;
    start = end;
    column += width;
  });
  return { words, path, endColumn: column };
}

function fontAttributes(style: StyleAttributes): string {
  const decorations: string[] = [];
  if (style.underline) decorations.push("underline");
  if (style.strikethrough) decorations.push("line-through");
  let attributes = "";
  if (style.bold) attributes += ' font-weight="bold"';
  if (style.italic) attributes += ' font-style="italic"';
  if (decorations.length > 0) attributes += ` text-decoration="${decorations.join(" ")}"`;
  return attributes;
}

function textElement(word: Word, row: number, attributes: string): string {
  const x = round(columnLeft(word.column));
  const y = rowTop(row) + BASELINE;
  const length = round(word.width * CELL_WIDTH);
  // XML cannot hold a lone surrogate, U+FFFE or U+FFFF.
  const content = escapeXml(word.text.toWellFormed().replace(/[\ufffe\uffff]/g, "\ufffd"));
  return `<text x="${x}" y="${y}" textLength="${length}" ${attributes}>${content}</text>`;
}

function backgroundElement({ column, row }: Position, endColumn: number, color: string): string {
  const place = `x="${round(columnLeft(column))}" y="${rowTop(row)}"`;
  const size = `width="${round((endColumn - column) * CELL_WIDTH)}" height="${LINE_HEIGHT}"`;
  return `<rect ${place} ${size} fill="${color}" shape-rendering="crispEdges"/>`;
}

class Picture {
  readonly #scheme: Scheme;
  readonly #elements: string[] = [];

  constructor(mode: ColorMode) {
    this.#scheme = SCHEMES[mode];
  }

  #cssColor(color: unknown, fallback: string): string {
    const parsed = color as ParsedColor | undefined;
    if (parsed === undefined || parsed === "default") return fallback;
    if (typeof parsed === "number" && parsed < 16) return this.#scheme.palette[parsed];
    const rgb = typeof parsed === "number" ? paletteRgb(parsed) : parsed;
    return `rgb(${rgb.join(",")})`;
  }

  /** The picture has its own 16 colours and no limit of depth, whatever the terminal has. */
  #textColorOn(color: unknown): ParsedColor {
    const background = (color ?? "default") as ParsedColor;
    const own = typeof background === "number" ? this.#scheme.palette[background] : undefined;
    return textColorOn(own ? fromHex(own.slice(1)) : background, "truecolor");
  }

  /** Draws text that has one style, and returns the column after it. */
  drawRun(text: string, { attributes: style, picksTextColor }: Look, position: Position): number {
    const textColor = picksTextColor ? this.#textColorOn(style.bg) : style.fg;
    let fg = this.#cssColor(textColor, this.#scheme.foreground);
    let bg = this.#cssColor(style.bg, this.#scheme.background);
    if (style.reverse) [fg, bg] = [bg, fg];
    const { words, path, endColumn } = splitRun(text, style, position);
    if (bg !== this.#scheme.background) {
      this.#elements.push(backgroundElement(position, endColumn, bg));
    }
    if (style.hidden) return endColumn;
    const opacity = style.dim ? ' opacity=".6"' : "";
    if (path) this.#elements.push(`<path d="${path}" fill="none" stroke="${fg}"${opacity}/>`);
    const attributes = `fill="${fg}"${opacity}${fontAttributes(style)}`;
    for (const word of words) this.#elements.push(textElement(word, position.row, attributes));
    return endColumn;
  }

  finish(columns: number, rows: number): string {
    const width = Math.ceil(2 * MARGIN + columns * CELL_WIDTH);
    const height = 2 * MARGIN + rows * LINE_HEIGHT;
    const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${FONT} xml:space="preserve">`,
      `<rect width="100%" height="100%" rx="8" fill="${this.#scheme.background}"/>`,
      ...this.#elements,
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
    painter.eachRun(line, (run, { look }) => {
      column = picture.drawRun(run, look, { column, row });
    });
    columns = Math.max(columns, column);
  });
  return picture.finish(columns, lines.length);
}

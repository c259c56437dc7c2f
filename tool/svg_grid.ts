// The grid of character cells in a picture, and the box-drawing lines on it. Sizes are in pixels.

export const CELL_WIDTH = 8.4;
export const LINE_HEIGHT = 18;
export const MARGIN = 16;

/** The sides that a box-drawing character reaches from its centre: left, right, up, down. */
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

/** Rounds to one decimal, which keeps the file small. */
export function round(number: number): number {
  return Math.round(number * 10) / 10;
}

export function columnLeft(column: number): number {
  return MARGIN + column * CELL_WIDTH;
}

export function rowTop(row: number): number {
  return MARGIN + row * LINE_HEIGHT;
}

export function isBoxDrawing(char: string): boolean {
  return Object.hasOwn(ARMS, char);
}

/** SVG path commands for a box-drawing character. A font's own glyphs would leave gaps. */
export function boxPath(char: string, column: number, row: number): string {
  const left = columnLeft(column);
  const top = rowTop(row);
  const centerX = round(left + CELL_WIDTH / 2);
  const centerY = top + LINE_HEIGHT / 2;
  const center = `${centerX} ${centerY}`;
  const sides: Record<string, string> = {
    l: `${round(left)} ${centerY}`,
    r: `${round(left + CELL_WIDTH)} ${centerY}`,
    u: `${centerX} ${top}`,
    d: `${centerX} ${top + LINE_HEIGHT}`,
  };
  const ends = [...ARMS[char]].map((arm) => sides[arm]);
  if ("╭╮╰╯".includes(char)) return `M${ends[0]}Q${center} ${ends[1]}`;
  if ("─│".includes(char)) return `M${ends[0]}L${ends[1]}`;
  return ends.map((end) => `M${center}L${end}`).join("");
}

/** The lines around and between cells. */
export type Border = "none" | "ascii" | "light" | "heavy" | "double" | "rounded" | "markdown";

/**
 * The characters of a border. `top`, `middle` and `bottom` are horizontal lines, each given as four
 * characters: left end, line, crossing, right end. A part that the border lacks is `""`.
 */
export interface Box {
  readonly top: string;
  readonly middle: string;
  readonly bottom: string;
  readonly side: string;
}

const BOXES: Record<Border, Box> = {
  none: { top: "", middle: "", bottom: "", side: "" },
  ascii: { top: "+-++", middle: "+-++", bottom: "+-++", side: "|" },
  light: { top: "┌─┬┐", middle: "├─┼┤", bottom: "└─┴┘", side: "│" },
  heavy: { top: "┏━┳┓", middle: "┣━╋┫", bottom: "┗━┻┛", side: "┃" },
  double: { top: "╔═╦╗", middle: "╠═╬╣", bottom: "╚═╩╝", side: "║" },
  rounded: { top: "╭─┬╮", middle: "├─┼┤", bottom: "╰─┴╯", side: "│" },
  markdown: { top: "", middle: "|-||", bottom: "", side: "|" },
};

export const BORDERS = Object.keys(BOXES) as readonly Border[];

export function boxOf(border: Border, ambiguousWide = false): Box {
  // Box-drawing characters have East Asian ambiguous width. At two columns each they cannot draw a
  // line of odd length, so ASCII is used instead.
  const usesBoxDrawing = border !== "none" && border !== "ascii" && border !== "markdown";
  return ambiguousWide && usesBoxDrawing ? BOXES.ascii : BOXES[border];
}

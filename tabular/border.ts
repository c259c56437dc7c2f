/** The lines around and between cells. */
export type Border = "none" | "ascii" | "light" | "heavy" | "double" | "rounded" | "markdown";

/** Each rule is four characters: left end, line, crossing, right end. */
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
  // Box-drawing characters are ambiguous themselves, and wide ones cannot span an odd width.
  return ambiguousWide && BOXES[border].side > "|" ? BOXES.ascii : BOXES[border];
}

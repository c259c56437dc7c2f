import { oneOf } from "../internal/suggest.ts";
import { padLine, toLines, truncateLine, widest, wrapText } from "../internal/text/layout.ts";
import { join, plain, styled, type Text } from "../internal/text/styled.ts";
import { lineWidth } from "../internal/text/width.ts";
import { type Border, boxOf } from "./border.ts";

export interface PanelOptions {
  readonly title: Text;
  readonly border: unknown;
  /** The border's style. */
  readonly style: string;
  /** The width of the whole box; by default, that of its content. */
  readonly width: number | undefined;
  /** The maximum width of the box. It overrides `width`. */
  readonly limit: number | undefined;
}

const PANEL_BORDERS: readonly Border[] = ["ascii", "light", "heavy", "double", "rounded"];

/** The width that the two sides of a panel take: "│ " and " │". */
export const PANEL_FRAME = 4;

/** A space on each side of the title. */
const TITLE_PADDING = 2;

/** Text in a box, wrapped to fit, with a title in its top edge. */
export function panel(content: Text, options: PanelOptions): Text {
  const { top, bottom, side } = boxOf(oneOf(options.border, PANEL_BORDERS, "panel border"));
  const [topLeft, topLine, , topRight] = top;
  const [bottomLeft, bottomLine, , bottomRight] = bottom;
  const edge = (text: string) => styled(options.style, text);

  const title = join(toLines(options.title), " ");
  const hasTitle = plain(title) !== "";
  const titleWidth = hasTitle ? lineWidth(plain(title)) + TITLE_PADDING : 0;
  const outerWidth = options.width ?? Math.max(widest(toLines(content)), titleWidth) + PANEL_FRAME;
  const wrapWidth = Math.max(1, Math.min(outerWidth, options.limit ?? Infinity) - PANEL_FRAME);
  const lines = wrapText(content, wrapWidth);
  // A wide character cannot be split, so a line may be wider than what it was wrapped to.
  const innerWidth = Math.max(wrapWidth, widest(lines));
  const betweenCorners = innerWidth + 2;

  let topEdge = edge(topLeft + topLine.repeat(betweenCorners) + topRight);
  if (hasTitle && innerWidth > TITLE_PADDING) {
    const shownTitle = styled("panel-title", truncateLine(title, innerWidth - TITLE_PADDING));
    const label = join([" ", shownTitle, " "]);
    const afterLabel = topLine.repeat(betweenCorners - 1 - lineWidth(plain(label)));
    topEdge = join([edge(topLeft + topLine), label, edge(afterLabel + topRight)]);
  }
  return join([
    topEdge,
    ...lines.map((line) => join([edge(side), padLine(line, innerWidth), edge(side)], " ")),
    edge(bottomLeft + bottomLine.repeat(betweenCorners) + bottomRight),
  ], "\n");
}

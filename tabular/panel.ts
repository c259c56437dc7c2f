import { oneOf } from "../base/options.ts";
import { padLine, toLines, truncateLine, widest, wrapText } from "../text/layout.ts";
import { join, plain, styled, type Text } from "../text/styled.ts";
import { lineWidth } from "../text/width.ts";
import { type Border, boxOf } from "./border.ts";

export interface PanelOptions {
  readonly title: Text;
  readonly border: unknown;
  /** The border's style. */
  readonly style: string;
  /** The width of the whole box; by default, that of its content. */
  readonly width: number | undefined;
  /** What it may never exceed. */
  readonly limit: number | undefined;
}

const PANEL_BORDERS: readonly Border[] = ["ascii", "light", "heavy", "double", "rounded"];

/** What the sides of a panel take. */
export const PANEL_FRAME = 4;

/** Text in a box, wrapped to fit, with a title in its top edge. */
export function panel(content: Text, options: PanelOptions): Text {
  const { top, bottom, side } = boxOf(oneOf(options.border, PANEL_BORDERS, "panel border"));
  const edge = (text: string) => styled(options.style, text);
  const title = join(toLines(options.title), " ");
  const titleRoom = plain(title) ? lineWidth(plain(title)) + 2 : 0;
  const wanted = options.width ?? Math.max(widest(toLines(content)), titleRoom) + PANEL_FRAME;
  const room = Math.max(1, Math.min(wanted, options.limit ?? Infinity) - PANEL_FRAME);
  const lines = wrapText(content, room);
  const inner = Math.max(room, widest(lines));
  const label = titleRoom && inner > 2
    ? join([" ", styled("panel-title", truncateLine(title, inner - 2)), " "])
    : "";
  const rest = top[1].repeat(inner + 1 - lineWidth(plain(label))) + top[3];
  return join([
    label ? join([edge(top[0] + top[1]), label, edge(rest)]) : edge(top[0] + top[1] + rest),
    ...lines.map((line) => join([edge(side), padLine(line, inner), edge(side)], " ")),
    edge(bottom[0] + bottom[1].repeat(inner + 2) + bottom[3]),
  ], "\n");
}

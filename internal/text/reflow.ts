// Rendered Markdown cannot be wrapped again line by line: its indents and quote bars would be lost.
// So it is kept in a span that holds a function to render it again at a smaller width.
import { type Mark, marked, type Piece, plain, Styled, type Text } from "./styled.ts";
import { lineWidth } from "./width.ts";

/** With `isBoxed`, as in a table cell or a panel, even code and URLs are wrapped to `width`. */
type LayOutAtWidth = (width: number, isBoxed: boolean) => Text;

interface ReflowableText {
  readonly layout: LayOutAtWidth;
  readonly width: number;
  readonly text: Text;
}

const blocks = new WeakMap<Mark, ReflowableText>();

/** Calls `layout` at `width`, and wraps the result in a span that `reflow` can lay out again. */
export function reflowable(width: number, layout: LayOutAtWidth, isBoxed = false): Text {
  const text = layout(width, isBoxed);
  if (plain(text) === "") return "";
  const mark: Mark = { kind: "block", value: "" };
  blocks.set(mark, { layout, width, text });
  return marked(mark, text);
}

/** The index of the piece that ends the span that starts at `start`. */
function endOfSpan(pieces: readonly Piece[], start: number): number {
  let depth = 0;
  for (let i = start;; i++) {
    if (pieces[i] === null && --depth === 0) return i;
    if (pieces[i] !== null && typeof pieces[i] !== "string") depth++;
  }
}

/**
 * Lays out again each `reflowable` span that is wider than `width`, unless a filter has changed its
 * text. Returns `text` itself if no span needs it.
 */
export function reflow(text: Text, width: number, { isBoxed }: { isBoxed: boolean }): Text {
  if (typeof text === "string") return text;
  const { pieces } = text;
  const parts: (readonly Piece[])[] = [];
  let copied = 0;
  for (let start = 0; start < pieces.length; start++) {
    const piece = pieces[start];
    const block = typeof piece === "object" && piece?.kind === "block" && blocks.get(piece);
    if (!block) continue;
    const end = endOfSpan(pieces, start);
    const shown = plain(new Styled(pieces.slice(start, end + 1)));
    if (shown === plain(block.text) && shown.split("\n").some((line) => lineWidth(line) > width)) {
      const fitted = reflowable(Math.max(1, Math.min(width, block.width)), block.layout, isBoxed);
      parts.push(pieces.slice(copied, start), (fitted as Styled).pieces);
      copied = end + 1;
    }
    start = end;
  }
  return parts.length === 0 ? text : new Styled([...parts, pieces.slice(copied)].flat());
}

import { wrapProse, wrapText } from "../../internal/text/layout.ts";
import { join, plain, type Text } from "../../internal/text/styled.ts";

/** Nested lists and quotes leave their text at least this many columns. */
const MIN_WIDTH = 10;

/** The space that some Markdown is laid out in. */
export interface TextArea {
  /** `Infinity` means that lines are not wrapped. */
  readonly width: number;
  /** Whether the text is inside a border, so that even code and URLs must be wrapped to fit. */
  readonly isBoxed: boolean;
  /** Whether a line break in a paragraph's source is kept. */
  readonly keepsBreaks: boolean;
  /** Whether the output shows styles. If not, struck text keeps its tildes. */
  readonly isStyled: boolean;
  readonly isInTable?: boolean;
}

/** The space for content that is indented by `indent`. */
export function narrowed(area: TextArea, indent: number): TextArea {
  return { ...area, width: Math.max(Math.min(MIN_WIDTH, area.width >> 1), area.width - indent, 1) };
}

export function wrap(text: Text, { width, isBoxed }: TextArea): Text[] {
  return isBoxed ? wrapText(text, width) : wrapProse(text, width);
}

/** Puts `marker` before the first line, and as many spaces before the others. */
export function hang(marker: Text, lines: readonly Text[]): Text[] {
  const indent = " ".repeat(plain(marker).length);
  return (lines.length > 0 ? lines : [""]).map((line, i) => {
    if (i === 0) return join([marker, line]);
    return plain(line) === "" ? "" : join([indent, line]);
  });
}

export function indented(lines: readonly Text[]): Text[] {
  return lines.length > 0 ? hang("  ", lines) : [];
}

/** The lines of several blocks. `isSpaced` puts a blank line between them. */
export function stack(blocks: readonly (readonly Text[])[], isSpaced: boolean): Text[] {
  return blocks.filter((lines) => lines.length > 0)
    .flatMap((lines, i) => isSpaced && i > 0 ? ["", ...lines] : lines);
}

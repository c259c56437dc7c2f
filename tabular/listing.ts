import { padLine, wrapText } from "../text/layout.ts";
import { join, plain, type Text } from "../text/styled.ts";
import { isSimple, lineWidth } from "../text/width.ts";

const MARGIN = "  ";

// Bounds on the width of the column of terms: in characters, and as a share of the line.
const MIN_TERM_WIDTH = 4;
const MAX_TERM_WIDTH = 32;
const MAX_TERM_SHARE = 0.4;

/** Terms with their descriptions, as help lists them. A long term gets a line to itself. */
export function listing(entries: readonly (readonly [Text, Text])[], limit = Infinity): Text {
  const widths = entries.map(([term]) => lineWidth(plain(term)));
  const maxTermWidth = Math.min(MAX_TERM_WIDTH, limit * MAX_TERM_SHARE);
  const columnWidth = widths.filter((width) => width <= maxTermWidth)
    .reduce((widest, width) => Math.max(widest, width), MIN_TERM_WIDTH);
  const indent = " ".repeat(columnWidth + 2 * MARGIN.length);
  const lines = entries.flatMap(([term, description], i) => {
    const termFits = widths[i] <= columnWidth;
    // A fast path: most entries are one short line, and help may have hundreds.
    if (
      termFits && typeof description === "string" && description !== "" && isSimple(description) &&
      indent.length + description.length <= limit
    ) {
      const padding = indent.slice(MARGIN.length + widths[i]);
      return join([MARGIN, term, padding + description]);
    }
    const below = plain(description) ? wrapText(description, limit - indent.length) : [];
    const beside = termFits ? below.shift() : undefined;
    const termLines = beside === undefined
      ? wrapText(term, limit - MARGIN.length)
      : [join([padLine(term, columnWidth), MARGIN, beside])];
    return [
      ...termLines.map((line) => join([MARGIN, line])),
      ...below.map((line) => plain(line) === "" ? "" : join([indent, line])),
    ];
  });
  return join(lines, "\n");
}

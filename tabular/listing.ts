import { padLine, wrapText } from "../text/layout.ts";
import { join, plain, type Text } from "../text/styled.ts";
import { isSimple, lineWidth } from "../text/width.ts";

const MARGIN = "  ";
const LONGEST_TERM = 32;

/** Terms with their descriptions, as help lists them. A long term gets a line to itself. */
export function listing(entries: readonly (readonly [Text, Text])[], limit = Infinity): Text {
  const widths = entries.map(([term]) => lineWidth(plain(term)));
  const most = Math.min(LONGEST_TERM, limit * 0.4);
  const column = widths.reduce((max, width) => width > most ? max : Math.max(max, width), 4);
  const indent = " ".repeat(column + 2 * MARGIN.length);
  const lines = entries.flatMap(([term, description], i) => {
    // Most entries are one short line, and help may have hundreds.
    if (
      widths[i] <= column && typeof description === "string" && isSimple(description) &&
      description && indent.length + description.length <= limit
    ) {
      return join([MARGIN, term, indent.slice(MARGIN.length + widths[i]) + description]);
    }
    const rest = plain(description) ? wrapText(description, limit - indent.length) : [];
    const first = widths[i] <= column && rest.length > 0
      ? [join([padLine(term, column), rest.shift()!], MARGIN)]
      : wrapText(term, limit - MARGIN.length);
    return [
      ...first.map((line) => join([MARGIN, line])),
      ...rest.map((line) => plain(line) && join([indent, line])),
    ];
  });
  return join(lines, "\n");
}

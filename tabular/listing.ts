import { padLine, wrapText } from "../internal/text/layout.ts";
import { join, plain, split, type Text } from "../internal/text/styled.ts";
import { isSimple, lineWidth } from "../internal/text/width.ts";
import { wrapWords } from "../internal/text/wrap_words.ts";

/** Notes follow the description. A line may break between two of them, but not inside one. */
export type ListingEntry = readonly [term: Text, description: Text, notes?: readonly Text[]];

const MARGIN = "  ";

// Bounds on the width of the column of terms: in characters, and as a share of the line.
const MIN_TERM_WIDTH = 4;
const MAX_TERM_WIDTH = 32;
const MAX_TERM_SHARE = 0.4;

/** If descriptions have less room than this and any would wrap, all go below their terms. */
const MIN_DESCRIPTION_WIDTH = 30;
const INDENT_BELOW = 4;

function widthOf(text: Text): number {
  return lineWidth(plain(text));
}

/** The description with its notes, not wrapped. */
export function fullDescription([, description, notes]: ListingEntry): Text {
  if (!notes?.length) return description;
  return join(plain(description) ? [description, ...notes] : notes, " ");
}

/** The words of a note that is wider than a line. A label such as `env:` stays with its value. */
function wordsOf(note: Text): Text[] {
  const words: Text[] = [];
  for (const word of split(note, " ")) {
    const followsLabel = plain(words.at(-1) ?? "").endsWith(":");
    words.push(followsLabel ? join([words.pop()!, word], " ") : word);
  }
  return words;
}

function descriptionLines([, description, notes = []]: ListingEntry, width: number): Text[] {
  const lines = plain(description) ? wrapWords(description, width) : [];
  if (notes.length === 0) return lines;
  const together = join(notes, " ");
  const parts = widthOf(together) <= width
    ? [together]
    : notes.flatMap((note) => widthOf(note) <= width ? [note] : wordsOf(note));
  for (const part of parts) {
    const fits = lines.length > 0 && widthOf(lines.at(-1)!) + 1 + widthOf(part) <= width;
    lines.push(fits ? join([lines.pop()!, part], " ") : part);
  }
  return lines;
}

/** The width of the column of terms; 0 if descriptions go below their terms. */
export function termColumn(entries: readonly ListingEntry[], limit: number): number {
  const maxTermWidth = Math.min(MAX_TERM_WIDTH, limit * MAX_TERM_SHARE);
  const widths = entries.map(([term]) => widthOf(term));
  const column = widths.filter((width) => width <= maxTermWidth)
    .reduce((widest, width) => Math.max(widest, width), MIN_TERM_WIDTH);
  const room = limit - column - 2 * MARGIN.length;
  const isCramped = room < MIN_DESCRIPTION_WIDTH &&
    entries.some((entry) => widthOf(fullDescription(entry)) > room);
  const fewTermsFit = widths.filter((width) => width > column).length > widths.length / 2;
  return isCramped || fewTermsFit ? 0 : column;
}

/**
 * The indent of descriptions that go below their terms. It clears the most indented term, such as a
 * `--long` option aligned with `-s, --short`.
 */
function indentBelow(entries: readonly ListingEntry[]): number {
  const deepest = entries.reduce((most, [term]) => Math.max(most, plain(term).search(/\S/)), 0);
  return deepest + INDENT_BELOW;
}

/**
 * Lays out terms and descriptions in two columns, as in help. `limit` is the width of a line. A
 * long term gets a line to itself. Listings that are given the same `column` line up.
 */
export function listing(
  entries: readonly ListingEntry[],
  limit = Infinity,
  column = termColumn(entries, limit),
): Text {
  const indent = MARGIN.length + (column === 0 ? indentBelow(entries) : column + MARGIN.length);
  // An unbreakable line, such as a URL, is indented less so that it fits.
  const indented = (line: Text) => {
    const room = limit - widthOf(line);
    return join([" ".repeat(room < 0 ? MARGIN.length : Math.min(indent, room)), line]);
  };
  const lines = entries.flatMap((entry) => {
    const [term, description, notes] = entry;
    const termWidth = widthOf(term);
    const termFits = termWidth <= column;
    // A fast path: most entries are one short line, and help may have hundreds.
    if (
      termFits && !notes?.length && typeof description === "string" && description !== "" &&
      isSimple(description) && indent + description.length <= limit
    ) {
      return join([MARGIN, term, " ".repeat(column - termWidth) + MARGIN + description]);
    }
    const below = descriptionLines(entry, Math.max(1, limit - indent));
    const startsBeside = termFits && below.length > 0 && indent + widthOf(below[0]) <= limit;
    const termLines = startsBeside
      ? [join([padLine(term, column), MARGIN, below.shift()!])]
      : wrapText(term, limit - MARGIN.length);
    return [
      ...termLines.map((line) => join([MARGIN, line])),
      ...below.map((line) => plain(line) === "" ? "" : indented(line)),
    ];
  });
  return join(lines, "\n");
}

import { type Align, ALIGNS, padLine, truncateLine, widest } from "../../internal/text/layout.ts";
import { join, plain, styled, type Text, trimEnd } from "../../internal/text/styled.ts";
import { lineWidth } from "../../internal/text/width.ts";
import { boxOf } from "../../tabular/border.ts";
import { indented, narrowed, stack, type TextArea, wrap } from "./text_area.ts";
import { type Element, isBlank, isNamed, type MarkdownNode } from "./tree.ts";

/**
 * The widest grid, even when lines are not wrapped. One long cell would otherwise pad every row.
 */
const MAX_WIDTH = 400;
/** When rows are drawn as "Heading: value", headings after the first row are cut to this width. */
const MAX_LABEL_WIDTH = 60;
const MAX_COLUMN_SPAN = 20;
/** `rowspan` applies only in this many leading columns, which limits the filler cells in a row. */
const COLUMNS_WITH_ROW_SPANS = 20;
/** A line can break at a space, and anywhere in East Asian text. */
const BETWEEN_WORDS = /[ \u2e80-\ud7ff\uff00-\uff60]/;

type RenderNodes = (nodes: readonly MarkdownNode[], area: TextArea) => Text[];

interface MarkdownCell {
  readonly nodes: readonly MarkdownNode[];
  readonly isHeading: boolean;
  readonly align: Align;
  readonly rowSpan: number;
}

const EMPTY_CELL: MarkdownCell = { nodes: [], isHeading: false, align: "left", rowSpan: 1 };

function cellsOf(row: Element): MarkdownCell[] {
  return row.children.filter((node) => !isBlank(node)).flatMap((node): MarkdownCell[] => {
    if (!isNamed(node, "th", "td")) {
      return isEmptyParagraph(node) ? [] : [{ ...EMPTY_CELL, nodes: [node] }];
    }
    const { name, attributes, children } = node as Element;
    const align = ALIGNS.find((one) => one === attributes.align) ?? "left";
    // A cell that spans columns is drawn in the first, so that those after it stay in place.
    const span = Math.min(Math.max(parseInt(attributes.colspan ?? "") || 1, 1), MAX_COLUMN_SPAN);
    const rowSpan = parseInt(attributes.rowspan ?? "") || 1;
    const cell = { nodes: children, isHeading: name === "th", align, rowSpan };
    return [cell, ...Array(span - 1).fill({ ...cell, nodes: [] })];
  });
}

function isEmptyParagraph(node: MarkdownNode): boolean {
  return isNamed(node, "p") && (node as Element).children.length === 0;
}

/** Adds an empty cell below each one that spans rows, so that those after it stay in place. */
function withRowSpans(
  cells: MarkdownCell[],
  rowAbove: readonly MarkdownCell[] = [],
): MarkdownCell[] {
  rowAbove.slice(0, COLUMNS_WITH_ROW_SPANS).forEach((above, i) => {
    if (above.rowSpan <= 1) return;
    while (cells.length < i) cells.push(EMPTY_CELL);
    cells.splice(i, 0, { ...above, nodes: [], rowSpan: above.rowSpan - 1 });
  });
  return cells;
}

/** Adds a table's rows to `rows`, and its other content, such as a caption, to `others`. */
function collect(element: Element, rows: MarkdownCell[][], others: MarkdownNode[]): void {
  let rowAbove: MarkdownCell[] | undefined;
  for (const node of element.children) {
    if (isNamed(node, "thead", "tbody", "tfoot")) collect(node as Element, rows, others);
    else if (isNamed(node, "tr")) {
      rowAbove = withRowSpans(cellsOf(node as Element), rowAbove);
      rows.push(rowAbove);
    } else others.push(node);
  }
}

function longestWord(lines: readonly Text[]): number {
  const words = lines.flatMap((line) => plain(line).split(BETWEEN_WORDS));
  return Math.max(widest(words), Math.min(widest(lines), 2));
}

/** How the lines of a grid are drawn. */
interface Frame {
  /** The width that it adds to `count` columns. */
  overhead(count: number): number;
  /** One line of a row, from cells that are padded to their widths. */
  row(cells: readonly Text[]): Text;
  rule(which: "top" | "middle" | "bottom", widths: readonly number[]): Text[];
}

const BOX = boxOf("light");
const SIDE = styled("table-border", BOX.side);
const GAP = "  ";

const BORDERED: Frame = {
  // Each column adds "│ " before it and " " after it, and one "│" ends the line.
  overhead: (count) => 3 * count + 1,
  row: (cells) => join([SIDE, ...cells.flatMap((cell) => [cell, SIDE])], " "),
  rule(which, widths) {
    const [left, line, crossing, right] = BOX[which];
    const segments = widths.map((width) => line.repeat(width + 2));
    return [styled("table-border", left + segments.join(crossing) + right)];
  },
};

/** For a table that would not fit with borders. */
const COMPACT: Frame = {
  overhead: (count) => GAP.length * (count - 1),
  row: (cells) => trimEnd(join(cells, GAP), " "),
  rule: (which, widths) =>
    which === "middle"
      ? [styled("table-border", widths.map((width) => "─".repeat(width)).join(GAP))]
      : [],
};

interface MarkdownGrid {
  readonly frame: Frame;
  readonly widths: readonly number[];
}

/**
 * Chooses a frame and the width of each column, or returns `undefined` if a word would have to be
 * split. `rows` holds the unwrapped lines of each cell. Each column starts as wide as its longest
 * word, and spare width goes to the narrowest columns first.
 */
function planGrid(rows: readonly Text[][][], limit: number): MarkdownGrid | undefined {
  const widths: number[] = [];
  const fullWidths: number[] = [];
  for (const cells of rows) {
    cells.forEach((lines, i) => {
      widths[i] = Math.max(widths[i] ?? 1, longestWord(lines));
      fullWidths[i] = Math.max(fullWidths[i] ?? 1, widest(lines));
    });
  }
  const room = widths.reduce((left, width) => left - width, limit);
  const frame = [BORDERED, COMPACT].find(({ overhead }) => overhead(widths.length) <= room);
  if (!frame) return undefined;
  let spare = room - frame.overhead(widths.length);
  for (let level = 1; level <= limit && spare > 0; level++) {
    widths.forEach((width, i) => {
      if (spare === 0 || width >= level || width >= fullWidths[i]) return;
      widths[i]++;
      spare--;
    });
  }
  return { frame, widths };
}

function drawGrid(
  rows: MarkdownCell[][],
  { frame, widths }: MarkdownGrid,
  linesOf: (cell: MarkdownCell, width: number) => Text[],
): Text[] {
  const drawn = rows.map((row) => {
    const cells = widths.map((width, i) => linesOf(row[i] ?? EMPTY_CELL, width));
    const height = cells.reduce((tallest, lines) => Math.max(tallest, lines.length), 1);
    const lineAt = (index: number) =>
      cells.map((lines, i) => padLine(lines[index] ?? "", widths[i], { align: row[i]?.align }));
    return Array.from({ length: height }, (_, index) => frame.row(lineAt(index)));
  });
  // Once a row takes several lines, it is hard to see where the next one starts.
  const isRuled = drawn.slice(1).some((lines) => lines.length > 1);
  const middle = frame.rule("middle", widths);
  const body = drawn.flatMap((lines, i) =>
    i > 0 && (isRuled || isHeadingRow(rows[i - 1])) ? [...middle, ...lines] : lines
  );
  return [...frame.rule("top", widths), ...body, ...frame.rule("bottom", widths)];
}

function isHeadingRow(row: readonly MarkdownCell[]): boolean {
  return row.every(({ isHeading }) => isHeading);
}

/** For a table that is too wide: each row as lines of "Heading: value". */
function drawRecords(rows: MarkdownCell[][], area: TextArea, render: RenderNodes): Text[] {
  const hasHeadings = rows.length > 1 && isHeadingRow(rows[0]);
  const unwrapped = { ...area, width: Infinity };
  const headings = hasHeadings
    ? rows[0].map(({ nodes }) => join(render(nodes, unwrapped), " "))
    : [];
  const labels = headings.map((heading) => truncateLine(heading, MAX_LABEL_WIDTH));
  const records = rows.slice(hasHeadings ? 1 : 0).map((row, rowIndex) => {
    const isFirst = rowIndex === 0;
    const count = isFirst ? Math.max(row.length, headings.length) : row.length;
    return Array.from({ length: count }, (_, i) => {
      const heading = (isFirst ? headings : labels)[i] ?? "";
      const nodes = row[i]?.nodes ?? [];
      if (plain(heading) === "") return render(nodes, area);
      const label = styled("table-header", join([heading, ":"]));
      const lines = render(nodes, narrowed(area, 2));
      if (lines.length === 0 && !isFirst) return [];
      const oneLine = join([label, ...lines.slice(0, 1)], " ");
      if (lines.length <= 1 && lineWidth(plain(oneLine)) <= area.width) return [oneLine];
      return [...wrap(label, area), ...indented(lines)];
    }).flat();
  });
  return stack(records, true);
}

/** A table in a grid, or as records if the grid would split a word. */
export function renderTable(table: Element, outer: TextArea, render: RenderNodes): Text[] {
  const found: MarkdownCell[][] = [];
  const others: MarkdownNode[] = [];
  collect(table, found, others);
  const rows = found.filter((row) => row.length > 0);
  const area = { ...outer, isInTable: true };
  const measure = ({ nodes }: MarkdownCell) => render(nodes, { ...area, width: Infinity });
  // A grid renders each cell twice, so grids in grids would take exponential time.
  const grid = rows.length > 0 && !outer.isInTable &&
    planGrid(rows.map((row) => row.map(measure)), Math.min(area.width, MAX_WIDTH));
  const linesOf = ({ nodes, isHeading }: MarkdownCell, width: number) =>
    render(nodes, { ...area, width, isBoxed: true })
      .map((line) => isHeading ? styled("table-header", line) : line);
  const lines = grid ? drawGrid(rows, grid, linesOf) : drawRecords(rows, area, render);
  return [...render(others, area), ...lines];
}

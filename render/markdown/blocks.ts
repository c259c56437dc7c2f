import { toLines, widest, wrapLine } from "../../internal/text/layout.ts";
import { join, plain, styled, type Text, trimEnd } from "../../internal/text/styled.ts";
import { isPicture, renderInline, trim } from "./inline.ts";
import { hang, indented, narrowed, stack, type TextArea, wrap } from "./page.ts";
import { renderTable } from "./table.ts";
import { type Element, isBlank, isBlock, isNamed, type MarkdownNode } from "./tree.ts";

const RULE_WIDTH = 40;
const NOTES_RULE_WIDTH = 10;
const MAX_UNDERLINE_WIDTH = 400;
const CODE_INDENT = "    ";
/** Under headings of the first two levels. The others start with `###` and so on. */
const UNDERLINES = ["═", "─"];

const ALERTS = new Map([
  ["note", { title: "Note", style: "topic-alert-note" }],
  ["tip", { title: "Tip", style: "topic-alert-tip" }],
  ["important", { title: "Important", style: "topic-alert-important" }],
  ["warning", { title: "Warning", style: "topic-alert-warning" }],
  ["caution", { title: "Caution", style: "topic-alert-caution" }],
]);
const CHECKBOXES = new Map([["open", "[ ] "], ["done", "[x] "]]);
const DIFF_STYLES = new Map([["+", "topic-added"], ["-", "topic-removed"]]);

function hasText(line: Text): boolean {
  return plain(line).trim() !== "";
}

function withoutBlankEnds(lines: Text[]): Text[] {
  return lines.slice(Math.max(0, lines.findIndex(hasText)), lines.findLastIndex(hasText) + 1);
}

function styleLines(style: string, lines: readonly Text[]): Text[] {
  return lines.map((line) => plain(line) === "" ? "" : styled(style, line));
}

function renderParagraph(nodes: readonly MarkdownNode[], page: TextArea): Text[] {
  const content = nodes.filter((node) => !isBlank(node) && !isNamed(node, "br"));
  // A row of badges is hard to read once each has an address after it, so each gets a line.
  const text = content.every(isPicture)
    ? join(content.map((node) => trim(renderInline([node], " "))), "\n")
    : renderInline(nodes, page.keepsBreaks ? "\n" : " ");
  return withoutBlankEnds(wrap(text, page)).map((line) => trimEnd(line, " "));
}

function renderHeading({ name, children }: Element, page: TextArea): Text[] {
  const level = Number(name[1]);
  const underline = UNDERLINES[level - 1];
  const marker = underline ? "" : `${"#".repeat(level)} `;
  const style = `topic-heading-${level}`;
  // Badges after the words would drown them, and so go below.
  const end = children.findLastIndex((node) => !isBlank(node) && !isPicture(node)) + 1 ||
    children.length;
  const badges = renderNodes(children.slice(end), page);
  const words = renderNodes(children.slice(0, end), narrowed(page, marker.length), false);
  if (words.length === 0) return badges;
  const lines = styleLines(style, styleLines("topic-heading", words));
  if (!underline) return [...hang(styled("muted", marker), lines), ...badges];
  const width = Math.min(widest(lines), page.width, MAX_UNDERLINE_WIDTH);
  return [...lines, styled(style, underline.repeat(width)), ...badges];
}

/** Code is not wrapped, so that it can be copied, unless it has to fit in a box. */
function renderCode({ attributes, children }: Element, page: TextArea): Text[] {
  if (children.some(isBlock)) return renderNodes(children, { ...page, keepsBreaks: true });
  const indent = page.isInTable ? "" : CODE_INDENT;
  const room = page.isBoxed ? narrowed(page, indent.length).width : Infinity;
  return withoutBlankEnds(toLines(renderInline(children, "\n"))).flatMap((line) => {
    if (plain(line) === "") return [""];
    const style = attributes.lang === "diff" && DIFF_STYLES.get(plain(line)[0]) || "code";
    return wrapLine(line, room).map((part) => join([indent, styled(style, part)]));
  });
}

function renderQuote({ attributes, children }: Element, page: TextArea): Text[] {
  const alert = ALERTS.get(attributes.alert ?? "");
  const content = renderNodes(children, narrowed(page, 2));
  const lines = alert
    ? [styled(alert.style, styled("bold", alert.title)), ...content]
    : styleLines("topic-quote", content);
  const bar = styled(alert?.style ?? "table-border", "│");
  return lines.map((line) => plain(line) === "" ? bar : join([bar, " ", line]));
}

/** `markerOf` gives the marker of an item from its index. */
function renderList(list: Element, page: TextArea, markerOf: (index: number) => Text): Text[] {
  const isLoose = list.attributes.loose !== undefined;
  let index = 0;
  const items = groupInlines(list.children).map((part) => {
    // HTML may put a list or text straight inside a list.
    if (part.name !== "li") return indented(renderBlock(part, narrowed(page, 2)));
    const marker = join([markerOf(index++), CHECKBOXES.get(part.attributes.task ?? "") ?? ""]);
    return hang(marker, renderNodes(part.children, narrowed(page, plain(marker).length), isLoose));
  });
  return stack(items, isLoose);
}

function renderNumberedList(list: Element, page: TextArea): Text[] {
  const { start = "" } = list.attributes;
  const first = /^\d{1,9}$/.test(start) ? Number(start) : 1;
  const count = list.children.filter((node) => isNamed(node, "li")).length;
  const digits = String(first + count - 1).length;
  return renderList(list, page, (i) => `${String(first + i).padStart(digits)}. `);
}

function rule(width: number, page: TextArea): Text {
  return styled("table-border", "─".repeat(Math.min(width, page.width)));
}

function renderBlock(element: Element, page: TextArea): Text[] {
  const { name, children } = element;
  if (/^h\d$/.test(name)) return renderHeading(element, page);
  switch (name) {
    case "p":
      return renderParagraph(children, page);
    case "pre":
      return renderCode(element, page);
    case "blockquote":
      return renderQuote(element, page);
    case "ul":
      return renderList(element, page, () => "• ");
    case "ol":
      return renderNumberedList(element, page);
    case "notes": {
      const notes = renderList(
        element,
        page,
        (i) => join([styled("topic-note", `[${i + 1}]`), " "]),
      );
      return [rule(NOTES_RULE_WIDTH, page), ...notes];
    }
    case "table":
      return renderTable(element, page, renderNodes);
    case "hr":
      return [rule(RULE_WIDTH, page)];
    case "summary":
      return hang("▾ ", styleLines("bold", renderNodes(children, narrowed(page, 2), false)));
    case "dl":
      return renderNodes(children, page, false);
    case "dt":
      return styleLines("bold", renderNodes(children, page));
    case "dd":
      return indented(renderNodes(children, narrowed(page, 2)));
    default:
      return renderNodes(children, page);
  }
}

/** The nodes as blocks: each run of inline ones becomes a paragraph. */
function groupInlines(nodes: readonly MarkdownNode[]): Element[] {
  const blocks: Element[] = [];
  let paragraph: Element | undefined;
  for (const node of nodes) {
    if (isBlock(node)) {
      blocks.push(node);
      paragraph = undefined;
      continue;
    }
    if (!paragraph) blocks.push(paragraph = { name: "p", attributes: {}, children: [] });
    paragraph.children.push(node);
  }
  return blocks;
}

/** The lines of some nodes. `isSpaced` puts a blank line between blocks. */
export function renderNodes(
  nodes: readonly MarkdownNode[],
  page: TextArea,
  isSpaced = true,
): Text[] {
  return stack(groupInlines(nodes).map((block) => renderBlock(block, page)), isSpaced);
}

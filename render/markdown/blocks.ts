import { toLines, widest, wrapLine } from "../../internal/text/layout.ts";
import { join, plain, styled, type Text, trimEnd } from "../../internal/text/styled.ts";
import { isPicture, renderInline, trim } from "./inline.ts";
import { hang, indented, narrowed, stack, type TextArea, wrap } from "./text_area.ts";
import { renderTable } from "./table.ts";
import { type Element, isBlank, isBlock, isNamed, type MarkdownNode } from "./tree.ts";

const RULE_WIDTH = 40;
const NOTES_RULE_WIDTH = 10;
const MAX_UNDERLINE_WIDTH = 400;
const CODE_INDENT = "    ";
/** The underlines for heading levels 1 and 2. Deeper headings start with `###` and so on. */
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

function renderParagraph(nodes: readonly MarkdownNode[], area: TextArea): Text[] {
  const { keepsBreaks, isStyled } = area;
  const content = nodes.filter((node) => !isBlank(node) && !isNamed(node, "br"));
  // A row of badges is hard to read once each has an address after it, so each gets a line.
  const text = content.every(isPicture)
    ? join(content.map((node) => trim(renderInline([node], { softBreak: " ", isStyled }))), "\n")
    : renderInline(nodes, { softBreak: keepsBreaks ? "\n" : " ", isStyled });
  return withoutBlankEnds(wrap(text, area)).map((line) => trimEnd(line, " "));
}

function renderHeading({ name, children }: Element, area: TextArea): Text[] {
  const level = Number(name[1]);
  const underline = UNDERLINES[level - 1];
  const marker = underline ? "" : `${"#".repeat(level)} `;
  const style = `topic-heading-${level}`;
  // Badges at the end of a heading go below it, since their URLs would bury its text.
  const end = children.findLastIndex((node) => !isBlank(node) && !isPicture(node)) + 1 ||
    children.length;
  const badges = renderNodes(children.slice(end), area);
  const words = renderNodes(children.slice(0, end), narrowed(area, marker.length), false);
  if (words.length === 0) return badges;
  const lines = styleLines(style, styleLines("topic-heading", words));
  if (!underline) return [...hang(styled("muted", marker), lines), ...badges];
  const width = Math.min(widest(lines), area.width, MAX_UNDERLINE_WIDTH);
  return [...lines, styled(style, underline.repeat(width)), ...badges];
}

/** Code is not wrapped, so that it can be copied, unless it has to fit in a box. */
function renderCode({ attributes, children }: Element, area: TextArea): Text[] {
  if (children.some(isBlock)) return renderNodes(children, { ...area, keepsBreaks: true });
  const indent = area.isInTable ? "" : CODE_INDENT;
  const room = area.isBoxed ? narrowed(area, indent.length).width : Infinity;
  const code = renderInline(children, { softBreak: "\n", isStyled: area.isStyled });
  return withoutBlankEnds(toLines(code)).flatMap((line) => {
    if (plain(line) === "") return [""];
    const style = attributes.lang === "diff" && DIFF_STYLES.get(plain(line)[0]) || "code";
    return wrapLine(line, room).map((part) => join([indent, styled(style, part)]));
  });
}

function renderQuote({ attributes, children }: Element, area: TextArea): Text[] {
  const alert = ALERTS.get(attributes.alert ?? "");
  const content = renderNodes(children, narrowed(area, 2));
  const lines = alert
    ? [styled(alert.style, styled("bold", alert.title)), ...content]
    : styleLines("topic-quote", content);
  const bar = styled(alert?.style ?? "table-border", "│");
  return lines.map((line) => plain(line) === "" ? bar : join([bar, " ", line]));
}

/** `markerOf` gives the marker of an item from its index. */
function renderList(list: Element, area: TextArea, markerOf: (index: number) => Text): Text[] {
  const isLoose = list.attributes.loose !== undefined;
  let index = 0;
  const items = groupInlines(list.children).map((part) => {
    // HTML may put a list or text straight inside a list.
    if (part.name !== "li") return indented(renderBlock(part, narrowed(area, 2)));
    const marker = join([markerOf(index++), CHECKBOXES.get(part.attributes.task ?? "") ?? ""]);
    return hang(marker, renderNodes(part.children, narrowed(area, plain(marker).length), isLoose));
  });
  return stack(items, isLoose);
}

function renderNumberedList(list: Element, area: TextArea): Text[] {
  const { start = "" } = list.attributes;
  const first = /^\d{1,9}$/.test(start) ? Number(start) : 1;
  const count = list.children.filter((node) => isNamed(node, "li")).length;
  const digits = String(first + count - 1).length;
  return renderList(list, area, (i) => `${String(first + i).padStart(digits)}. `);
}

function rule(width: number, area: TextArea): Text {
  return styled("table-border", "─".repeat(Math.min(width, area.width)));
}

function renderBlock(element: Element, area: TextArea): Text[] {
  const { name, children } = element;
  if (/^h\d$/.test(name)) return renderHeading(element, area);
  switch (name) {
    case "p":
      return renderParagraph(children, area);
    case "pre":
      return renderCode(element, area);
    case "blockquote":
      return renderQuote(element, area);
    case "ul":
      return renderList(element, area, () => "• ");
    case "ol":
      return renderNumberedList(element, area);
    case "notes": {
      const notes = renderList(
        element,
        area,
        (i) => join([styled("topic-note", `[${i + 1}]`), " "]),
      );
      return [rule(NOTES_RULE_WIDTH, area), ...notes];
    }
    case "table":
      return renderTable(element, area, renderNodes);
    case "hr":
      return [rule(RULE_WIDTH, area)];
    case "summary":
      return hang("▾ ", styleLines("bold", renderNodes(children, narrowed(area, 2), false)));
    case "dl":
      return renderNodes(children, area, false);
    case "dt":
      return styleLines("bold", renderNodes(children, area));
    case "dd":
      return indented(renderNodes(children, narrowed(area, 2)));
    default:
      return renderNodes(children, area);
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
  area: TextArea,
  isSpaced = true,
): Text[] {
  return stack(groupInlines(nodes).map((block) => renderBlock(block, area)), isSpaced);
}

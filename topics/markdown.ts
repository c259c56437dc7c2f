// The only file that imports marked. It is loaded when a Markdown topic is shown, not before.
import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { inert } from "../base/inert.ts";
import { type AllLimits, checkDepth, guardStack } from "../base/limits.ts";
import { layOut } from "../tabular/engine.ts";
import { toLines, wrapText } from "../text/layout.ts";
import { join, linked, plain, styled, type Text } from "../text/styled.ts";

/** Nested lists and quotes leave their text at least this many columns. */
const MIN_WIDTH = 10;
const RULE_WIDTH = 40;
const MAX_CODE_POINT = 0x10ffff;

/** The space that some Markdown is laid out in. */
interface Page {
  /** `undefined` means that lines are not wrapped. */
  readonly width: number | undefined;
  readonly limits: AllLimits;
  /** How deeply it is nested. */
  readonly depth: number;
}

const ENTITIES = new Map(Object.entries({
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
  nbsp: "\u00a0",
  copy: "©",
  mdash: "—",
  ndash: "–",
  hellip: "…",
}));

function decodeEntities(text: string): string {
  return text.replace(/&(?:(\w+)|#(\d{1,7}|x[\da-f]{1,6}));/gi, (whole, name, number) => {
    if (name) return ENTITIES.get(name) ?? whole;
    const code = /^x/i.test(number) ? parseInt(number.slice(1), 16) : parseInt(number, 10);
    return code <= MAX_CODE_POINT ? String.fromCodePoint(code).toWellFormed() : whole;
  });
}

/** The space for content that is one level deeper, and indented by `indent`. */
function nested(page: Page, indent = 0): Page {
  checkDepth(page.depth + 1, "The Markdown is", page.limits);
  return {
    ...page,
    depth: page.depth + 1,
    width: page.width && Math.max(MIN_WIDTH, page.width - indent),
  };
}

function renderLink({ href, tokens }: Tokens.Link | Tokens.Image, page: Page): Text {
  const label = renderInline(tokens, page);
  const text = linked(href, styled("topic-link", plain(label) ? label : inert(href)));
  // The address is shown too, since hyperlinks do not work in a pipe or an older terminal.
  const labelIsAddress = [href, href.replace(/^(mailto:|http:\/\/)/, "")].includes(plain(text));
  return labelIsAddress ? text : join([text, " ", styled("muted", `(${inert(href)})`)]);
}

function renderInline(tokens: readonly Token[], outer: Page): Text {
  const page = nested(outer);
  return join((tokens as MarkedToken[]).map((token): Text => {
    switch (token.type) {
      case "strong":
        return styled("bold", renderInline(token.tokens, page));
      case "em":
        return styled("italic", renderInline(token.tokens, page));
      case "del":
        return styled("strikethrough", renderInline(token.tokens, page));
      case "codespan":
        return styled("code", inert(token.text));
      case "link":
      case "image":
        return renderLink(token, page);
      case "br":
        return "\n";
      case "escape":
        return inert(token.text);
      case "checkbox":
        // `renderList` shows it, as a part of the item's marker.
        return "";
      case "text": {
        // When lines are not wrapped, the author's line breaks are kept.
        const text = page.width === undefined ? token.text : token.text.replaceAll("\n", " ");
        return inert(decodeEntities(text));
      }
      default:
        return inert(token.raw.startsWith("<!--") ? "" : token.raw);
    }
  }));
}

/** Puts `first` before the first line and `rest` before the others. An empty one becomes `blank`. */
function prefixLines(
  lines: readonly Text[],
  { first, rest, blank }: { first: Text; rest: Text; blank: Text },
): Text[] {
  return lines.map((line, i) => {
    if (i === 0) return join([first, line]);
    return plain(line) === "" ? blank : join([rest, line]);
  });
}

function renderList({ items, ordered, start, loose }: Tokens.List, page: Page): Text[] {
  const digits = String(Number(start) + items.length - 1).length;
  return items.flatMap((item, i) => {
    const bullet = ordered ? `${String(Number(start) + i).padStart(digits)}. ` : "• ";
    const checkbox = item.checked ? "[x] " : "[ ] ";
    const marker = item.task ? bullet + checkbox : bullet;
    const body = renderBlocks(item.tokens, nested(page, marker.length), loose);
    const lines = prefixLines(body.length > 0 ? body : [""], {
      first: marker,
      rest: " ".repeat(marker.length),
      blank: "",
    });
    return loose && i > 0 ? ["", ...lines] : lines;
  });
}

function renderTable({ header, rows, align }: Tokens.Table, page: Page): Text[] {
  const columns = header.map((cell, i) => ({
    header: plain(renderInline(cell.tokens, page)),
    value: (row: unknown) => renderInline((row as Tokens.TableCell[])[i].tokens, page),
    align: align[i] ?? "left",
    overflow: "wrap" as const,
  }));
  return toLines(layOut(rows, { columns, border: "light" }, { ...page, isStyled: true }));
}

function renderBlock(token: MarkedToken, page: Page): Text[] {
  const wrap = (text: Text) => wrapText(text, page.width ?? Infinity);
  switch (token.type) {
    case "heading":
      return wrap(styled("topic-heading", renderInline(token.tokens, page)));
    case "paragraph":
    case "text":
      return wrap(renderInline(token.tokens ?? [token], page));
    case "code":
      return toLines(inert(token.text)).map((line) =>
        line === "" ? "" : join(["    ", styled("code", line)])
      );
    case "blockquote": {
      const lines = renderBlocks(token.tokens, nested(page, 2)).map((line) =>
        styled("topic-quote", line)
      );
      const bar = styled("table-border", "│");
      const prefix = join([bar, " "]);
      return prefixLines(lines, { first: prefix, rest: prefix, blank: bar });
    }
    case "list":
      return renderList(token, page);
    case "table":
      return renderTable(token, page);
    case "hr":
      return [styled("table-border", "─".repeat(Math.min(page.width ?? RULE_WIDTH, RULE_WIDTH)))];
    case "html":
      return token.text.trimStart().startsWith("<!--") ? [] : wrap(inert(token.text.trimEnd()));
    default:
      return [];
  }
}

/** The lines of several blocks. `isSpaced` puts a blank line between them. */
function renderBlocks(tokens: readonly Token[], page: Page, isSpaced = true): Text[] {
  return tokens.map((token) => renderBlock(token as MarkedToken, page))
    .filter((lines) => lines.length > 0)
    .flatMap((lines, i) => isSpaced && i > 0 ? ["", ...lines] : lines);
}

/** Markdown as styled text. Code blocks are never wrapped, so that they can be copied. */
export function markdown(source: string, width: number | undefined, limits: AllLimits): Text {
  return guardStack(() => join(renderBlocks(Lexer.lex(source), { width, limits, depth: 0 }), "\n"));
}

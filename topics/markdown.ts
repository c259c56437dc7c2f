// The only file that knows marked. It is loaded when a Markdown topic is shown, not before.
import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { inert } from "../base/inert.ts";
import { type AllLimits, checkDepth, guardStack } from "../base/limits.ts";
import { layOut } from "../tabular/engine.ts";
import { toLines, wrapText } from "../text/layout.ts";
import { join, linked, plain, styled, type Text } from "../text/styled.ts";

interface Page {
  readonly width: number | undefined;
  readonly limits: AllLimits;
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
    const code = Number(`0${number}`);
    return code <= 0x10ffff ? String.fromCodePoint(code).toWellFormed() : whole;
  });
}

function inside(page: Page, indent = 0): Page {
  checkDepth(page.depth + 1, "The Markdown is", page.limits);
  return { ...page, depth: page.depth + 1, width: page.width && Math.max(10, page.width - indent) };
}

function link({ href, tokens }: Tokens.Link | Tokens.Image, page: Page): Text {
  const label = inline(tokens, page);
  const text = linked(href, styled("topic-link", plain(label) ? label : inert(href)));
  // The address is shown too, since a pipe or an older terminal has no other way to it.
  const isShown = [href, href.replace(/^(mailto:|http:\/\/)/, "")].includes(plain(text));
  return isShown ? text : join([text, " ", styled("muted", `(${inert(href)})`)]);
}

function inline(tokens: readonly Token[], outer: Page): Text {
  const page = inside(outer);
  return join((tokens as MarkedToken[]).map((token): Text => {
    switch (token.type) {
      case "strong":
        return styled("bold", inline(token.tokens, page));
      case "em":
        return styled("italic", inline(token.tokens, page));
      case "del":
        return styled("strikethrough", inline(token.tokens, page));
      case "codespan":
        return styled("code", inert(token.text));
      case "link":
      case "image":
        return link(token, page);
      case "br":
        return "\n";
      case "escape":
        return inert(token.text);
      case "checkbox":
        return "";
      case "text": {
        // With no width to fill, the writer's own line breaks serve best.
        const text = page.width === undefined ? token.text : token.text.replaceAll("\n", " ");
        return inert(decodeEntities(text));
      }
      default:
        return inert(token.raw.startsWith("<!--") ? "" : token.raw);
    }
  }));
}

function hanging(lines: readonly Text[], first: Text, next: Text, blank: Text = ""): Text[] {
  return lines.map((line, i) => i > 0 && !plain(line) ? blank : join([i ? next : first, line]));
}

function list({ items, ordered, start, loose }: Tokens.List, page: Page): Text[] {
  const digits = String(Number(start) + items.length - 1).length;
  return items.flatMap((item, i) => {
    const bullet = ordered ? `${String(Number(start) + i).padStart(digits)}. ` : "• ";
    const marker = bullet + (item.task ? item.checked ? "[x] " : "[ ] " : "");
    const body = blocks(item.tokens, inside(page, marker.length), loose);
    const lines = hanging(body.length > 0 ? body : [""], marker, " ".repeat(marker.length));
    return loose && i > 0 ? ["", ...lines] : lines;
  });
}

function table({ header, rows, align }: Tokens.Table, page: Page): Text[] {
  const columns = header.map((cell, i) => ({
    header: plain(inline(cell.tokens, page)),
    value: (row: unknown) => inline((row as Tokens.TableCell[])[i].tokens, page),
    align: align[i] ?? "left",
    overflow: "wrap" as const,
  }));
  return toLines(layOut(rows, { columns, border: "light" }, { ...page, isStyled: true }));
}

function block(token: MarkedToken, page: Page): Text[] {
  const wrap = (text: Text) => wrapText(text, page.width ?? Infinity);
  switch (token.type) {
    case "heading":
      return wrap(styled("topic-heading", inline(token.tokens, page)));
    case "paragraph":
    case "text":
      return wrap(inline(token.tokens ?? [token], page));
    case "code":
      return toLines(inert(token.text)).map((line) => line && join(["    ", styled("code", line)]));
    case "blockquote": {
      const lines = blocks(token.tokens, inside(page, 2)).map((l) => styled("topic-quote", l));
      const bar = styled("table-border", "│");
      return hanging(lines, join([bar, " "]), join([bar, " "]), bar);
    }
    case "list":
      return list(token, page);
    case "table":
      return table(token, page);
    case "hr":
      return [styled("table-border", "─".repeat(Math.min(page.width ?? 40, 40)))];
    case "html":
      return token.text.trimStart().startsWith("<!--") ? [] : wrap(inert(token.text.trimEnd()));
    default:
      return [];
  }
}

function blocks(tokens: readonly Token[], page: Page, isSpaced = true): Text[] {
  return tokens.map((token) => block(token as MarkedToken, page))
    .filter((lines) => lines.length > 0)
    .flatMap((lines, i) => isSpaced && i > 0 ? ["", ...lines] : lines);
}

/** Markdown as styled text. Code blocks are never wrapped, so that they can be copied. */
export function markdown(source: string, width: number | undefined, limits: AllLimits): Text {
  return guardStack(() => join(blocks(Lexer.lex(source), { width, limits, depth: 0 }), "\n"));
}

// This folder loads marked and entities, so an app imports it only when it shows Markdown. The
// exception is front_matter.ts, which imports nothing.
import { reflowable } from "../../internal/text/reflow.ts";
import { join, plain, type Text } from "../../internal/text/styled.ts";
import { renderNodes } from "./blocks.ts";
import { isPicture, renderInline, trim } from "./inline.ts";
import { parse } from "./parse.ts";
import type { Element, MarkdownNode } from "./tree.ts";

function layOut(nodes: readonly MarkdownNode[], width: number | undefined, breaks = false): Text {
  // When lines are not wrapped, the author's line breaks are kept.
  const keepsBreaks = breaks || width === undefined;
  return reflowable(
    width ?? Infinity,
    (width, isBoxed) => join(renderNodes(nodes, { width, isBoxed, keepsBreaks }), "\n"),
  );
}

/** Markdown as styled text. `breaks` keeps the line breaks inside paragraphs. */
export function renderMarkdown(source: string, width: number | undefined, breaks = false): Text {
  return layOut(parse(source).children, width, breaks);
}

/** A topic's title as styled text, if it has words. It may use a link that `content` defines. */
export function renderTitle(title: string, content: string): Text | undefined {
  const [heading] = parse(`# ${title}\n\n${content}`).children as Element[];
  if (heading.name !== "h1") return undefined;
  // Badges and icons are decoration, as in the list of topics.
  const text = trim(renderInline(heading.children.filter((node) => !isPicture(node)), " "));
  return plain(text) === "" ? undefined : text;
}

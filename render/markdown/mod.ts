// Markdown to styled text. This folder imports marked and entities, so an app loads it on demand.
// front_matter.ts imports nothing, and may be imported directly.
import { reflowable } from "../../internal/text/reflow.ts";
import { join, plain, type Text } from "../../internal/text/styled.ts";
import { renderNodes } from "./blocks.ts";
import { isPicture, renderInline, trim } from "./inline.ts";
import { parse } from "./parse.ts";
import type { Element } from "./tree.ts";

interface MarkdownOptions {
  /** Whether to keep the line breaks inside paragraphs. Default false. */
  readonly breaks?: boolean;
  /** Whether the output shows styles. If not, struck text keeps its tildes. Default true. */
  readonly isStyled?: boolean;
}

/** Markdown as styled text. */
export function renderMarkdown(
  source: string,
  width: number | undefined,
  { breaks = false, isStyled = true }: MarkdownOptions = {},
): Text {
  const nodes = parse(source).children;
  // When lines are not wrapped, the author's line breaks are kept.
  const keepsBreaks = breaks || width === undefined;
  return reflowable(
    width ?? Infinity,
    (width, isBoxed) => join(renderNodes(nodes, { width, isBoxed, keepsBreaks, isStyled }), "\n"),
  );
}

/**
 * A topic's title as styled text, or `undefined` if it has no text. `content` is the rest of the
 * topic, which may define a reference link that the title uses.
 */
export function renderTitle(title: string, content: string): Text | undefined {
  const [heading] = parse(`# ${title}\n\n${content}`).children as Element[];
  if (heading.name !== "h1") return undefined;
  // Badges and icons are decoration, as in the list of topics.
  const words = heading.children.filter((node) => !isPicture(node));
  const text = trim(renderInline(words, { softBreak: " ", isStyled: true }));
  return plain(text) === "" ? undefined : text;
}

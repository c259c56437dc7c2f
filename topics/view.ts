import { inert } from "../internal/inert.ts";
import { wrapProse } from "../internal/text/layout.ts";
import { join, styled, type Text } from "../internal/text/styled.ts";
import { renderForStdout, type RenderOptions } from "../render/renderer.ts";
import type { RenderTarget } from "../render/target.ts";
import { listing } from "../tabular/listing.ts";
import type { Theme } from "../theme/theme.ts";
import type { TopicRegistry } from "./registry.ts";
import { markdownTitleOf, type Topic } from "./topic.ts";

/** Longer lines of prose are hard to follow. */
const MAX_PROSE_WIDTH = 100;

/** Returns a function that lays out a topic's content. Markdown support is loaded if needed. */
export async function topicBody(
  { content, format }: Topic,
): Promise<(width: number | undefined, isStyled: boolean) => Text> {
  if (format === "text") {
    return (width) => join(wrapProse(inert(content.trimEnd()), width ?? Infinity), "\n");
  }
  const { renderMarkdown } = await import("../render/markdown/mod.ts");
  return (width, isStyled) =>
    renderMarkdown(content, width && Math.min(width, MAX_PROSE_WIDTH), { isStyled });
}

/** The title with its styles, if it was written in Markdown. */
async function styledTitle(topic: Topic): Promise<Text> {
  const source = markdownTitleOf(topic);
  if (source === undefined) return topic.title;
  const { renderTitle } = await import("../render/markdown/mod.ts");
  return renderTitle(source, topic.content) ?? topic.title;
}

/** Returns a function that makes the data for the template `standout/topic`. */
export async function topicData(topic: Topic): Promise<(target: RenderTarget) => object> {
  const body = await topicBody(topic);
  const title = await styledTitle(topic);
  return ({ facts, isStyled }) => ({ ...topic, title, body: body(facts.width, isStyled) });
}

/** The list of topics as structured formats show it. */
export function summaries(topics: readonly Topic[]): { name: string; title: string }[] {
  return topics.map(({ name, title }) => ({ name, title }));
}

/** The data for `standout/topics`. */
export function topicListData(topics: readonly Topic[], width: number | undefined): object {
  const entries = topics.map((t) => [styled("help-literal", t.name), inert(t.title)] as const);
  return { topics: summaries(topics), listing: listing(entries, width) || "  There are none." };
}

/**
 * A topic, ready to print. Asynchronous, since Markdown support is loaded on demand.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { renderTopic, Topic } from "@standout/core/topics";
 *
 * const topic = Topic.fromText("# Storage\n\nTasks are kept in **one** file.");
 * const page = await renderTopic(topic, undefined, { output: "text" });
 * assert.match(page, /Tasks are kept in one file/);
 * ```
 */
export async function renderTopic(
  topic: Topic,
  theme?: Theme,
  options: RenderOptions = {},
): Promise<string> {
  const dataFor = await topicData(topic);
  const view = (target: RenderTarget) =>
    target.templates().render("standout/topic", dataFor(target));
  return renderForStdout(topic, view, { ...options, theme });
}

/**
 * The names and titles of a registry's topics, ready to print.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { renderTopicList, Topic, TopicRegistry } from "@standout/core/topics";
 *
 * const registry = new TopicRegistry()
 *   .addTopic(new Topic({ name: "storage", title: "Where tasks are kept", content: "In a file." }));
 * const list = renderTopicList(registry, undefined, { output: "text" });
 * assert.match(list, /storage +Where tasks are kept/);
 * ```
 */
export function renderTopicList(
  registry: TopicRegistry,
  theme?: Theme,
  options: RenderOptions = {},
): string {
  const topics = registry.list();
  const view = (target: RenderTarget) =>
    target.templates().render("standout/topics", topicListData(topics, target.facts.width));
  return renderForStdout(summaries(topics), view, { ...options, theme });
}

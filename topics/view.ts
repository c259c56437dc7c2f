import { FileRegistry } from "../host/registry.ts";
import { present, type RenderOptions } from "../render/renderer.ts";
import { type Setting, Snapshot, Templates } from "../render/templates.ts";
import { listing } from "../tabular/listing.ts";
import { inert } from "../text/inert.ts";
import { wrapText } from "../text/layout.ts";
import { join, styled } from "../text/styled.ts";
import type { Theme } from "../theme/theme.ts";
import type { TopicRegistry } from "./registry.ts";
import type { Topic } from "./topic.ts";

/** Longer lines of prose are hard to follow. */
const MEASURE = 100;

/** Loads what the topic needs, and gives the maker of the data for `standout/topic`. */
export async function topicData(topic: Topic): Promise<(setting: Setting) => object> {
  const markdown = topic.format === "markdown" ? (await import("./markdown.ts")).markdown : null;
  return ({ facts, limits }) => ({
    ...topic,
    body: markdown?.(topic.content, facts.width && Math.min(facts.width, MEASURE), limits) ??
      join(wrapText(inert(topic.content.trimEnd()), facts.width ?? Infinity), "\n"),
  });
}

export function summaries(topics: readonly Topic[]): { name: string; title: string }[] {
  return topics.map(({ name, title }) => ({ name, title }));
}

/** The data for `standout/topics`. */
export function topicListData(topics: readonly Topic[], width: number | undefined): object {
  const entries = topics.map((t) => [styled("help-literal", t.name), inert(t.title)] as const);
  return { topics: summaries(topics), listing: listing(entries, width) || "  There are none." };
}

function builtin(name: string, data: (setting: Setting) => object) {
  return (setting: Setting) =>
    new Snapshot(new Templates(new FileRegistry("template")), setting).render(name, data(setting));
}

/** A topic, ready to print. Asynchronous, since Markdown support is loaded on demand. */
export async function renderTopic(
  topic: Topic,
  theme?: Theme,
  options: RenderOptions = {},
): Promise<string> {
  return present(topic, builtin("standout/topic", await topicData(topic)), { ...options, theme });
}

/** The names and titles of a registry's topics, ready to print. */
export function renderTopicList(
  registry: TopicRegistry,
  theme?: Theme,
  options: RenderOptions = {},
): string {
  const topics = registry.list();
  const view = builtin("standout/topics", ({ facts }) => topicListData(topics, facts.width));
  return present(summaries(topics), view, { ...options, theme });
}

import { inert } from "../base/inert.ts";
import type { AllLimits } from "../base/limits.ts";
import { present, type RenderOptions } from "../render/renderer.ts";
import { type RenderTarget, Snapshot, Templates } from "../render/templates.ts";
import { listing } from "../tabular/listing.ts";
import { wrapText } from "../text/layout.ts";
import { join, styled, type Text } from "../text/styled.ts";
import type { Theme } from "../theme/theme.ts";
import type { TopicRegistry } from "./registry.ts";
import type { Topic } from "./topic.ts";

/** Longer lines of prose are hard to follow. */
const MEASURE = 100;

/** Loads what the topic needs, and gives the function that lays its content out. */
export async function topicBody(
  { content, format }: Topic,
): Promise<(width: number | undefined, limits: AllLimits) => Text> {
  if (format === "text") {
    return (width) => join(wrapText(inert(content.trimEnd()), width ?? Infinity), "\n");
  }
  const { markdown } = await import("./markdown.ts");
  return (width, limits) => markdown(content, width && Math.min(width, MEASURE), limits);
}

/** Gives the maker of the data for `standout/topic`. */
export async function topicData(topic: Topic): Promise<(setting: RenderTarget) => object> {
  const body = await topicBody(topic);
  return ({ facts, limits }) => ({ ...topic, body: body(facts.width, limits) });
}

export function summaries(topics: readonly Topic[]): { name: string; title: string }[] {
  return topics.map(({ name, title }) => ({ name, title }));
}

/** The data for `standout/topics`. */
export function topicListData(topics: readonly Topic[], width: number | undefined): object {
  const entries = topics.map((t) => [styled("help-literal", t.name), inert(t.title)] as const);
  return { topics: summaries(topics), listing: listing(entries, width) || "  There are none." };
}

function builtin(name: string, data: (setting: RenderTarget) => object) {
  return (setting: RenderTarget) =>
    new Snapshot(new Templates(), setting).render(name, data(setting));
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

/**
 * Help topics, which are pages of text or Markdown that belong to no command, and the `markdown`
 * filter.
 *
 * @module
 */
export { markdown } from "../render/markdown_filter.ts";
export { TopicRegistry } from "./registry.ts";
export { Topic, type TopicFormat, type TopicOptions } from "./topic.ts";
export { renderTopic, renderTopicList } from "./view.ts";

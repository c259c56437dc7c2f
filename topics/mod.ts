/**
 * Help topics: pages of text or Markdown that belong to no command.
 *
 * @module
 */
export { TopicRegistry } from "./registry.ts";
export { Topic, type TopicFormat, type TopicOptions } from "./topic.ts";
export { renderTopic, renderTopicList } from "./view.ts";

import { StandoutError } from "../internal/error.ts";
import { cleanText } from "../internal/files/text_file.ts";
import { quote } from "../internal/inert.ts";
import { type Limits, resolveLimits } from "../internal/limits.ts";
import { oneOf } from "../internal/suggest.ts";
import { splitFrontMatter } from "../render/markdown/front_matter.ts";
import { plainTitle } from "./title.ts";

/** Plain text is shown as it is written; Markdown is rendered. */
export type TopicFormat = "text" | "markdown";

/** What a {@linkcode Topic} is made from. */
export interface TopicOptions {
  /** Plain text, shown at the top of its page and in the list of topics. */
  readonly title: string;
  /** What follows the title. */
  readonly content: string;
  /** Its name in `help <name>`, made into a slug. Default: the title. */
  readonly name?: string;
  /** Default `"text"`. */
  readonly format?: TopicFormat;
}

/** The words of a text in lower case, joined by dashes: "Exit Codes!" gives "exit-codes". */
export function slug(text: string): string {
  return text.normalize().toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu)?.join("-") ?? "";
}

/** Unlike `trimStart`, this keeps the indent of the first line that has text. */
function dropLeadingBlankLines(text: string): string {
  const firstCharacter = text.search(/\S/);
  return text.slice(text.lastIndexOf("\n", firstCharacter) + 1);
}

function splitFirstLine(text: string): { line: string; content: string } {
  const [line] = text.split("\n", 1);
  // A line of "===" or "---" under the title is not content.
  const rest = text.slice(line.length).replace(/^\n(={2,}|-{2,}) *(?=\n|$)/, "");
  return { line, content: dropLeadingBlankLines(rest) };
}

const HEADING_START = /^#{1,6}\s+/;
const HEADING_END = /\s#+\s*$/;

/**
 * Drops the front matter and comments before a page's title. If the front matter has a `title` and
 * the page starts with no top-level heading, that title is added as one.
 */
function withoutPreamble(markdown: string): string {
  const { frontMatter = "", body } = splitFrontMatter(markdown);
  let page = body.trimStart();
  while (page.startsWith("<!--") && page.includes("-->")) {
    page = page.slice(page.indexOf("-->") + "-->".length).trimStart();
  }
  const title = /^title *[:=](.*)/m.exec(frontMatter)?.[1].trim().replace(/^(["'])(.*)\1$/, "$2");
  const hasOwnTitle = /^(#\s|<h1|.*\n==)/i.test(page);
  return title && !hasOwnTitle ? `# ${title}\n\n${page}` : page;
}

const markdownTitles = new WeakMap<Topic, string>();

/** A topic's title as it was written, if it holds any Markdown. */
export function markdownTitleOf(topic: Topic): string | undefined {
  return markdownTitles.get(topic);
}

/**
 * A page of help that belongs to no command.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Topic } from "@standout/core/topics";
 *
 * const topic = Topic.fromText("# Getting started\n\nRun `todo add`.");
 * assert.deepEqual([topic.name, topic.format], ["getting-started", "markdown"]);
 * ```
 */
export class Topic {
  /** Its name in `help <name>`. */
  readonly name: string;
  /** Shown at the top of its page, and in the list of topics. */
  readonly title: string;
  /** What follows the title. */
  readonly content: string;
  /** How the content is written. */
  readonly format: TopicFormat;

  /** Throws if the name has no letter or digit. */
  constructor({ title, content, name = title, format = "text" }: TopicOptions) {
    this.name = slug(String(name));
    this.title = String(title);
    this.content = String(content ?? "");
    this.format = oneOf(format, ["text", "markdown"], "topic format");
    if (this.name === "") {
      const summary = `The topic ${quote(name)} needs a name with a letter or digit`;
      throw new StandoutError("setup", summary);
    }
  }

  /**
   * Reads a topic whose first non-blank line is its title. A `#` there means Markdown, in which
   * front matter and HTML comments may come before the title, and are not shown. A `title` in the
   * front matter is used, unless a first-level heading follows.
   *
   * Code, emphasis and entities in the title are rendered on the topic's page. `title` and lists of
   * topics have the words without that markup, though a rare entity such as `&aleph;` stays.
   */
  static fromText(
    text: string,
    options: Pick<TopicOptions, "name" | "format"> & { readonly limits?: Limits } = {},
  ): Topic {
    const { name } = options;
    const clean = cleanText(text, name ?? "topic", resolveLimits(options.limits)).trim();
    const page = withoutPreamble(clean);
    const format = options.format ?? (HEADING_START.test(page) ? "markdown" : "text");
    if (format !== "markdown") {
      const { line, content } = splitFirstLine(clean);
      return new Topic({ name, title: line.trim() || (name ?? ""), content, format });
    }
    const { line, content } = splitFirstLine(page);
    const source = line.replace(HEADING_START, "").replace(HEADING_END, "").trim();
    const title = plainTitle(source, content) || (name ?? "");
    const topic = new Topic({ name, title, content, format });
    if (title !== source) markdownTitles.set(topic, source);
    return topic;
  }
}

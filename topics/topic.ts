import { StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import { type Limits, resolveLimits } from "../base/limits.ts";
import { oneOf } from "../base/options.ts";
import { cleanText } from "../host/text_file.ts";

/** Plain text is shown as it is written; Markdown is rendered. */
export type TopicFormat = "text" | "markdown";

/** What a {@linkcode Topic} is made from. */
export interface TopicOptions {
  /** The line that lists and heads it. */
  readonly title: string;
  /** What follows the title. */
  readonly content: string;
  /** What `help <name>` calls it, made into a slug. Default: the title. */
  readonly name?: string;
  /** Default `"text"`. */
  readonly format?: TopicFormat;
}

/** Lower case, with dashes in place of all but letters and digits. */
export function slug(text: string): string {
  // Property escapes are slow to compile, and most names need none.
  const words = /^[ -~]*$/.test(text) ? /[a-z\d]+/g : new RegExp("[\\p{L}\\p{M}\\p{N}]+", "gu");
  return text.normalize().toLowerCase().match(words)?.join("-") ?? "";
}

/** A page of help that belongs to no command. */
export class Topic {
  /** What `help <name>` calls it. */
  readonly name: string;
  /** The line that lists and heads it. */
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
    if (this.name) return;
    throw new StandoutError(
      "setup",
      `The topic ${quote(name)} needs a name with a letter or digit`,
    );
  }

  /** Reads a topic whose first non-blank line is its title. A `#` there means Markdown. */
  static fromText(
    text: string,
    options: Pick<TopicOptions, "name" | "format"> & { readonly limits?: Limits } = {},
  ): Topic {
    const { name } = options;
    const clean = cleanText(text, name ?? "topic", resolveLimits(options.limits)).trim();
    const [line] = clean.split("\n", 1);
    const format = options.format ?? (/^#{1,6}\s/.test(line) ? "markdown" : "text");
    const title = format === "markdown" ? line.replace(/^#{1,6}\s+|\s#+\s*$/g, "") : line;
    // An underline belongs to the title.
    const rest = clean.slice(line.length).replace(/^\n(={2,}|-{2,}) *(?=\n|$)/, "");
    const content = rest.slice(rest.lastIndexOf("\n", rest.search(/\S/)) + 1);
    return new Topic({ name, title: title.trim() || (name ?? ""), content, format });
  }
}

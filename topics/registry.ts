import { StandoutError, type Warn } from "../internal/error.ts";
import {
  type DirectoryOptions,
  type EmbeddedFiles,
  type EmbedOptions,
  FileRegistry,
} from "../internal/files/registry.ts";
import type { Host } from "../internal/host/host.ts";
import { systemHost } from "../internal/host/system.ts";
import { quote } from "../internal/inert.ts";
import { type AllLimits, type Limits, resolveLimits } from "../internal/limits.ts";
import { slug, Topic } from "./topic.ts";

/** Topics by name, in alphabetical order. A file is read when its topic is asked for. */
export type OpenTopics = ReadonlyMap<string, () => Topic>;

/**
 * Lists the current topics of several registries. It is assigned in the static block of
 * `TopicRegistry`, so that it can read private fields without becoming a public method.
 */
export let openTopics: (
  registries: readonly TopicRegistry[],
  host: Host,
  limits: AllLimits,
  warn?: Warn,
) => OpenTopics;

const FORMATS = { ".md": "markdown", ".txt": "text" } as const;

/**
 * Topics from code, text imports and directories.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Topic, TopicRegistry } from "@standout/core/topics";
 *
 * const registry = new TopicRegistry()
 *   .addTopic(new Topic({ title: "Storage", content: "Tasks are kept in one file." }));
 * assert.equal(registry.get("storage")?.title, "Storage");
 * ```
 */
export class TopicRegistry {
  readonly #topics: Topic[] = [];
  readonly #files = new FileRegistry("topic");
  readonly #limits: AllLimits;

  static {
    openTopics = (registries, host, limits, warn) => {
      const found = new Map<string, { origin: string; load: () => Topic }>();
      const add = (name: string, origin: string, load: () => Topic) => {
        const other = found.get(name)?.origin;
        if (other !== undefined) {
          const summary = `The topic ${quote(name)} is both ${quote(other)} and ${quote(origin)}`;
          throw new StandoutError("setup", summary, { hint: "Rename or remove one of them." });
        }
        found.set(name, { origin, load });
      };
      for (const registry of registries) {
        for (const topic of registry.#topics) add(topic.name, topic.title, () => topic);
        for (const { name, file, extension, read } of registry.#files.open(host, limits).values()) {
          const format = FORMATS[extension as keyof typeof FORMATS];
          add(slug(name), file, () => Topic.fromText(read(warn), { name, format, limits }));
        }
      }
      return new Map([...found.keys()].sort().map((name) => [name, found.get(name)!.load]));
    };
  }

  /** An empty registry. */
  constructor(options: { readonly limits?: Limits } = {}) {
    this.#limits = resolveLimits(options.limits);
  }

  /** Adds a topic. Two with the same name cause an error when the registry is read. */
  addTopic(topic: Topic): this {
    this.#topics.push(topic);
    return this;
  }

  /** Adds texts by file name, such as the module that `standout embed` writes. */
  addTopics(texts: EmbeddedFiles, options?: EmbedOptions): this {
    this.#files.addEmbedded(texts, options);
    return this;
  }

  /** Adds the `.md` and `.txt` files below a directory. */
  addTopicDir(directory: string | URL, options?: DirectoryOptions): this {
    this.#files.addDirectory(directory, options);
    return this;
  }

  /** The topic of that name, in any letter case. */
  get(name: string): Topic | undefined {
    return openTopics([this], systemHost, this.#limits).get(slug(name))?.();
  }

  /** All topics, sorted by name. */
  list(): Topic[] {
    return Array.from(openTopics([this], systemHost, this.#limits).values(), (load) => load());
  }
}

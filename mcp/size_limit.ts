// Keeps a call's data within a size, and tells the caller how to get what was left out.

import type { Program } from "../cli/program/program.ts";
import type { CallerOptions, Collected } from "../cli/session/caller.ts";
import { toJson } from "../internal/data/json.ts";
import { normalize, type Plain } from "../internal/data/normalize.ts";
import { guardStack } from "../internal/limits.ts";
import type { Tool } from "./schema.ts";

/** These limits end a stream that never reaches the size limit: a filtered, sorted or slow one. */
const MAX_READ = 1_000_000;
const MAX_SORTED = 100_000;
/** In milliseconds. The SDK's client gives up on a request after 60 seconds. */
const MAX_READ_TIME = 20_000;

const encoder = new TextEncoder();

export interface FittedData {
  readonly data: Plain;
  /** What was left out, and how to ask for it. */
  readonly cut?: { readonly message: string; readonly nextOffset?: number };
}

interface Options {
  readonly input: Readonly<Record<string, unknown>>;
  readonly maxBytes: number;
  readonly program: Program;
}

export class SizeLimit {
  readonly #tool: Tool;
  readonly #options: Options;
  readonly #onlyReads: boolean;

  constructor(tool: Tool, options: Options) {
    this.#tool = tool;
    this.#options = options;
    this.#onlyReads = tool.node.definition.effect === "read";
  }

  #plain(data: unknown): Plain {
    return guardStack(() => normalize(data, this.#options.program.limits));
  }

  #size(data: unknown): number {
    return encoder.encode(toJson(this.#plain(data))).length;
  }

  /**
   * Returns a function that adds up the items' sizes, and is false once they exceed `room` bytes.
   */
  #counter(room: number): (item: unknown) => boolean {
    // The first item needs no comma.
    let used = -",".length;
    return (item) => (used += this.#size(item) + ",".length) <= room;
  }

  streamOptions(): CallerOptions {
    const counts = { maxRead: MAX_READ, maxSorted: MAX_SORTED };
    // A command that changes things is not stopped halfway just because its report is long.
    if (!this.#onlyReads) return counts;
    const acceptItem = this.#counter(this.#options.maxBytes - "[]".length);
    return { ...counts, maxReadTime: MAX_READ_TIME, acceptItem };
  }

  /** Whether the tool has this input from the framework, and not as an argument of its own. */
  #hasBuiltinInput(key: string): boolean {
    const { node, inputSchema } = this.#tool;
    const isOwn = node.params.some((param) => param.key === key && !param.isBuiltin);
    return !isOwn && Object.hasOwn(inputSchema.properties, key);
  }

  /** Tells the client how to get a smaller result. `inputs` are the tool inputs that could help. */
  #advice(inputs = ["where", "fields"]): string {
    if (!this.#onlyReads) return "The command has run: calling it again would repeat its effect.";
    const keys = inputs.filter((key) => this.#hasBuiltinInput(key)).map((key) => `"${key}"`);
    const means = keys.length > 0 ? keys.join(" or ") : "narrower arguments";
    return `Ask for less with ${means}, or run "${this.#tool.node.fullName}" in a shell for all of it.`;
  }

  #cutAfter(count: number): FittedData["cut"] {
    const { maxBytes, input } = this.#options;
    const what = count === 0
      ? `The first item alone is over the limit of ${maxBytes} bytes, so no item is given.`
      : `The result was cut after item ${count}, at the limit of ${maxBytes} bytes.`;
    if (!this.#onlyReads || !this.#hasBuiltinInput("offset")) {
      return { message: `${what} ${this.#advice()}` };
    }
    const nextOffset = Number(input.offset ?? 0) + Math.max(count, 1);
    const stillWanted = this.#hasBuiltinInput("limit")
      ? Number(input.limit ?? 0) - Math.max(count, 1)
      : 0;
    const limit = stillWanted > 0 ? ` and "limit": ${stillWanted}` : "";
    const rest = count === 0 ? "the items after it" : "the rest";
    const next = `For ${rest}, call again with "offset": ${nextOffset}${limit}.`;
    return { message: `${what} ${next} ${this.#advice()}`, nextOffset };
  }

  #fitText(text: string): FittedData {
    const { maxBytes } = this.#options;
    let end = Math.min(text.length, maxBytes);
    let size;
    while (end > 0 && (size = this.#size(text.slice(0, end))) > maxBytes) {
      end = Math.floor(end * maxBytes / size);
    }
    // Half of a surrogate pair is no character.
    const data = text.slice(0, end).replace(/[\ud800-\udbff]$/, "");
    const message = `The text was cut at the limit of ${maxBytes} bytes. ${this.#advice([])}`;
    return { data, cut: { message } };
  }

  #fitSize({ data, items, replace, isCut }: Collected): FittedData {
    const { maxBytes } = this.#options;
    const room = items && replace ? maxBytes - this.#size(replace([])) : -1;
    if (items && replace && room >= 0) {
      const fits = this.#counter(room);
      const firstLeftOut = items.findIndex((item) => !fits(item));
      if (firstLeftOut === -1 && !isCut) return { data: this.#plain(data) };
      const kept = firstLeftOut === -1 ? items : items.slice(0, firstLeftOut);
      return { data: this.#plain(replace(kept)), cut: this.#cutAfter(kept.length) };
    }
    const plain = this.#plain(data);
    const size = this.#size(plain);
    if (size <= maxBytes && !isCut) return { data: plain };
    if (typeof data === "string") return this.#fitText(data);
    const what = `The result was left out: it is over the limit of ${maxBytes} bytes, ` +
      "and cannot be cut at an item.";
    return { data: null, cut: { message: `${what} ${this.#advice()}` } };
  }

  fit(result: Collected): FittedData {
    const { data, cut } = this.#fitSize(result);
    if (result.stoppedAfter === undefined) return { data, cut };
    const stopped = `The command had not ended after ${result.stoppedAfter} items, and was ` +
      "stopped. Any filter and order cover only those.";
    return { data, cut: { ...cut, message: `${stopped} ${cut?.message ?? this.#advice()}` } };
  }
}

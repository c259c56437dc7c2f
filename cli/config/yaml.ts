// Reads a config file in YAML. It works from js-yaml's events, which keep positions and spellings.
import * as yaml from "js-yaml";
import type { StandoutError } from "../../internal/error.ts";
import { keylessMistake, yamlMistake } from "./mistakes.ts";
import {
  type ConfigLeaf,
  type ConfigNode,
  type ConfigPosition,
  type ConfigSource,
  emptyTable,
  leavesOf,
  numberScalar,
  quotedScalar,
  type TableNode,
} from "./tree.ts";

/** How many values all the aliases of a file may stand for. */
const MAX_ALIASED_VALUES = 100_000;

const NULL = /^(?:|~|null|Null|NULL)$/;
const BOOLEAN = /^(?:true|True|TRUE|false|False|FALSE)$/;
// The numbers of YAML 1.2, and the `1_000` and `0b1` of YAML 1.1, which TOML also has.
const NUMBERS = [
  /^[-+]?(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:[eE][-+]?\d+)?$/,
  /^[-+]?0(?:x[\da-fA-F][\da-fA-F_]*|o[0-7][0-7_]*|b[01][01_]*)$/,
  /^(?:[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/,
];

/** What each tag requires its value to be. */
const TAGS = new Map([
  ["!!str", "string"],
  ["!!int", "number"],
  ["!!float", "number"],
  ["!!bool", "boolean"],
  ["!!null", "null"],
  ["!!seq", "list"],
  ["!!map", "table"],
]);

type ValueEvent = yaml.ScalarEvent | yaml.SequenceEvent | yaml.MappingEvent;

export function readYaml(source: ConfigSource): ConfigLeaf[] {
  return new YamlReader(source).read();
}

function parseEvents(source: ConfigSource): yaml.Event[] {
  try {
    // js-yaml also counts scalars as levels. The reader applies the exact limit.
    return yaml.parseEvents(source.text, { maxDepth: source.limits.depth + 2 });
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    const place = { offset: error.mark?.position ?? 0 };
    if (error.reason.includes("maxDepth")) throw source.depthError(place);
    // The reasons about tags are the only ones that quote the file.
    if (/\btag\b/.test(error.reason)) throw tagError(source, place);
    const { reason } = error;
    throw source.mistakeError(yamlMistake(source, { reason, ...place }) ?? { reason }, place);
  }
}

function tagError(source: ConfigSource, place: ConfigPosition): StandoutError {
  const hint = 'Put text that starts with "!" in quotes.';
  return source.error("a tag is unknown or does not fit its value", place, hint);
}

/** What a scalar without quotes stands for. */
function resolvePlain(text: string): ConfigNode {
  if (NULL.test(text)) return { kind: "null" };
  if (NUMBERS.some((pattern) => pattern.test(text))) return numberScalar(text);
  return { kind: "scalar", text, type: BOOLEAN.test(text) ? "boolean" : "string" };
}

class YamlReader {
  readonly #source: ConfigSource;
  readonly #events: yaml.Event[];
  /** Each anchor's node, and the number of values in it. `node` is unset until it is fully read. */
  readonly #anchors = new Map<string, { node?: ConfigNode; count: number }>();
  /** The keys that lead to the value being read. */
  readonly #path: string[] = [];
  #index = 0;
  /** The offset of the latest event that has a position. An empty value has no position. */
  #offset = 0;
  #writtenValues = 0;
  #aliasedValues = 0;

  constructor(source: ConfigSource) {
    this.#source = source;
    this.#events = parseEvents(source);
  }

  read(): ConfigLeaf[] {
    let root: TableNode | undefined;
    while (this.#skip(yaml.EVENT_ID.DOCUMENT)) {
      const offset = this.#locate();
      const node = this.#value(1);
      this.#skip(yaml.EVENT_ID.POP);
      // Skip an empty document, such as the one after a final "---".
      if (node.kind === "null") continue;
      if (root) {
        const hint = 'Remove the "---" or "..." between the two.';
        throw this.#source.error("a second YAML document starts here", { offset }, hint);
      }
      // `title:x` is valid YAML, but it is one text rather than a key and a value.
      const mistake = node.kind === "scalar" && keylessMistake(node.text);
      if (mistake) throw this.#source.mistakeError(mistake, { offset });
      if (node.kind !== "table") throw this.#source.topLevelError(offset, "key: value");
      root = node;
    }
    return root ? leavesOf(root, this.#source) : [];
  }

  #value(depth: number): ConfigNode {
    const place = { offset: this.#locate(), path: this.#path };
    const event = this.#events[this.#index++] as ValueEvent | yaml.AliasEvent;
    const name = this.#slice(event.anchorStart, event.anchorEnd);
    if (event.type === yaml.EVENT_ID.ALIAS) return this.#alias(name, place);

    const anchor: { node?: ConfigNode; count: number } = { count: 0 };
    if (name !== "") this.#anchors.set(name, anchor);
    const countBefore = this.#writtenValues + this.#aliasedValues;
    this.#writtenValues++;
    const tag = this.#slice(event.tagStart, event.tagEnd);
    let node: ConfigNode;
    if (event.type === yaml.EVENT_ID.SCALAR) {
      node = this.#scalar(event, tag);
    } else {
      this.#source.checkDepth(depth, place);
      node = event.type === yaml.EVENT_ID.MAPPING ? this.#table(depth) : this.#list(depth);
    }
    const type = node.kind === "scalar" ? node.type : node.kind;
    if (tag !== "" && TAGS.get(tag) !== type) throw tagError(this.#source, place);
    anchor.node = node;
    anchor.count = this.#writtenValues + this.#aliasedValues - countBefore;
    return node;
  }

  #alias(name: string, place: ConfigPosition): ConfigNode {
    const anchor = this.#anchors.get(name);
    if (!anchor) {
      const hint = 'Put text that starts with "*" in quotes.';
      throw this.#source.error("an alias has no anchor before it", place, hint);
    }
    if (!anchor.node) throw this.#source.error("an alias is inside its own anchor", place);
    this.#aliasedValues += anchor.count;
    if (this.#aliasedValues > MAX_ALIASED_VALUES) {
      const reason = `the aliases stand for more than ${MAX_ALIASED_VALUES} values`;
      throw this.#source.error(reason, place, "Use fewer aliases inside other anchors.");
    }
    return anchor.node;
  }

  #scalar(event: yaml.ScalarEvent, tag: string): ConfigNode {
    const text = this.#textOf(event);
    const isString = tag === "" ? event.style !== yaml.SCALAR_STYLE.PLAIN : tag === "!!str";
    if (isString && event.style === yaml.SCALAR_STYLE.DOUBLE_QUOTED) {
      return quotedScalar(text, this.#slice(event.valueStart, event.valueEnd));
    }
    return isString ? { kind: "scalar", text, type: "string" } : resolvePlain(text);
  }

  #list(depth: number): ConfigNode {
    const items: ConfigNode[] = [];
    while (!this.#skip(yaml.EVENT_ID.POP)) items.push(this.#value(depth + 1));
    return { kind: "list", items };
  }

  #table(depth: number): ConfigNode {
    const table = emptyTable();
    const ownKeys = new Set<string>();
    while (!this.#skip(yaml.EVENT_ID.POP)) {
      const place = { offset: this.#locate(), path: this.#path };
      const { key, isMerge } = this.#key(depth, place);
      this.#path.push(key);
      if (ownKeys.has(key)) throw this.#source.duplicateError(place);
      const node = this.#fieldValue(depth + 1, place);
      if (isMerge) {
        this.#merge(table, node, place);
      } else {
        ownKeys.add(key);
        // A key that replaces a merged one takes its own place in the order.
        table.fields.delete(key);
        table.fields.set(key, { offset: place.offset, node });
      }
      this.#path.pop();
    }
    return table;
  }

  /** Reads the value of the key at `place`, and notes its line if that is a later one. */
  #fieldValue(depth: number, place: ConfigPosition): ConfigNode {
    const line = this.#source.lineAt(this.#locate());
    const node = this.#value(depth);
    const isBelow = node.kind === "scalar" && line > this.#source.lineAt(place.offset);
    return isBelow ? { ...node, line } : node;
  }

  #key(depth: number, place: ConfigPosition): { key: string; isMerge: boolean } {
    const event = this.#events[this.#index];
    const node = this.#value(depth + 1);
    if (event.type === yaml.EVENT_ID.SCALAR) {
      const key = this.#textOf(event);
      const isPlain = event.style === yaml.SCALAR_STYLE.PLAIN && event.tagStart < 0;
      return { key, isMerge: isPlain && key === "<<" };
    }
    if (node.kind === "scalar") return { key: node.text, isMerge: false };
    const hint = 'Put text that starts with "{" or "[" in quotes.';
    throw this.#source.error("a key must be text", place, hint);
  }

  /** Applies `<<: value`. A key that the table has already, its own or a merged one, is kept. */
  #merge(table: TableNode, value: ConfigNode, place: ConfigPosition): void {
    for (const other of value.kind === "list" ? value.items : [value]) {
      if (other.kind !== "table") {
        throw this.#source.error("only a table or a list of tables can be merged", place);
      }
      for (const [key, field] of other.fields) {
        if (!table.fields.has(key)) table.fields.set(key, field);
      }
    }
  }

  /** Moves past the next event if it has this type, and says whether it did. */
  #skip(type: yaml.Event["type"]): boolean {
    if (this.#events[this.#index]?.type !== type) return false;
    this.#index++;
    return true;
  }

  /** The offset of the next value. */
  #locate(): number {
    const event = this.#events[this.#index] as ValueEvent | yaml.AliasEvent;
    this.#offset = Math.max(this.#offset, event.anchorStart);
    if (event.type !== yaml.EVENT_ID.ALIAS) {
      const start = event.type === yaml.EVENT_ID.SCALAR ? event.valueStart : event.start;
      this.#offset = Math.max(this.#offset, event.tagStart, start);
    }
    return this.#offset;
  }

  #textOf(event: yaml.ScalarEvent): string {
    return event.valueStart < 0 ? "" : yaml.getScalarValue(this.#source.text, event);
  }

  /** The text of an anchor or a tag. js-yaml marks an absent one with a start of -1. */
  #slice(start: number, end: number): string {
    return start < 0 ? "" : this.#source.text.slice(start, end);
  }
}

// What the readers of all config formats share: the tree that they build, errors that point into
// the file, and the flattening of the tree into a list of keys and values.
import { StandoutError } from "../../internal/error.ts";
import { quote } from "../../internal/inert.ts";
import { type AllLimits, limitError } from "../../internal/limits.ts";

interface ConfigScalar {
  readonly kind: "scalar";
  /** The value as written: `1.10` stays `"1.10"`. A string has its quotes and escapes resolved. */
  readonly text: string;
  readonly type: "string" | "number" | "boolean" | "date";
  /** A number written as `0x10`, `1_000` or `+1`, in plain digits. */
  readonly decimal?: string;
  /** A string in double quotes that has a backslash, as it is written between the quotes. */
  readonly escaped?: string;
  /** The line of a YAML value, if it starts below its key. */
  readonly line?: number;
}

/** The value of a config key. A `"table"` is an empty one, or one inside a list. */
export type ConfigValue =
  | ConfigScalar
  | { readonly kind: "null" }
  | { readonly kind: "list"; readonly items: readonly ConfigValue[] }
  | { readonly kind: "table" };

export type ConfigNode = ConfigScalar | { readonly kind: "null" } | ListNode | TableNode;

interface ListNode {
  readonly kind: "list";
  readonly items: ConfigNode[];
}

export interface TableNode {
  readonly kind: "table";
  /** The value of each key, with the offset of that key. */
  readonly fields: Map<string, { readonly offset: number; readonly node: ConfigNode }>;
}

export interface ConfigLeaf extends Required<ConfigPosition> {
  readonly value: ConfigValue;
}

export function emptyTable(): TableNode {
  return { kind: "table", fields: new Map() };
}

/** The scalar for a string in double quotes. `written` is what is between the quotes. */
export function quotedScalar(text: string, written: string): ConfigScalar {
  const scalar = { kind: "scalar", text, type: "string" } as const;
  return written.includes("\\") ? { ...scalar, escaped: written } : scalar;
}

/** The scalar for a text that its format has accepted as a number. */
export function numberScalar(text: string): ConfigScalar {
  const sign = text.startsWith("-") ? "-" : "";
  const digits = text.replace(/^[-+]|_/g, "");
  const decimal = sign + (/^0[xob]/.test(digits) ? BigInt(digits) : digits);
  const scalar = { kind: "scalar", text, type: "number" } as const;
  const isFinite = /\d/.test(digits);
  return isFinite && decimal !== text ? { ...scalar, decimal } : scalar;
}

/** A place in a config file. */
export interface ConfigPosition {
  /** The index in the text. */
  readonly offset: number;
  /** The keys that lead there, if they are known. */
  readonly path?: readonly string[];
}

/** The cause of a syntax error. */
export interface Mistake {
  readonly reason: string;
  readonly hint?: string;
  /** Where the mistake is, if that is not where the parser gave up. */
  readonly offset?: number;
}

/**
 * The text of a config file, and errors that point into it. A value may be a secret, so the errors
 * name only the file, the line and the key. For the same reason they have no `cause`: a parser's
 * own error quotes the file.
 */
export class ConfigSource {
  readonly text: string;
  readonly limits: AllLimits;
  readonly #file: string;
  readonly #lineStarts = [0];

  constructor(text: string, file: string, limits: AllLimits) {
    this.text = text;
    this.limits = limits;
    this.#file = file;
    for (const { index } of text.matchAll(/\n|\r(?!\n)/g)) this.#lineStarts.push(index + 1);
  }

  /** The line of an offset, from 1. */
  lineAt(offset: number): number {
    let low = 0;
    let high = this.#lineStarts.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#lineStarts[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The offset of a line and a column, both from 1. */
  offsetAt(line: number, column: number): number {
    return this.#lineStarts[line - 1] + column - 1;
  }

  /** The text of a line, from 1, without its ending. */
  lineText(line: number): string {
    return this.text.slice(this.#lineStarts[line - 1], this.#lineStarts[line]).replace(
      /\r?\n?$/,
      "",
    );
  }

  mistakeError({ reason, hint, offset }: Mistake, place: ConfigPosition): StandoutError {
    return this.error(reason, { ...place, offset: offset ?? place.offset }, hint);
  }

  error(reason: string, place: ConfigPosition, hint?: string): StandoutError {
    return new StandoutError("data", this.#describe(reason, place), { hint });
  }

  duplicateError(place: ConfigPosition): StandoutError {
    return this.error("the key is set twice", place, "Remove one of the two.");
  }

  topLevelError(offset: number, example: string): StandoutError {
    const reason = "the top level must be a table of keys and values";
    return this.error(reason, { offset }, `Write it as in: ${example}`);
  }

  depthError(place: ConfigPosition): StandoutError {
    const summary = this.#describe("it is nested too deeply", place);
    return limitError("depth", this.limits, summary);
  }

  sizeError(place: ConfigPosition): StandoutError {
    const summary = this.#describe("it is too large with its keys and aliases written out", place);
    return limitError("fileSize", this.limits, summary);
  }

  /** Throws if a table or list is too deep. The top level has a depth of 1. */
  checkDepth(depth: number, place: ConfigPosition): void {
    if (depth > this.limits.depth) throw this.depthError(place);
  }

  /** The offset after the last character that is not a plain space or a line ending. */
  #end(): number {
    let end = this.text.length;
    while (end > 0 && " \t\r\n".includes(this.text[end - 1])) end--;
    return end;
  }

  #describe(reason: string, { offset, path = [] }: ConfigPosition): string {
    // A parser that runs out of text points past the last line that has any.
    const line = this.lineAt(Math.min(offset, this.#end()));
    const key = path.length > 0 ? `, key ${quote(path.join("."))}` : "";
    return `Invalid config in ${this.#file}:${line}${key}: ${reason}`;
  }
}

/**
 * Flattens a tree: `{ a: { b: 1 } }` gives one leaf, with the path `["a", "b"]`. Throws if the tree
 * is too deep or too large.
 */
export function leavesOf(root: TableNode, source: ConfigSource): ConfigLeaf[] {
  const leaves: ConfigLeaf[] = [];
  // Each leaf repeats the keys above it, and an alias repeats a value, so a small file can stand
  // for a great deal of text.
  let charactersLeft = source.text.length + source.limits.fileSize;

  function charge(characters: number, place: ConfigPosition): void {
    charactersLeft -= characters;
    if (charactersLeft < 0) throw source.sizeError(place);
  }

  function toValue(node: ConfigNode, depth: number, place: ConfigPosition): ConfigValue {
    if (node.kind === "scalar") charge(node.text.length, place);
    if (node.kind === "scalar" || node.kind === "null") return node;
    source.checkDepth(depth, place);
    if (node.kind === "table") return { kind: "table" };
    return { kind: "list", items: node.items.map((item) => toValue(item, depth + 1, place)) };
  }

  function addLeaves(table: TableNode, parent: readonly string[], parentLength: number): void {
    for (const [key, { offset, node }] of table.fields) {
      const place = { offset, path: [...parent, key] };
      const depth = place.path.length + 1;
      const keyLength = parentLength + key.length + 1;
      if (node.kind === "table" && node.fields.size > 0) {
        source.checkDepth(depth, place);
        addLeaves(node, place.path, keyLength);
      } else {
        charge(keyLength, place);
        leaves.push({ ...place, value: toValue(node, depth, place) });
      }
    }
  }

  addLeaves(root, [], 0);
  return leaves;
}

// Reads a config file in TOML. smol-toml decides whether it is valid and decodes its strings. It keeps
// neither positions nor the spelling of numbers and dates, so our own pass finds those.
import { parse, TomlError } from "smol-toml";
import { StandoutError } from "../../internal/error.ts";
import { tomlMistake } from "./mistakes.ts";
import {
  type ConfigLeaf,
  type ConfigNode,
  type ConfigSource,
  emptyTable,
  leavesOf,
  numberScalar,
  quotedScalar,
  type TableNode,
} from "./tree.ts";

const SPACE = /[ \t]*/y;
const BLANK = /[ \t\r\n]+|#[^\n]*/y;
const BARE_KEY = /[\w-]+/y;
// The only space in a value without quotes is the one between a date and its time.
const BARE_VALUE = /(?:\d{4}-\d\d-\d\d (?=\d))?[^\s,\]}#]+/y;
const DATE_OR_TIME = /^(?:\d{4}-|\d\d:)/;

/** How many tables the dots in a file's keys may make. Each takes two characters to write. */
const MAX_DOTTED_TABLES = 100_000;

export function readToml(source: ConfigSource): ConfigLeaf[] {
  let root: TableNode;
  // smol-toml has no limit for dotted keys, so it sees only a text that is within ours.
  try {
    root = new TomlReader(source).read();
  } catch (error) {
    const isOverLimit = error instanceof StandoutError && error.kind === "limit";
    if (!isOverLimit) checkSyntax(source);
    throw error;
  }
  checkSyntax(source);
  // A table can be continued after another one, so the tree's order may not be the file's.
  return leavesOf(root, source).sort((a, b) => a.offset - b.offset);
}

function checkSyntax(source: ConfigSource): void {
  try {
    parse(source.text, { integersAsBigInt: true, maxDepth: source.limits.depth });
  } catch (error) {
    throw error instanceof TomlError ? explain(error, source) : error;
  }
}

function explain(error: TomlError, source: ConfigSource): StandoutError {
  const offset = source.offsetAt(error.line, error.column);
  const { path, listStart } = readUpTo(offset, source);
  const place = { offset, path };
  // The message's first line is a fixed text. The lines after it quote the file.
  const reason = error.message.split("\n")[0].replace("Invalid TOML document: ", "");
  if (reason.includes("redefine")) return source.duplicateError(place);
  if (reason.includes("excessively nested")) return source.depthError(place);
  const mayLackQuotes = /invalid value|numeric|leading zero/.test(reason);
  const hint = mayLackQuotes ? 'Put text in quotes: key = "text"' : undefined;
  const mistake = tomlMistake(source, { reason, offset, listStart }) ?? { reason, hint };
  return source.mistakeError(mistake, place);
}

/** A reader that has stopped at `offset`. The text is valid only up to there. */
function readUpTo(offset: number, source: ConfigSource): TomlReader {
  const reader = new TomlReader(source, offset);
  try {
    reader.read();
  } catch (error) {
    if (!(error instanceof StandoutError)) throw error;
  }
  return reader;
}

/** A table, with the keys that lead to it and its depth. */
interface OpenTable {
  readonly table: TableNode;
  readonly path: readonly string[];
  readonly depth: number;
}

/** Builds the tree. It checks little, so on invalid text it may throw or give a wrong tree. */
class TomlReader {
  /** The key of the declaration that is being read, or at which reading stopped. */
  path: readonly string[] = [];
  /** The offset of the outermost list that is being read, if any. */
  listStart: number | undefined;
  readonly #source: ConfigSource;
  readonly #text: string;
  /** Reading stops after the declaration that reaches this offset. */
  readonly #stop: number;
  #offset = 0;
  #dottedTables = 0;

  constructor(source: ConfigSource, stop = Infinity) {
    this.#source = source;
    this.#text = source.text;
    this.#stop = stop;
  }

  read(): TableNode {
    const root: OpenTable = { table: emptyTable(), path: [], depth: 1 };
    let scope = root;
    while (this.#offset < this.#stop) {
      this.path = [];
      this.#skipBlank();
      if (this.#offset >= this.#text.length || this.#offset > this.#stop) break;
      if (this.#text[this.#offset] === "[") scope = this.#header(root);
      else this.#pair(scope);
      this.#match(SPACE);
    }
    return root.table;
  }

  /** Reads `[a.b]` or `[[a.b]]`, and returns the table that it opens. */
  #header(root: OpenTable): OpenTable {
    const offset = this.#offset;
    const isListItem = this.#text.startsWith("[[", offset);
    this.#expect(isListItem ? "[[" : "[");
    const keys = this.#keys();
    this.#expect(isListItem ? "]]" : "]");
    this.path = keys;
    if (isListItem) {
      const { fields } = this.#descend(root, keys.slice(0, -1), offset).table;
      const key = keys.at(-1)!;
      const list = fields.get(key)?.node;
      if (list?.kind === "list") list.items.push(emptyTable());
      else fields.set(key, { offset, node: { kind: "list", items: [emptyTable()] } });
    }
    return this.#descend(root, keys, offset);
  }

  /** Reads `a.b = value`. */
  #pair(scope: OpenTable): void {
    const offset = this.#offset;
    const keys = this.#keys();
    this.#expect("=");
    this.path = [...scope.path, ...keys];
    const { table, depth } = this.#descend(scope, keys.slice(0, -1), offset);
    this.#match(SPACE);
    table.fields.set(keys.at(-1)!, { offset, node: this.#value(depth + 1) });
  }

  /** Follows `keys` and makes the tables that are missing. A list stands for its last table. */
  #descend(scope: OpenTable, keys: readonly string[], offset: number): OpenTable {
    let { table, depth } = scope;
    for (const [index, key] of keys.entries()) {
      if (!table.fields.has(key)) {
        if (index > 0 && ++this.#dottedTables > MAX_DOTTED_TABLES) {
          throw this.#tooManyTables(offset);
        }
        table.fields.set(key, { offset, node: emptyTable() });
      }
      const { node } = table.fields.get(key)!;
      const next = node.kind === "list" ? node.items.at(-1) : node;
      if (next?.kind !== "table") throw this.#source.duplicateError({ offset, path: this.path });
      table = next;
      depth += node.kind === "list" ? 2 : 1;
      this.#source.checkDepth(depth, { offset, path: this.path });
    }
    return { table, path: [...scope.path, ...keys], depth };
  }

  #keys(): string[] {
    const keys: string[] = [];
    do {
      this.#match(SPACE);
      keys.push(this.#isAtString() ? this.#string() : this.#require(BARE_KEY));
      this.#source.checkDepth(keys.length, { offset: this.#offset });
      this.#match(SPACE);
    } while (this.#skip("."));
    return keys;
  }

  #value(depth: number): ConfigNode {
    const { path } = this;
    if (this.#skip("[")) {
      const items: ConfigNode[] = [];
      const outerStart = this.listStart;
      this.listStart ??= this.#offset - 1;
      this.#items("]", depth, () => items.push(this.#value(depth + 1)));
      this.listStart = outerStart;
      return { kind: "list", items };
    }
    if (this.#skip("{")) {
      const table = emptyTable();
      this.#items("}", depth, () => this.#pair({ table, path, depth }));
      return table;
    }
    if (this.#isAtString()) return this.#stringValue();
    const text = this.#require(BARE_VALUE);
    if (text === "true" || text === "false") return { kind: "scalar", text, type: "boolean" };
    if (DATE_OR_TIME.test(text)) return { kind: "scalar", text, type: "date" };
    // Past the stop, the text has not been checked and may be no number.
    if (this.#offset >= this.#stop) throw this.#syntaxError();
    return numberScalar(text);
  }

  /** Reads the items of an array or an inline table, and its closing bracket. */
  #items(close: string, depth: number, readItem: () => void): void {
    const { path } = this;
    this.#source.checkDepth(depth, { offset: this.#offset, path });
    this.#skipBlank();
    while (!this.#skip(close)) {
      if (this.#offset > this.#stop) throw this.#syntaxError();
      readItem();
      if (this.#offset > this.#stop) throw this.#syntaxError();
      this.path = path;
      this.#skipBlank();
      if (this.#text[this.#offset] !== close) this.#expect(",");
      this.#skipBlank();
    }
  }

  #isAtString(): boolean {
    return this.#text[this.#offset] === '"' || this.#text[this.#offset] === "'";
  }

  #stringValue(): ConfigNode {
    const start = this.#offset;
    const text = this.#string();
    if (this.#text[start] === "'") return { kind: "scalar", text, type: "string" };
    const quotes = this.#text.startsWith('"""', start) ? 3 : 1;
    return quotedScalar(text, this.#text.slice(start + quotes, this.#offset - quotes));
  }

  #string(): string {
    const start = this.#offset;
    const mark = this.#text[start];
    const isMultiline = this.#text.startsWith(mark.repeat(3), start);
    const delimiter = isMultiline ? mark.repeat(3) : mark;
    this.#expect(delimiter);
    while (!this.#skip(delimiter)) {
      if (this.#offset >= this.#text.length) throw this.#syntaxError();
      const isEscape = mark === '"' && this.#text[this.#offset] === "\\";
      this.#offset += isEscape ? 2 : 1;
    }
    // A multi-line string may end in one or two quotes of its own, just before the closing three.
    if (isMultiline && this.#skip(mark)) this.#skip(mark);
    const written = this.#text.slice(start, this.#offset);
    if (!isMultiline && !written.includes("\\")) return written.slice(1, -1);
    if (this.#offset > this.#stop) throw this.#syntaxError();
    return parse(`value = ${written}`).value as string;
  }

  #skipBlank(): void {
    while (this.#match(BLANK));
  }

  /** Moves past what the sticky `pattern` matches here, and returns that. */
  #match(pattern: RegExp): string {
    pattern.lastIndex = this.#offset;
    const text = pattern.exec(this.#text)?.[0] ?? "";
    this.#offset += text.length;
    return text;
  }

  #require(pattern: RegExp): string {
    const text = this.#match(pattern);
    if (text === "") throw this.#syntaxError();
    return text;
  }

  /** Moves past `text` if it comes next, and says whether it did. */
  #skip(text: string): boolean {
    if (!this.#text.startsWith(text, this.#offset)) return false;
    this.#offset += text.length;
    return true;
  }

  #expect(text: string): void {
    if (!this.#skip(text)) throw this.#syntaxError();
  }

  #tooManyTables(offset: number): StandoutError {
    const reason = `its dotted keys make more than ${MAX_DOTTED_TABLES} tables`;
    return new StandoutError("limit", this.#source.error(reason, { offset }).summary);
  }

  #syntaxError(): StandoutError {
    return this.#source.error("this is not TOML", { offset: this.#offset, path: this.path });
  }
}

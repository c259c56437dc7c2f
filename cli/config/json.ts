// Reads a config file in JSON, with comments and trailing commas.

// The package's main file cannot be bundled, and any of its CommonJS files makes a bundle import
// node:module, which slows every start. Of its ES modules Node can load only the scanner, since the
// others import without file extensions.
// @ts-types="jsonc-parser"
import { createScanner } from "jsonc-parser/lib/esm/impl/scanner.js";
import type { StandoutError } from "../../internal/error.ts";
import { jsonMistake } from "./mistakes.ts";
import {
  type ConfigLeaf,
  type ConfigNode,
  type ConfigSource,
  emptyTable,
  leavesOf,
  quotedScalar,
} from "./tree.ts";

// The package declares its `SyntaxKind` and `ScanError` as const enums, which the scanner's file lacks.
const TOKEN = {
  openBrace: 1,
  closeBrace: 2,
  openBracket: 3,
  closeBracket: 4,
  comma: 5,
  colon: 6,
  null: 7,
  true: 8,
  false: 9,
  string: 10,
  number: 11,
  lineComment: 12,
  blockComment: 13,
  lineBreak: 14,
  space: 15,
  end: 17,
};
const IGNORED = [TOKEN.lineComment, TOKEN.blockComment, TOKEN.lineBreak, TOKEN.space];
const SCAN_ERRORS: Record<number, string> = {
  1: "a comment is not closed",
  2: "a string is not closed",
  3: "a number is not complete",
  4: "a \\u escape needs four hexadecimal digits (write a backslash as \\\\)",
  5: "a string has an unknown escape (write a backslash as \\\\)",
  6: "a string has a control character (write a tab as \\t)",
};

export function readJson(source: ConfigSource): ConfigLeaf[] {
  return new JsonReader(source).read();
}

class JsonReader {
  readonly #source: ConfigSource;
  readonly #scanner: ReturnType<typeof createScanner>;
  /** The keys that lead to the value being read. */
  readonly #path: string[] = [];
  #token = TOKEN.end;

  constructor(source: ConfigSource) {
    this.#source = source;
    this.#scanner = createScanner(source.text);
  }

  read(): ConfigLeaf[] {
    this.#advance();
    if (this.#isAt(TOKEN.end)) return [];
    const { offset } = this.#place();
    const root = this.#value(1);
    if (root.kind !== "table") throw this.#source.topLevelError(offset, '{ "key": "value" }');
    if (!this.#isAt(TOKEN.end)) throw this.#error("expected the end of the file");
    return leavesOf(root, this.#source);
  }

  #value(depth: number): ConfigNode {
    if (this.#isAt(TOKEN.openBrace)) return this.#table(depth);
    if (this.#isAt(TOKEN.openBracket)) return this.#list(depth);
    const node = this.#scalar();
    this.#advance();
    return node;
  }

  #scalar(): ConfigNode {
    const text = this.#scanner.getTokenValue();
    switch (this.#token) {
      case TOKEN.string: {
        const start = this.#scanner.getTokenOffset() + 1;
        return quotedScalar(text, this.#source.text.slice(start, this.#scanner.getPosition() - 1));
      }
      case TOKEN.number:
        return { kind: "scalar", text, type: "number" };
      case TOKEN.true:
      case TOKEN.false:
        return { kind: "scalar", text, type: "boolean" };
      case TOKEN.null:
        return { kind: "null" };
      default:
        throw this.#error("expected a value (text goes in double quotes)");
    }
  }

  #table(depth: number): ConfigNode {
    const table = emptyTable();
    this.#source.checkDepth(depth, this.#place());
    this.#advance();
    while (!this.#skip(TOKEN.closeBrace)) {
      if (!this.#isAt(TOKEN.string)) throw this.#error('expected a key in double quotes, or "}"');
      const key = this.#scanner.getTokenValue();
      const { offset } = this.#place();
      this.#advance();
      // Without a colon the string may be a stray value, so the error does not name it.
      if (!this.#isAt(TOKEN.colon)) throw this.#error('expected ":" after a key');
      this.#path.push(key);
      if (table.fields.has(key)) throw this.#source.duplicateError({ offset, path: this.#path });
      this.#advance();
      table.fields.set(key, { offset, node: this.#value(depth + 1) });
      if (!this.#isAt(TOKEN.comma) && !this.#isAt(TOKEN.closeBrace)) {
        throw this.#error('expected "," or "}" after the value');
      }
      this.#path.pop();
      this.#skip(TOKEN.comma);
    }
    return table;
  }

  #list(depth: number): ConfigNode {
    const items: ConfigNode[] = [];
    this.#source.checkDepth(depth, this.#place());
    this.#advance();
    while (!this.#skip(TOKEN.closeBracket)) {
      items.push(this.#value(depth + 1));
      if (!this.#skip(TOKEN.comma) && !this.#isAt(TOKEN.closeBracket)) {
        throw this.#error('expected "," or "]" after an item');
      }
    }
    return { kind: "list", items };
  }

  #advance(): void {
    // The scanner can skip comments itself, but then it does not report one that is never closed.
    do {
      this.#token = this.#scanner.scan();
      const reason = SCAN_ERRORS[this.#scanner.getTokenError()];
      if (reason) throw this.#source.error(reason, this.#place());
    } while (IGNORED.includes(this.#token));
  }

  #isAt(token: number): boolean {
    return this.#token === token;
  }

  /** Moves past `token` if it comes next, and says whether it did. */
  #skip(token: number): boolean {
    if (!this.#isAt(token)) return false;
    this.#advance();
    return true;
  }

  #place(): { offset: number; path: string[] } {
    return { offset: this.#scanner.getTokenOffset(), path: this.#path };
  }

  /** The error for an unexpected token. `reason` is used unless a likelier cause is found. */
  #error(reason: string): StandoutError {
    const place = this.#place();
    return this.#source.mistakeError(jsonMistake(this.#source, place.offset) ?? { reason }, place);
  }
}

// Reads Liquid's expressions, with the position of each name. liquidjs has already accepted the
// text, but it does not document its syntax tree, so the check reads the text again.
import type { Range } from "../../../internal/text/source.ts";

/** One step of a path: `.name`, or what stands between brackets. */
export interface PathStep {
  readonly start: number;
  readonly key: string | Term;
}

/** A variable with its fields, as in `tasks[0].title`. `base` is set in `"abc".size`. */
export interface PathTerm extends Range {
  readonly kind: "path";
  readonly base?: Term;
  readonly steps: readonly PathStep[];
}

/** A value with no operator or filter. A "keyword" is `empty` or `blank`. */
export type Term =
  | PathTerm
  | Range & { readonly kind: "literal"; readonly value: string | number | boolean | null }
  | Range & { readonly kind: "keyword"; readonly word: string }
  | Range & { readonly kind: "range"; readonly from: Term; readonly to: Term };

export interface Operation {
  readonly kind: "operation";
  readonly operator: string;
  readonly left: Formula;
  readonly right: Formula;
}

export type Formula = Term | Operation | { readonly kind: "not"; readonly operand: Formula };

/** An argument of a filter or a tag. `name` is set if it is written as `name: value`. */
export interface Argument {
  readonly name?: string;
  readonly value: Term;
}

export interface FilterUse {
  readonly name: string;
  readonly start: number;
  readonly args: readonly Argument[];
}

/** A value and its filters, as in `task.title | truncate: 20`. */
export interface Pipeline extends Range {
  readonly value: Formula;
  readonly filters: readonly FilterUse[];
}

/** Thrown for an odd form that liquidjs lets pass, such as `a == not b`. */
export class UnreadableError extends Error {
  readonly offset: number;

  constructor(offset: number) {
    super("This cannot be read");
    this.offset = offset;
  }
}

const WORD = /^(?:[\w?-]|[^\0-\x7f\s])+/;
const NUMBER = /^[+-]?\d+(?:\.(?!\.)\d*)?(?![\w?-])/;
const QUOTED = /^(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')/s;
const COMPARISON = /^(?:[=!<>]=|[<>])/;

const LITERALS = new Map([["true", true], ["false", false], ["nil", null], ["null", null]]);
const ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

function unquote(quoted: string): string {
  return quoted.slice(1, -1).replace(
    /\\(?:u([\da-f]{4})|(.))/gis,
    (_, code, character) =>
      code ? String.fromCharCode(parseInt(code, 16)) : ESCAPES[character] ?? character,
  );
}

/** Reads one range of a template, from left to right. */
export class ExpressionReader {
  readonly #text: string;
  readonly #end: number;
  #at: number;

  constructor(text: string, { start, end }: Range) {
    this.#text = text;
    this.#at = start;
    this.#end = end;
  }

  get #rest(): string {
    return this.#text.slice(this.#at, this.#end);
  }

  /** Skips white space, and gives the position after it. */
  position(): number {
    this.#take(/^\s*/);
    return this.#at;
  }

  isAtEnd(): boolean {
    return this.position() >= this.#end;
  }

  #take(pattern: RegExp): string | undefined {
    const taken = pattern.exec(this.#rest)?.[0];
    this.#at += taken?.length ?? 0;
    return taken;
  }

  /** Reads a punctuation mark, if it comes next. */
  accept(mark: string): boolean {
    this.position();
    const isNext = this.#rest.startsWith(mark);
    if (isNext) this.#at += mark.length;
    return isNext;
  }

  /** Reads a word such as `and` or `with`, if it comes next and is not the name of an argument. */
  acceptWord(word: string): boolean {
    const start = this.position();
    if (this.word() === word && !this.accept(":")) return true;
    this.#at = start;
    return false;
  }

  /** The next word; `""` if something else comes next. */
  word(): string {
    this.position();
    return this.#take(WORD) ?? "";
  }

  /** A literal or a range. Reads nothing if neither comes next. */
  #base(): Term | undefined {
    const start = this.position();
    const quoted = this.#take(QUOTED);
    if (quoted) return { kind: "literal", start, end: this.#at, value: unquote(quoted) };
    const number = this.#take(NUMBER);
    if (number) return { kind: "literal", start, end: this.#at, value: Number(number) };
    if (this.accept("(")) {
      const from = this.term();
      this.accept("..");
      const to = this.term();
      this.accept(")");
      return { kind: "range", start, end: this.#at, from, to };
    }
    const word = this.word();
    const end = this.#at;
    if (LITERALS.has(word)) return { kind: "literal", start, end, value: LITERALS.get(word)! };
    if (word === "empty" || word === "blank") return { kind: "keyword", start, end, word };
    this.#at = start;
    return undefined;
  }

  #step(isFirst: boolean): PathStep | undefined {
    if (this.#take(/^\[/)) {
      const key = this.term();
      this.accept("]");
      const isQuoted = key.kind === "literal" && typeof key.value === "string";
      return isQuoted
        ? { start: key.start + 1, key: String(key.value) }
        : { start: key.start, key };
    }
    if (!isFirst && !this.#take(/^\.(?!\.)/)) return undefined;
    const start = this.position();
    const key = this.word();
    return key ? { start, key } : undefined;
  }

  term(): Term {
    const start = this.position();
    const base = this.#base();
    const steps: PathStep[] = [];
    for (let step = this.#step(!base); step; step = this.#step(false)) steps.push(step);
    if (steps.length > 0) return { kind: "path", start, end: this.#at, base, steps };
    if (!base) throw new UnreadableError(start);
    return base;
  }

  #comparison(): Formula {
    const left = this.term();
    this.position();
    const operator = this.acceptWord("contains") ? "contains" : this.#take(COMPARISON);
    return operator ? { kind: "operation", operator, left, right: this.#comparison() } : left;
  }

  #negation(): Formula {
    return this.acceptWord("not") ? { kind: "not", operand: this.#negation() } : this.#comparison();
  }

  /** In Liquid, `a and b or c` is `a and (b or c)`. */
  #formula(): Formula {
    const left = this.#negation();
    const operator = ["and", "or"].find((word) => this.acceptWord(word));
    return operator ? { kind: "operation", operator, left, right: this.#formula() } : left;
  }

  argument(): Argument {
    const first = this.term();
    if (!this.accept(":")) return { value: first };
    return { name: this.#text.slice(first.start, first.end), value: this.term() };
  }

  #filter(): FilterUse {
    const start = this.position();
    const name = this.word();
    const args: Argument[] = [];
    for (let hasMore = this.accept(":"); hasMore; hasMore = this.accept(",")) {
      if (!this.isAtEnd() && !this.#rest.startsWith("|")) args.push(this.argument());
    }
    return { name, start, args };
  }

  pipeline(): Pipeline {
    const start = this.position();
    const value = this.#formula();
    const filters: FilterUse[] = [];
    while (this.accept("|") && !this.isAtEnd()) filters.push(this.#filter());
    return { start, end: this.#at, value, filters };
  }

  /** Reads the rest of a tag as its arguments. The commas between them are optional. */
  remainingArguments(): Argument[] {
    const args: Argument[] = [];
    for (this.accept(","); !this.isAtEnd(); this.accept(",")) args.push(this.argument());
    return args;
  }
}

/** A term as a pipeline with no filters. */
export function unfiltered(term: Term): Pipeline {
  return { start: term.start, end: term.end, value: term, filters: [] };
}

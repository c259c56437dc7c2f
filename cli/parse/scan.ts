import { parseBoolean } from "../../internal/data/scalar.ts";
import { quote } from "../../internal/inert.ts";
import { type Failure, usageError } from "../define/failure.ts";
import { label, type Param, spellings, takesManyWords } from "../define/param.ts";
import type { CommandNode } from "../program/command_tree.ts";
import { unexpectedArgument, unknownCommand, unknownOption } from "./mistakes.ts";

// The only file that knows parseArgs. Importing it costs 11 ms, so it waits for a word that needs it.

export interface OptionToken {
  readonly spelling: string;
  readonly value?: string;
}

/** parseArgs is quadratic in a group of short options, so a long one goes in by parts. */
const PART = 64;

/** Takes `-abc` or `-n5` apart. */
export async function splitWord(word: string, params: readonly Param[]): Promise<OptionToken[]> {
  // Imported in here, since a bundler would move an import at the top to the start of the program.
  const { parseArgs } = await import("node:util");
  const options = Object.fromEntries(
    params.filter(({ short, type }) => short && type).map((
      { short },
    ) => [short!, { type: "string" as const }]),
  );
  const split = (part: string) =>
    parseArgs({ args: [part], options, strict: false, tokens: true }).tokens.map((
      token,
    ): OptionToken =>
      token.kind === "option" ? { spelling: token.rawName, value: token.value } : { spelling: word }
    );
  const found: OptionToken[] = [];
  for (let at = 1; at < word.length; at += PART) {
    // A dash among the letters would read as a long option, or as the end of options.
    if (word[at] === "-") return [...found, { spelling: word }];
    found.push(...split(`-${word.slice(at, at + PART)}`));
    const { spelling, value = "" } = found.at(-1)!;
    if (!Object.hasOwn(options, spelling.slice(1))) continue;
    return [...found.slice(0, -1), { spelling, value: value + word.slice(at + PART) || undefined }];
  }
  return found;
}

/** What was typed for an option each time: a value, a flag's spelling, or null for no value. */
export type Given = Map<Param, (string | null)[]>;

/** Sorts a command line's words into a command and its raw matches. Nothing is converted yet. */
export class Scan {
  /** The command, or the group where the line stopped naming one. */
  node: CommandNode;
  /** The last that was really named; `node` may be a default below it. */
  named: CommandNode;
  readonly given: Given = new Map();
  /** In a call from code, the checked value of each param in `given`, which needs no parsing. */
  readonly values: Map<Param, unknown> = new Map();
  /** What messages call a param: as it is typed, or in a call from code by its key. */
  nameOf: (param: Param) => string = label;
  /** The first mistake. The scan goes on after it, since `--output json` may still come. */
  error: Failure | undefined;
  hasUnknownCommand = false;
  /** The last word that an option took without having to. It may have been meant for a positional. */
  optionalValue: { readonly word: string; readonly spelling: string } | undefined;
  readonly #words: readonly string[];
  /** The index of the next word to read. */
  #next = 0;
  /** After `--`, or the first word of a `rest` argument, no word is an option. */
  #hasEnded = false;
  readonly #positionals: string[] = [];
  readonly #tables = new Map<CommandNode, Map<string, Param>>();

  private constructor(root: CommandNode, words: readonly string[]) {
    this.node = root.main ?? root;
    this.named = root;
    this.#words = words;
  }

  /** For a call from code, which names its command and has no words. */
  static empty(node: CommandNode): Scan {
    const scan = new Scan(node, []);
    scan.nameOf = ({ key }) => quote(key);
    return scan;
  }

  static async of(root: CommandNode, words: readonly string[]): Promise<Scan> {
    const scan = new Scan(root, words);
    while (scan.#next < words.length) {
      const word = words[scan.#next++];
      if (scan.#hasEnded || !scan.#isOption(word)) scan.#operand(word);
      else if (word === "--") scan.#hasEnded = true;
      else {
        const tokens = scan.#splitSimple(word) ?? await scan.#splitShorts(word);
        for (const token of tokens) scan.#option(token, word);
      }
    }
    if (!scan.hasUnknownCommand) scan.node = scan.node.defaultLeaf;
    scan.#assignPositionals();
    return scan;
  }

  /** Reads `-a`, `--key` and `--key=value`, and a flag that was given a value, as in `-a=1`. */
  #splitSimple(word: string): OptionToken[] | undefined {
    if (this.#find(word) || /^-.$/su.test(word)) return [{ spelling: word }];
    if (!word.startsWith("--")) {
      const spelling = word.slice(0, 2);
      const short = this.#find(spelling);
      const isFlagWithValue = short && !short.type && word[2] === "=";
      return isFlagWithValue ? [{ spelling, value: word.slice(3) }] : undefined;
    }
    const equals = word.indexOf("=", 3);
    if (equals < 0) return [{ spelling: word }];
    return [{ spelling: word.slice(0, equals), value: word.slice(equals + 1) }];
  }

  async #splitShorts(word: string): Promise<OptionToken[]> {
    return splitWord(word, [...new Set(this.#table.values())]);
  }

  #fail(make: () => Failure): void {
    this.error ??= make();
  }

  /** The options that may come here: the node's, and those of the command that it would run. */
  get #table(): Map<string, Param> {
    let table = this.#tables.get(this.node);
    if (!table) {
      const { params, globals, builtin } = this.node.defaultLeaf;
      // The options of "help" give way to the app's, since the app cannot rename them.
      const all = builtin ? [...params, ...globals] : [...this.node.globals, ...globals, ...params];
      table = new Map(all.flatMap((param) => spellings(param).map((word) => [word, param])));
      this.#tables.set(this.node, table);
    }
    return table;
  }

  #find(spelling: string): Param | undefined {
    return this.#table.get(spelling);
  }

  #isOption(word: string): boolean {
    if (!word.startsWith("-") || word === "-") return false;
    return !/^-\.?\d/.test(word) || this.#find(word.slice(0, 2)) !== undefined;
  }

  #record(param: Param, text: string | null): void {
    const texts = this.given.get(param);
    if (texts) texts.push(text);
    else this.given.set(param, [text]);
  }

  #operand(word: string): void {
    if (this.hasUnknownCommand) return;
    const { node } = this;
    if (!node.children) {
      this.#hasEnded ||= !!node.positionals[this.#positionals.length]?.rest;
      this.#positionals.push(word);
      return;
    }
    const child = this.#hasEnded ? undefined : node.child(word);
    if (child) {
      this.node = child;
      this.named = child;
      return;
    }
    const { defaultChild } = node;
    if (
      defaultChild && (defaultChild.defaultLeaf.positionals.length > 0 || defaultChild.child(word))
    ) {
      this.node = defaultChild;
      return this.#operand(word);
    }
    this.hasUnknownCommand = true;
    this.#fail(() => unknownCommand(node, word));
  }

  /** Whether an option that need not take the next word does take it. */
  #takesNextWord(param: Param): boolean {
    const word = this.#words[this.#next];
    if (word === undefined || this.#isOption(word) || this.node.child(word)) return false;
    const { type, implied, separator } = param;
    if (implied === undefined || !type!.choices) return true;
    if (type!.name === "boolean") return parseBoolean(word) !== undefined;
    return (separator ? word.split(separator) : [word]).every((one) =>
      type!.choices!.includes(one)
    );
  }

  #values(param: Param, spelling: string): void {
    // A value that must come is the next word, whatever that is.
    const isValueDue = param.implied === undefined;
    const first = this.#words[this.#next];
    const isMissing = first === undefined || (param.variadic && this.#isOption(first));
    if (isValueDue && isMissing) {
      return this.#fail(() => usageError(`The option ${spelling} needs a value`));
    }
    if (!isValueDue && !this.#takesNextWord(param)) return this.#record(param, null);
    let isOptional = !isValueDue;
    do {
      const word = this.#words[this.#next++];
      this.#record(param, word);
      if (isOptional) this.optionalValue = { word, spelling };
      isOptional = true;
    } while (param.variadic && this.#takesNextWord(param));
  }

  #option({ spelling, value }: OptionToken, word: string): void {
    const param = this.#find(spelling);
    if (!param) return this.#fail(() => unknownOption(spelling, word, this.node, this.#table));
    // An option of the default command settles that it is the command.
    if (!this.node.globals.includes(param)) this.node = this.node.defaultLeaf;
    if (param.type) {
      return value === undefined ? this.#values(param, spelling) : this.#record(param, value);
    }
    if (value === undefined) return this.#record(param, spelling);
    this.#fail(() => usageError(`The flag ${spelling} takes no value, but got ${quote(value)}`));
  }

  #assignPositionals(): void {
    const words = this.#positionals;
    const params = this.node.positionals;
    let at = 0;
    params.forEach((param, i) => {
      // A repeated one leaves a word for each that follows it.
      const spare = Math.max(words.length - at - (params.length - i - 1), param.required ? 1 : 0);
      const count = takesManyWords(param) ? spare : 1;
      const taken = words.slice(at, at + count);
      at += count;
      if (taken.length > 0) this.given.set(param, taken);
    });
    if (at < words.length) this.#fail(() => unexpectedArgument(words[at], this.node, this.given));
  }
}

import { quote } from "../../base/inert.ts";
import { chooseFrom, didYouMean } from "../../base/suggest.ts";
import type { CommandNode } from "../define/command_tree.ts";
import { type Failure, usageError } from "../define/failure.ts";
import { label, type Param, spellings } from "../define/param.ts";
import type { OptionToken } from "./split_word.ts";

/** Sorts a command line's words into a command and its raw matches. Nothing is converted yet. */
export class Scan {
  /** The command, or the group where the line stopped naming one. */
  node: CommandNode;
  /** The last that was really named; `node` may be a default below it. */
  named: CommandNode;
  /** The values of each argument, and the spellings of each flag. */
  readonly given = new Map<Param, string[]>();
  /** The first mistake. The scan goes on after it, since `--output json` may still come. */
  error: Failure | undefined;
  hasUnknownCommand = false;
  readonly #globals: readonly Param[];
  readonly #positionals: string[] = [];
  readonly #tables = new Map<CommandNode, Map<string, Param>>();

  private constructor(root: CommandNode, globals: readonly Param[]) {
    this.node = this.named = root;
    this.#globals = globals;
  }

  static async of(
    root: CommandNode,
    globals: readonly Param[],
    words: readonly string[],
  ): Promise<Scan> {
    const scan = new Scan(root, globals);
    let hasEnded = false;
    for (let i = 0; i < words.length; i++) {
      const word = words[i];
      if (hasEnded || !scan.#isOption(word)) scan.#operand(word, hasEnded);
      else if (word === "--") hasEnded = true;
      else {
        for (const token of await scan.#split(word)) scan.#option(token, () => words[++i]);
      }
    }
    if (!scan.hasUnknownCommand) scan.node = scan.node.defaultLeaf;
    scan.#assignPositionals();
    return scan;
  }

  /** The options in one word: several in `-abc`, and one with its value in `--key=value`. */
  async #split(word: string): Promise<OptionToken[]> {
    const isOneName = this.#find(word) || /^(-.|--[^=]+)$/su.test(word);
    if (isOneName) return [{ spelling: word }];
    const { splitWord } = await import("./split_word.ts");
    return splitWord(word, [...this.node.defaultLeaf.params, ...this.#globals]);
  }

  #fail(make: () => Failure): void {
    this.error ??= make();
  }

  /** The options of the command that would run if the line ended here. */
  get #table(): Map<string, Param> {
    let table = this.#tables.get(this.node);
    if (!table) {
      const params = [...this.node.defaultLeaf.params, ...this.#globals];
      table = new Map(params.flatMap((param) => spellings(param).map((word) => [word, param])));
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

  #record(param: Param, text: string): void {
    const texts = this.given.get(param);
    if (texts) texts.push(text);
    else this.given.set(param, [text]);
  }

  #operand(word: string, isLiteral: boolean): void {
    if (this.hasUnknownCommand) return;
    const { node } = this;
    if (!node.children) {
      this.#positionals.push(word);
      return;
    }
    const child = isLiteral ? undefined : node.child(word);
    if (child) {
      this.node = child;
      this.named = child;
      return;
    }
    const { defaultChild } = node;
    if (defaultChild && (defaultChild.positionals.length > 0 || defaultChild.child(word))) {
      this.node = defaultChild;
      return this.#operand(word, isLiteral);
    }
    this.hasUnknownCommand = true;
    this.#fail(() => unknownCommand(node, word));
  }

  #option({ spelling, value }: OptionToken, next: () => string | undefined): void {
    const param = this.#find(spelling);
    if (!param) return this.#fail(() => this.#unknownOption(spelling));
    // An option of the default command settles that it is the command.
    if (!this.#globals.includes(param)) this.node = this.node.defaultLeaf;
    if (!param.type) {
      if (value === undefined) return this.#record(param, spelling);
      return this.#fail(() =>
        usageError(`The flag ${spelling} takes no value, but got ${quote(value)}`)
      );
    }
    const text = value ?? next();
    if (text !== undefined) this.#record(param, text);
    else this.#fail(() => usageError(`The option ${spelling} needs a value`));
  }

  #unknownOption(spelling: string): Failure {
    const known = [...this.#table].filter(([word, { hidden }]) => !hidden && word.length > 2);
    const owner = this.node.visible.find(({ params }) =>
      params.flatMap(spellings).includes(spelling)
    );
    const near = didYouMean(spelling.replace(/^-+/, ""), known.map(([word]) => word.slice(2)));
    const hint = owner
      ? `It belongs after ${quote(owner.definition.name)}.`
      : near?.replace('"', '"--') ??
        (this.node.positionals.length > 0
          ? 'To pass it as a value, put "--" before it.'
          : undefined);
    return usageError(`Unknown option ${quote(spelling)}`, hint);
  }

  #assignPositionals(): void {
    const words = this.#positionals;
    const params = this.node.positionals;
    let at = 0;
    params.forEach((param, i) => {
      // A repeated one leaves a word for each that follows it.
      const spare = Math.max(words.length - at - (params.length - i - 1), param.required ? 1 : 0);
      const count = param.repeated ? spare : 1;
      const taken = words.slice(at, at + count);
      at += count;
      if (taken.length > 0) this.given.set(param, taken);
    });
    if (at >= words.length) return;
    const last = params.at(-1);
    const hint = last && `If it is part of ${label(last)}, put quotes around the whole.`;
    this.#fail(() => usageError(`Unexpected argument ${quote(words[at])}`, hint));
  }
}

function unknownCommand(group: CommandNode, word: string): Failure {
  const hint = chooseFrom(word, group.visible.map(({ definition }) => definition.name), "commands");
  const near = didYouMean(word, group.visible.flatMap((child) => child.names));
  return usageError(`Unknown command ${quote(word)}`, near ?? hint);
}

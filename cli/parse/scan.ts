// The first pass over a command line: finds the command, and assigns each argument to a param. The
// values stay text, which convert.ts then parses.

import { parseBoolean } from "../../internal/data/scalar.ts";
import { quote } from "../../internal/inert.ts";
import { type Failure, usageError } from "../define/failure.ts";
import {
  declarationsOf,
  label,
  negations,
  type Param,
  spellings,
  takesManyArguments,
  valueName,
} from "../define/param.ts";
import type { CommandNode } from "../program/command_tree.ts";
import { unexpectedArgument, unknownCommand, unknownOption } from "./mistakes.ts";

/** One option as it was typed, with the value that was attached to it, as in `--key=value`. */
interface OptionToken {
  readonly spelling: string;
  readonly value?: string;
}

/**
 * parseArgs takes quadratic time on a group of short options, so a long group is passed in chunks.
 */
const CHUNK_LENGTH = 64;

/** Splits `-abc` into `-a`, `-b` and `-c`, and `-n5` into `-n` with the value "5". */
async function splitShortOptions(
  argument: string,
  params: readonly Param[],
): Promise<OptionToken[]> {
  // Imported dynamically, since it is slow to load and most command lines do not need it.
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
      token.kind === "option"
        ? { spelling: token.rawName, value: token.value }
        : { spelling: argument }
    );
  const found: OptionToken[] = [];
  for (let at = 1; at < argument.length; at += CHUNK_LENGTH) {
    // A dash among the letters would read as a long option, or as the end of options.
    if (argument[at] === "-") return [...found, { spelling: argument }];
    found.push(...split(`-${argument.slice(at, at + CHUNK_LENGTH)}`));
    const { spelling, value = "" } = found.at(-1)!;
    if (!Object.hasOwn(options, spelling.slice(1))) continue;
    // `-t=v1` gives "v1", but `-d=` alone gives "=".
    const attached = (value + argument.slice(at + CHUNK_LENGTH)).replace(/^=(?=.)/s, "");
    return [...found.slice(0, -1), { spelling, value: attached || undefined }];
  }
  return found;
}

/** What was typed for an option each time: a value, a flag's spelling, or null for no value. */
export type Given = Map<Param, (string | null)[]>;

/** A command line's command, and the text that was given for each param. */
export class Scan {
  /** The command, or the group where the line stopped naming one. */
  node: CommandNode;
  /** The last command or group that was typed. `node` may be a default command below it. */
  named: CommandNode;
  readonly given: Given = new Map();
  /** In a call from code, the checked value of each param in `given`, which needs no parsing. */
  readonly values: Map<Param, unknown> = new Map();
  /** What messages call a param: as it is typed, or in a call from code by its key. */
  nameOf: (param: Param) => string = label;
  /** The first error. The scan goes on after it, since `--output json` may still come. */
  error: Failure | undefined;
  hasUnknownCommand = false;
  /**
   * The last argument that an option took as an optional value. It may have been meant as a
   * positional.
   */
  optionalValue: { readonly argument: string; readonly spelling: string } | undefined;
  readonly #argv: readonly string[];
  /** The index of the next argument to read. */
  #next = 0;
  /** After `--`, or once a `rest` positional has begun, no argument is an option. */
  #hasEnded = false;
  readonly #positionals: string[] = [];
  /** How many of `#positionals` come before an unknown option at which the `rest` began. */
  #restStart: number | undefined;
  /**
   * Set once an option has selected a group's main or hidden default command: the group, and the
   * option's index. The name of another of its commands may still follow.
   */
  #tentative: { readonly group: CommandNode; readonly index: number } | undefined;
  /** The index of the argument that is being read. */
  #current = 0;
  readonly #tables = new Map<CommandNode, Map<string, Param>>();

  private constructor(root: CommandNode, argv: readonly string[]) {
    this.node = root;
    this.named = root;
    this.#argv = argv;
  }

  /** For a call from code, which names its command and has no command line. */
  static empty(node: CommandNode): Scan {
    const scan = new Scan(node, []);
    scan.nameOf = ({ key }) => quote(key);
    return scan;
  }

  static async of(root: CommandNode, argv: readonly string[]): Promise<Scan> {
    const scan = new Scan(root, argv);
    scan.node = root.start;
    while (scan.#next < argv.length) {
      scan.#current = scan.#next++;
      const argument = argv[scan.#current];
      if (!scan.#hasEnded && scan.#tentative?.group.child(argument)) {
        // `task --plain list` is read as `task list --plain`.
        const { index } = scan.#tentative;
        return Scan.of(root, argv.toSpliced(scan.#current, 1).toSpliced(index, 0, argument));
      }
      if (scan.#hasEnded || !scan.#isOption(argument)) scan.#operand(argument);
      else if (argument === "--") scan.#hasEnded = true;
      else {
        const tokens = scan.#splitSimple(argument) ??
          await splitShortOptions(argument, [...new Set(scan.#table.values())]);
        scan.#options(tokens, argument);
      }
    }
    if (!scan.hasUnknownCommand) scan.node = scan.node.defaultLeaf;
    scan.gatherRedeclared();
    scan.#assignPositionals();
    return scan;
  }

  /** Gives what was typed for an option to the nearest declaration of it. */
  gatherRedeclared(): void {
    for (const param of this.node.options.filter(({ redeclares }) => redeclares)) {
      const typed = declarationsOf(param).filter((one) => this.given.has(one));
      const texts = typed.flatMap((one) => this.given.get(one)!);
      for (const one of typed) this.given.delete(one);
      if (typed.length > 0) this.given.set(param, texts);
    }
  }

  /** Reads `-a`, `--key` and `--key=value`, and a flag that was given a value, as in `-a=1`. */
  #splitSimple(argument: string): OptionToken[] | undefined {
    if (this.#find(argument) || /^-.$/su.test(argument)) return [{ spelling: argument }];
    if (!argument.startsWith("--")) {
      const spelling = argument.slice(0, 2);
      const short = this.#find(spelling);
      const isFlagWithValue = short && !short.type && argument[2] === "=";
      return isFlagWithValue ? [{ spelling, value: argument.slice(3) }] : undefined;
    }
    const equals = argument.indexOf("=", 3);
    if (equals < 0) return [{ spelling: argument }];
    return [{ spelling: argument.slice(0, equals), value: argument.slice(equals + 1) }];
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
      table = new Map(all.flatMap((param) => spellings(param).map((name) => [name, param])));
      this.#tables.set(this.node, table);
    }
    return table;
  }

  #find(spelling: string): Param | undefined {
    return this.#table.get(spelling);
  }

  #isOption(argument: string): boolean {
    if (!argument.startsWith("-") || argument === "-") return false;
    return !/^-\.?\d/.test(argument) || this.#find(argument.slice(0, 2)) !== undefined;
  }

  #record(param: Param, text: string | null): void {
    const texts = this.given.get(param);
    if (texts) texts.push(text);
    else this.given.set(param, [text]);
  }

  #operand(argument: string): void {
    if (this.hasUnknownCommand) return;
    const { node } = this;
    if (!node.children) {
      this.#tentative = undefined;
      this.#hasEnded ||= !!node.positionals[this.#positionals.length]?.rest;
      this.#positionals.push(argument);
      return;
    }
    const child = this.#hasEnded ? undefined : node.child(argument);
    if (child) {
      this.node = child;
      this.named = child;
      return;
    }
    const { defaultChild } = node;
    if (
      defaultChild &&
      (defaultChild.defaultLeaf.positionals.length > 0 || defaultChild.child(argument))
    ) {
      this.node = defaultChild;
      return this.#operand(argument);
    }
    this.hasUnknownCommand = true;
    this.#fail(() => unknownCommand(node, argument));
  }

  /**
   * Whether an option takes the next argument as an optional value, or as a further variadic one.
   */
  #takesNextArgument(param: Param): boolean {
    const argument = this.#argv[this.#next];
    const group = this.#tentative?.group ?? this.node;
    if (argument === undefined || this.#isOption(argument) || group.child(argument)) return false;
    const { type, implied, separator } = param;
    if (implied === undefined || !type!.choices) return true;
    if (type!.name === "boolean") return parseBoolean(argument) !== undefined;
    return (separator ? argument.split(separator) : [argument]).every((one) =>
      type!.choices!.includes(one)
    );
  }

  #values(param: Param, spelling: string): void {
    // A required value is the next argument, even if that starts with a dash.
    const isValueDue = param.implied === undefined;
    if (param.requireEquals) {
      if (!isValueDue) return this.#record(param, null);
      const example = `${spelling}=<${valueName(param)}>`;
      return this.#fail(() => usageError(`The option ${spelling} needs a value, as in ${example}`));
    }
    const first = this.#argv[this.#next];
    const isMissing = first === undefined || (param.variadic && this.#isOption(first));
    if (isValueDue && isMissing) {
      return this.#fail(() => usageError(`The option ${spelling} needs a value`));
    }
    if (!isValueDue && !this.#takesNextArgument(param)) return this.#record(param, null);
    let isOptional = !isValueDue;
    do {
      const argument = this.#argv[this.#next++];
      this.#record(param, argument);
      if (isOptional) this.optionalValue = { argument, spelling };
      isOptional = true;
    } while (param.variadic && this.#takesNextArgument(param));
  }

  /** Starts the `rest` at an argument with an unknown option in it, if the command allows that. */
  #startRestAt(argument: string): boolean {
    const { positionals } = this.node.defaultLeaf;
    const unfilled = positionals.slice(this.#positionals.length, -1);
    if (!positionals.at(-1)?.unknownOptions || unfilled.some(({ required }) => required)) {
      return false;
    }
    this.node = this.node.defaultLeaf;
    this.#restStart = this.#positionals.length;
    this.#positionals.push(argument);
    this.#hasEnded = true;
    return true;
  }

  /** Reads the options of one argument. `-abc` has three. */
  #options(tokens: readonly OptionToken[], argument: string): void {
    const hasUnknown = tokens.some(({ spelling }) => !this.#find(spelling));
    if (hasUnknown && !this.hasUnknownCommand && this.#startRestAt(argument)) return;
    for (const token of tokens) {
      const param = this.#find(token.spelling);
      // What follows an unknown letter may be its value, as in `-Phunter2`.
      if (!param) {
        return this.#fail(() => unknownOption(token.spelling, argument, this.node, this.#table));
      }
      this.#option(param, token);
    }
  }

  #option(found: Param, { spelling, value }: OptionToken): void {
    const { node } = this;
    const inherited = declarationsOf(found).find((one) => node.globals.includes(one));
    const param = inherited ?? found;
    if (!inherited && node.children) {
      // Typing an option of the default command selects that command.
      if (node.ownCommand) this.#tentative = { group: node, index: this.#current };
      this.node = node.defaultLeaf;
    }
    if (param.type) {
      return value === undefined ? this.#values(param, spelling) : this.#record(param, value);
    }
    if (value === undefined) return this.#record(param, spelling);
    const [off] = negations(param);
    if (!off || negations(param).includes(spelling)) {
      return this.#fail(() =>
        usageError(`The flag ${spelling} takes no value, but got ${quote(value)}`)
      );
    }
    const isOn = parseBoolean(value);
    if (isOn !== undefined) return this.#record(param, isOn ? spelling : off);
    this.#fail(() =>
      usageError(`The flag ${spelling} takes true or false, but got ${quote(value)}`)
    );
  }

  #assignPositionals(): void {
    let operands = this.#positionals;
    let params = this.node.positionals;
    if (this.#restStart !== undefined) {
      this.given.set(params.at(-1)!, operands.slice(this.#restStart));
      operands = operands.slice(0, this.#restStart);
      params = params.slice(0, -1);
    }
    let at = 0;
    params.forEach((param, i) => {
      // A repeated positional leaves one argument for each positional after it.
      const spare = Math.max(
        operands.length - at - (params.length - i - 1),
        param.required ? 1 : 0,
      );
      const count = takesManyArguments(param) ? spare : 1;
      const taken = operands.slice(at, at + count);
      at += count;
      if (taken.length > 0) this.given.set(param, taken);
    });
    if (at < operands.length) {
      this.#fail(() => unexpectedArgument(operands[at], this.node, this.given));
    }
  }
}

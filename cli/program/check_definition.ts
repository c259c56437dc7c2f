// The checks that `build()` makes: of each flag and argument, of the command tree, and of the app's
// config options, templates, themes and topics.

import { StandoutError } from "../../internal/error.ts";
import type { Host } from "../../internal/host/host.ts";
import { quote } from "../../internal/inert.ts";
import { chooseFrom } from "../../internal/suggest.ts";
import { resolveName } from "../../render/templates.ts";
import { resolveTheme } from "../../theme/theme.ts";
import { openTopics } from "../../topics/registry.ts";
import { flagChecks, type FlagSettings } from "../define/flags.ts";
import {
  longNames,
  negations,
  type Param,
  spellings,
  takesManyArguments,
  textSources,
} from "../define/param.ts";
import { TEXT } from "../define/value_types.ts";
import type { CommandNode } from "./command_tree.ts";
import type { Program } from "./program.ts";

/**
 * Records a problem. `problem` finishes a sentence such as `"app list" has an argument "x" …`, and
 * `hint` says what to do.
 */
type Report = (problem: string, hint?: string) => void;

/** ASCII letters, digits and `_`, and the Unicode ranges that have the letters of other scripts. */
const WORD_CHARACTER = "\\w\u00c0-\u1fff\u3040-\ud7ff";
const NAME = new RegExp(`^[${WORD_CHARACTER}][${WORD_CHARACTER}.:+-]*$`);

const COMMON =
  "short long aliases help section hidden deprecated env config secret conflicts requires default";
const FLAG_OPTIONS = `${COMMON} negatable optional counted`.split(" ");
const ARG_OPTIONS = [
  ...COMMON.split(" "),
  ..."valueName positional required repeated variadic separator rest implied complete".split(" "),
  ..."unknownOptions requireEquals min max encoding allowTime from".split(" "),
];

const EFFECTS = ["read", "write", "destructive"];

function checkNames(param: Param, report: Report): void {
  const { short, aliases = [], positional, isShortOnly } = param;
  if (!Array.isArray(aliases)) return report("whose aliases are not a list");
  for (const name of longNames(param)) {
    if (!NAME.test(name)) report(`with the invalid name ${quote(name)}`, "Leave out the dashes.");
  }
  if (short !== undefined && (!/^[A-Za-z\d?]$/.test(short) || positional)) {
    report(`that cannot have the short name ${quote(short)}`, "Use one letter, on an option.");
  }
  if (positional && aliases.length > 0) report("that is positional, and so cannot have aliases");
  if (isShortOnly && short === undefined) report("with neither a long nor a short name");
  if (param.negatable && longNames(param).length === 0) {
    report("that could never be turned off", "A negatable flag needs a long name for --no-name.");
  }
}

function checkValues(param: Param, report: Report): void {
  const { positional, separator, complete } = param;
  if (param.required && param.default !== undefined) report("that is required but has a default");
  const choices = param.type?.name === "choice" ? param.type.choices! : undefined;
  for (const name of choices ? ["default", "implied"] as const : []) {
    const values = [param[name] ?? []].flat().filter((value) => value !== true);
    if (values.some((value) => !choices!.includes(value as string))) {
      report(`whose ${name === "default" ? name : "implied value"} is not among its choices`);
    }
  }
  if (positional && param.implied !== undefined) {
    report("that is positional, and so cannot have an implied value", "Give it a default.");
  }
  if (positional && param.variadic) {
    report("that is positional and variadic", "Use repeated or rest.");
  }
  if (param.rest && !positional) {
    report("that takes the rest, but is an option", "Add positional: true.");
  }
  if (param.unknownOptions && !param.rest) {
    report("that takes unknown options, but not the rest", "Add positional: true and rest: true.");
  }
  if (param.requireEquals && (positional || param.variadic)) {
    report(`that requires "=", but is ${positional ? "positional" : "variadic"}`);
  }
  if (param.optional && (param.counted || param.declared && "default" in param.declared)) {
    report(`that is optional, but ${param.counted ? "is counted" : "has a default"}`);
  }
  if (param.rest && separator !== undefined) {
    report("that takes the rest as typed, but has a separator");
  }
  if (separator !== undefined) {
    if (typeof separator !== "string" || separator === "") report("whose separator is not text");
    else if (choices?.some((choice) => choice.includes(separator))) {
      report(`with a choice that holds its separator ${quote(separator)}, and so cannot be typed`);
    }
  }
  if (complete !== undefined && !["file", "directory"].includes(complete as string)) {
    if (typeof complete !== "function") {
      report(`that cannot complete ${quote(complete)}`, 'Give "file", "directory" or a function.');
    }
  }
}

function checkLongText(param: Param, node: CommandNode, report: Report): void {
  if (param.type !== TEXT) {
    if (param.from) report("that has sources, but is no arg.text");
    return;
  }
  const sources = textSources(param);
  const valid = ["file", "stdin", "editor"];
  for (const source of sources.filter((one) => !valid.includes(one))) {
    report(`with the unknown source ${quote(source)}`, chooseFrom(source, valid, "sources"));
  }
  if (param.isList) report("that is a long text, and so cannot give a list");
  if (node.children) report("that is a long text, which only a command can have");
  const first = node.params.find((one) => textSources(one).includes("stdin"));
  if (sources.includes("stdin") && first && first !== param) {
    report(`that would read stdin, as ${quote(first.key)} does`);
  }
}

/** What a handler gets for these types is a string or a number alike. */
const SAME_VALUES = [["string", "choice", "path", "uuid", "day"], ["integer", "number"]];

/** The parser reads an option before it knows which command will declare it again. */
function checkRedeclaration(param: Param, outer: Param, report: Report): void {
  const describe = ({ type, counted, isList, variadic, implied, requireEquals }: Param) =>
    JSON.stringify([
      SAME_VALUES.find((names) => names.includes(type?.name ?? "")) ?? type?.name,
      [counted, isList, variadic, implied !== undefined, requireEquals].map(Boolean),
    ]);
  if (describe(param) === describe(outer)) return;
  report(
    "that is inherited, but is declared again with another type or form",
    "Keep its type, and how it takes values. Or give it another key and name.",
  );
}

function checkParam(param: Param, node: CommandNode, report: Report): void {
  if (!param.declared) return report("that flag() or arg.*() did not make");
  const valid = param.type ? ARG_OPTIONS : FLAG_OPTIONS;
  for (const name in param.declared) {
    if (valid.includes(name)) continue;
    report(`with the unknown option ${quote(name)}`, chooseFrom(name, valid, "options"));
  }
  checkNames(param, report);
  checkValues(param, report);
  if (param.redeclares) checkRedeclaration(param, param.redeclares, report);
  const { configKey } = param;
  if (configKey && (typeof configKey !== "string" || configKey.split(".").includes(""))) {
    report(`with the invalid config key ${quote(configKey)}`, 'Give true, or a key like "a.b".');
  }
  checkLongText(param, node, report);
  if (!param.conflicts && !param.requires) return;
  const keys = [...node.params, ...node.globals].map((peer) => peer.key);
  for (const key of [...param.conflicts ?? [], ...param.requires ?? []]) {
    if (!keys.includes(key)) report(`that refers to ${quote(key)}`, chooseFrom(key, keys, "keys"));
  }
}

/** An earlier positional that makes `param` ambiguous, as `[a]` does in `[a] <b>`. */
function ambiguousWith(param: Param, before: readonly Param[]): Param | undefined {
  const rest = before.find((other) => other.rest);
  if (rest) return rest;
  // A single required positional can follow a repeated one: it takes its value from the end.
  const isSingleRequired = param.required && !takesManyArguments(param);
  const repeated = isSingleRequired ? undefined : before.find(takesManyArguments);
  const optional = before.find((other) => !other.required && !takesManyArguments(other));
  return repeated ?? (param.required ? optional : undefined);
}

function checkPositionals(positionals: readonly Param[], report: Report): void {
  for (const [index, param] of positionals.entries()) {
    const earlier = ambiguousWith(param, positionals.slice(0, index));
    if (!earlier) continue;
    report(
      `cannot tell the positional ${quote(param.key)} from ${quote(earlier.key)} before it`,
      earlier.rest
        ? "The one that takes the rest must be last."
        : "Required ones go before optional ones; after a repeated one, only single required ones.",
    );
  }
}

/** Collects what is wrong with an app's set-up. */
class DefinitionChecker {
  readonly found: StandoutError[] = [];
  readonly #program: Program;

  constructor(program: Program) {
    this.#program = program;
  }

  #add(node: CommandNode, problem: string, hint?: string): void {
    this.found.push(new StandoutError("setup", `${quote(node.fullName)} ${problem}`, { hint }));
  }

  #addOnce(error: StandoutError): void {
    if (!this.found.some(({ message }) => message === error.message)) this.found.push(error);
  }

  /**
   * Runs a check and records the error that it throws. An unreadable file is ignored here: the run
   * reports it, in the output mode that the user chose.
   */
  attempt(check: () => void): void {
    try {
      check();
    } catch (error) {
      if (!(error instanceof StandoutError)) throw error;
      if (error.kind !== "file") this.#addOnce(error);
    }
  }

  #param(node: CommandNode, param: Param): void {
    checkParam(param, node, (problem, hint) => {
      this.#add(node, `has an argument ${quote(param.key)} ${problem}`, hint);
    });
    if (param.configKey && !this.#program.config) {
      const problem = `has an argument ${quote(param.key)} with a config key, but no file is read`;
      this.#add(node, problem, "Call .config() on the app's builder.");
    }
  }

  /** Reports two options with the same spelling. Returns the options by spelling. */
  #clashes(
    node: CommandNode,
    params: readonly Param[],
    outer?: ReadonlyMap<string, Param>,
  ): Map<string, Param> {
    const taken = new Map<string, Param>();
    for (const param of params) {
      for (const spelling of spellings(param)) {
        const other = taken.get(spelling) ?? outer?.get(spelling);
        taken.set(spelling, param);
        const yields = (one: Param) => one.yieldsNegation && negations(one).includes(spelling);
        if (!other || yields(other) || yields(param)) continue;
        const builtin = [param, other].find((one) => one.isBuiltin);
        const rename = spelling.startsWith("--") ? '"other-name"' : `{ long: "${builtin?.long}" }`;
        this.#add(
          node,
          builtin
            ? `has an option ${spelling} that clashes with the framework's`
            : `has two options ${spelling}: ${quote(other.key)} and ${quote(param.key)}`,
          builtin &&
            `Rename yours, or give the command or App.builder() flags: { ${builtin.key}: ${rename} } ` +
              `or flags: { ${builtin.key}: false }.`,
        );
      }
    }
    return taken;
  }

  #main(node: CommandNode): void {
    const { main, definition } = node;
    if (!main) return;
    if (main.children) {
      this.#add(
        node,
        "has a group as its main command",
        "Give it a command, and list the group's beside it.",
      );
    }
    if (definition.defaultCommand !== undefined) {
      this.#add(
        node,
        "has both a main command and a default command",
        "Only one can run when none is named.",
      );
    }
    const { name } = main.definition;
    if (node.subcommands.some((child) => !child.builtin && child.definition.name === name)) {
      const hint = "They would share a template. To run a listed command when none is named, " +
        "make it the default command.";
      this.#add(
        node,
        `has a main command and a subcommand that are both called ${quote(name)}`,
        hint,
      );
    }
  }

  #options(node: CommandNode): void {
    for (const param of node.ownOptions) {
      const key = quote(param.key);
      this.#param(node, param);
      if (param.positional) {
        this.#add(node, `has a positional ${node.parent ? "" : "app-wide "}option ${key}`);
      }
      if (node.options.some((other) => other.key === param.key && other !== param)) {
        const hint = "Both would be that key of ctx.options. Change the key, or keep the name.";
        this.#add(node, `has an option ${key} that it also inherits under another name`, hint);
      }
    }
  }

  #group(node: CommandNode): void {
    for (const stray of node.invalidMembers) {
      this.#add(node, `lists ${quote(stray)}, which is not a command`);
    }
    const seen = new Set<string>();
    for (const name of node.subcommands.flatMap((child) => child.names)) {
      if (typeof name !== "string" || !NAME.test(name)) {
        this.#add(
          node,
          `has a command with the invalid name ${quote(name)}`,
          "For nesting, use group().",
        );
      } else if (seen.has(name)) {
        const isConfig = node.children!.findLast((child) => child.names.includes(name))!.builtin ===
          "config";
        const hint = 'Give .config() the option command: "other-name" or command: false.';
        this.#add(node, `has two commands called ${quote(name)}`, isConfig ? hint : undefined);
      }
      seen.add(name);
    }
    this.#main(node);
    this.#options(node);
    const { defaultCommand } = node.definition;
    if (defaultCommand !== undefined && !node.defaultChild) {
      const hint = chooseFrom(defaultCommand, seen, "commands");
      this.#add(node, `has the unknown default command ${quote(defaultCommand)}`, hint);
    }
  }

  commands(): void {
    const { root, given } = this.#program;
    const app: { flags?: FlagSettings } = given.definition;
    for (const { flags } of [app, ...root.all.map((node) => node.definition)]) {
      for (const check of flagChecks(flags)) this.attempt(check);
    }
    for (const param of root.globals) if (param.isBuiltin) this.#param(root, param);
    // Most nodes share one list of app-wide options and flags.
    const takenIn = new Map<readonly Param[], Map<string, Param>>();
    for (const node of root.all) {
      if (node.children) this.#group(node);
      if (node.definition.checkApp) this.attempt(() => node.definition.checkApp!(root));
      const { effect } = node.definition;
      if (effect !== undefined && !EFFECTS.includes(effect)) {
        this.#add(
          node,
          `has the unknown effect ${quote(effect)}`,
          chooseFrom(effect, EFFECTS, "effects"),
        );
      }
      // The flags of an app's only command replace the root's everywhere.
      if (node.builtin || (node === root && root.start !== root)) continue;
      if (!takenIn.has(node.globals)) takenIn.set(node.globals, this.#clashes(node, node.globals));
      for (const param of node.params) this.#param(node, param);
      this.#clashes(node, node.params, takenIn.get(node.globals));
      checkPositionals(node.positionals, (problem, hint) => this.#add(node, problem, hint));
    }
  }

  config(): void {
    const { root, config = {} } = this.#program;
    const valid = ["projectFile", "userFolder", "userFolderEnv", "command"];
    for (const [name, value] of Object.entries(config)) {
      if (!valid.includes(name)) {
        const hint = chooseFrom(name, valid, "options");
        this.#add(root, `gives .config() the unknown option ${quote(name)}`, hint);
      } else if (value !== undefined && value !== false && (typeof value !== "string" || !value)) {
        this.#add(root, `gives .config() the ${name} ${quote(value)}`, "Give a name, or false.");
      }
    }
  }

  templates(host: Host): void {
    const { root, templates, limits } = this.#program;
    const resources = templates.registry.open(host, limits);
    for (const node of root.all) {
      const { template, inlineTemplate, otherTemplates = [] } = node.definition;
      if (template !== undefined && inlineTemplate !== undefined) {
        this.#add(node, "has both a template and an inlineTemplate");
      }
      for (const name of template === undefined ? otherTemplates : [template, ...otherTemplates]) {
        if (resolveName(resources, name) !== undefined) continue;
        const hint = /[{[\n]/.test(name)
          ? "To give the source itself, use inlineTemplate."
          : chooseFrom(name, resources.keys(), "templates");
        this.#add(node, `names the unknown template ${quote(name)}`, hint);
      }
    }
  }

  /**
   * Skips stylesheets on disk. Each run reads those, so a bad edit can be fixed without a restart.
   */
  themes(host: Host): void {
    const { themes } = this.#program;
    const sheets = themes.open(host);
    if (themes.defaultSheet(sheets)?.onDisk || !themes.isCustom(sheets)) return;
    for (const sheet of [undefined, ...sheets.values()]) {
      if (sheet?.onDisk) continue;
      this.attempt(() => {
        for (const problem of resolveTheme(themes.compose(sheets, sheet)).problems) {
          this.#addOnce(problem);
        }
      });
    }
  }

  topics(host: Host): void {
    const { root, topics, limits } = this.#program;
    for (const name of openTopics(topics, host, limits).keys()) {
      if (name !== "topics" && !root.child(name)) continue;
      this.#add(root, `has a topic ${quote(name)} that "help ${name}" cannot reach`, "Rename it.");
    }
  }
}

/** Everything that is wrong with an app's set-up. */
export function checkDefinition(program: Program, host: Host): StandoutError[] {
  const checker = new DefinitionChecker(program);
  checker.commands();
  checker.config();
  checker.attempt(() => checker.templates(host));
  checker.attempt(() => checker.themes(host));
  checker.attempt(() => checker.topics(host));
  return checker.found;
}

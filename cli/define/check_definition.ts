import { StandoutError } from "../../base/error.ts";
import { quote } from "../../base/inert.ts";
import { chooseFrom } from "../../base/suggest.ts";
import type { Host } from "../../host/host.ts";
import { resolveName } from "../../render/templates.ts";
import { resolveTheme } from "../../theme/theme.ts";
import { openTopics } from "../../topics/registry.ts";
import type { CommandNode } from "./command_tree.ts";
import { type Param, spellings } from "./param.ts";
import type { Program } from "./program.ts";

/** Letters of any script, digits and `_`. Ranges, since a property escape is slow to compile. */
const WORD_CHARACTER = "\\w\u00c0-\u1fff\u3040-\ud7ff";
const NAME = new RegExp(`^[${WORD_CHARACTER}][${WORD_CHARACTER}.:+-]*$`);
const COMMON = ["short", "long", "help", "hidden", "env", "conflicts", "requires", "default"];
const FLAG_OPTIONS = [...COMMON, "negatable", "counted"];
const ARG_OPTIONS = [
  ...COMMON,
  "valueName",
  "positional",
  "required",
  "repeated",
  "min",
  "max",
  "encoding",
  "allowTime",
];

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

  /** A file that cannot be read is left to the run, which reports it in the user's mode. */
  attempt(check: () => void): void {
    try {
      check();
    } catch (error) {
      if (!(error instanceof StandoutError)) throw error;
      if (error.kind !== "file") this.#addOnce(error);
    }
  }

  #param(node: CommandNode, param: Param): void {
    const add = (problem: string, hint?: string) =>
      this.#add(node, `has an argument ${quote(param.key)} ${problem}`, hint);
    if (!param.declared) return add("that flag() or arg.*() did not make");
    const valid = param.type ? ARG_OPTIONS : FLAG_OPTIONS;
    for (const name in param.declared) {
      if (valid.includes(name)) continue;
      add(`with the unknown option ${quote(name)}`, chooseFrom(name, valid, "options"));
    }
    if (!NAME.test(param.long)) {
      add(`with the invalid name ${quote(param.long)}`, "Leave out the dashes.");
    }
    if (param.short !== undefined && (!/^[A-Za-z\d?]$/.test(param.short) || param.positional)) {
      add(`that cannot have the short name ${quote(param.short)}`, "Use one letter, on an option.");
    }
    if (param.required && param.default !== undefined) add("that is required but has a default");
    const choices = param.type?.name === "choice" ? param.type.choices! : undefined;
    if (
      choices && [param.default ?? []].flat().some((value) => !choices.includes(value as string))
    ) {
      add("whose default is not among its choices");
    }
    if (!param.conflicts && !param.requires) return;
    const keys = [...node.params, ...this.#program.globals].map((peer) => peer.key);
    for (const key of [...param.conflicts ?? [], ...param.requires ?? []]) {
      if (!keys.includes(key)) add(`that refers to ${quote(key)}`, chooseFrom(key, keys, "keys"));
    }
  }

  /** Reports options that are spelled alike. Gives the options by spelling. */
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
        if (!other) continue;
        const builtin = [param, other].find((one) => one.isBuiltin);
        const rename = spelling.startsWith("--") ? '"other-name"' : `{ long: "${builtin?.long}" }`;
        this.#add(
          node,
          builtin
            ? `has an option ${spelling} that clashes with the framework's`
            : `has two options ${spelling}: ${quote(other.key)} and ${quote(param.key)}`,
          builtin &&
            `Rename yours, or give App.builder() flags: { ${builtin.key}: ${rename} } ` +
              `or flags: { ${builtin.key}: false }.`,
        );
      }
    }
    return taken;
  }

  #positionals(node: CommandNode): void {
    node.positionals.forEach((param, i, all) => {
      const before = all.slice(0, i);
      const variadic = before.find((other) => other.repeated);
      const optional = before.find((other) => !other.required && !other.repeated);
      // A single required one can follow a repeated one, since it takes its word from the end.
      const isSingleRequired = param.required && !param.repeated;
      let blocker = isSingleRequired ? undefined : variadic;
      if (param.required) blocker ??= optional;
      if (!blocker) return;
      this.#add(
        node,
        `cannot tell the positional ${quote(param.key)} from ${quote(blocker.key)} before it`,
        "Required ones go before optional ones; after a repeated one, only single required ones.",
      );
    });
  }

  #group(node: CommandNode): void {
    for (const stray of node.invalidMembers) {
      this.#add(node, `lists ${quote(stray)}, which is not a command`);
    }
    const seen = new Set<string>();
    for (const name of node.children!.flatMap((child) => child.names)) {
      if (typeof name !== "string" || !NAME.test(name)) {
        this.#add(
          node,
          `has a command with the invalid name ${quote(name)}`,
          "For nesting, use group().",
        );
      } else if (seen.has(name)) this.#add(node, `has two commands called ${quote(name)}`);
      seen.add(name);
    }
    const { defaultCommand } = node.definition;
    if (defaultCommand !== undefined && !node.defaultChild) {
      const hint = chooseFrom(defaultCommand, seen, "commands");
      this.#add(node, `has the unknown default command ${quote(defaultCommand)}`, hint);
    }
  }

  commands(): void {
    const { root, globals } = this.#program;
    const taken = this.#clashes(root, globals);
    for (const param of globals) {
      this.#param(root, param);
      if (param.positional) this.#add(root, `has a positional app-wide option ${quote(param.key)}`);
    }
    for (const node of root.all) {
      if (node.children) this.#group(node);
      // The options of "help" give way to the app's, since the app cannot rename them.
      if (node.params.length === 0 || node.builtin) continue;
      for (const param of node.params) this.#param(node, param);
      this.#clashes(node, node.params, taken);
      this.#positionals(node);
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

  /** Files on disk are left to the run, so that a bad edit can be mended without a restart. */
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
  checker.attempt(() => checker.templates(host));
  checker.attempt(() => checker.themes(host));
  checker.attempt(() => checker.topics(host));
  return checker.found;
}

import { StandoutError } from "../../internal/error.ts";
import type { Host } from "../../internal/host/host.ts";
import { quote } from "../../internal/inert.ts";
import { chooseFrom } from "../../internal/suggest.ts";
import { resolveName } from "../../render/templates.ts";
import { resolveTheme } from "../../theme/theme.ts";
import { openTopics } from "../../topics/registry.ts";
import { type Param, spellings } from "../define/param.ts";
import { checkParam, checkPositionals, NAME } from "./check_params.ts";
import type { CommandNode } from "./command_tree.ts";
import type { Program } from "./program.ts";

const EFFECTS = ["read", "write", "destructive"];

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
    checkParam(param, node, (problem, hint) => {
      this.#add(node, `has an argument ${quote(param.key)} ${problem}`, hint);
    });
    if (param.configKey && !this.#program.config) {
      const problem = `has an argument ${quote(param.key)} with a config key, but no file is read`;
      this.#add(node, problem, "Call .config() on the app's builder.");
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
            `Rename yours, or give the command or App.builder() flags: { ${builtin.key}: ${rename} } ` +
              `or flags: { ${builtin.key}: false }.`,
        );
      }
    }
    return taken;
  }

  #group(node: CommandNode): void {
    for (const stray of node.invalidMembers) {
      this.#add(node, `lists ${quote(stray)}, which is not a command`);
    }
    const seen = new Set<string>();
    for (const name of node.main ? [] : node.children!.flatMap((child) => child.names)) {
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
    const { defaultCommand } = node.definition;
    if (defaultCommand !== undefined && !node.defaultChild) {
      const hint = chooseFrom(defaultCommand, seen, "commands");
      this.#add(node, `has the unknown default command ${quote(defaultCommand)}`, hint);
    }
  }

  commands(): void {
    const { root } = this.#program;
    for (const param of root.globals) {
      this.#param(root, param);
      if (param.positional) this.#add(root, `has a positional app-wide option ${quote(param.key)}`);
    }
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
      // The flags of a main command replace the root's everywhere.
      if (node.main || node.builtin) continue;
      if (!takenIn.has(node.globals)) takenIn.set(node.globals, this.#clashes(node, node.globals));
      if (node.params.length === 0) continue;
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
  checker.config();
  checker.attempt(() => checker.templates(host));
  checker.attempt(() => checker.themes(host));
  checker.attempt(() => checker.topics(host));
  return checker.found;
}

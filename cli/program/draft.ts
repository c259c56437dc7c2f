import { StandoutError } from "../../internal/error.ts";
import { FileRegistry } from "../../internal/files/registry.ts";
import { systemHost } from "../../internal/host/system.ts";
import { resolveLimits } from "../../internal/limits.ts";
import { appTemplates } from "../../render/app_templates.ts";
import type { TemplateContext } from "../../render/templates.ts";
import type { Theme } from "../../theme/theme.ts";
import { TopicRegistry } from "../../topics/registry.ts";
import type { UntypedAppDefinition } from "../define/app_definition.ts";
import type { Mountable } from "../define/command_types.ts";
import { type ConfigOptions, withConfigKeys } from "../define/config.ts";
import type { Hooks } from "../define/context.ts";
import { definitionOf } from "../define/definition.ts";
import { type FlagSettings, globalFlags, mergeFlags } from "../define/flags.ts";
import { toParams } from "../define/param.ts";
import { checkDefinition } from "./check_definition.ts";
import { type Builtin, CommandNode } from "./command_tree.ts";
import type { Program } from "./program.ts";
import { Themes } from "./themes.ts";

/** The parts of which an app has at most one, by the name of the builder's method. */
interface SingleParts {
  defaultCommand?: string;
  main?: unknown;
  config?: ConfigOptions;
  theme?: Theme | string;
  settings?: Program["settings"];
}

/** The parts of an app that the builder has gathered. Each `build()` fills a new one. */
export class Draft {
  readonly commands: unknown[] = [];
  readonly hooks: Hooks[] = [];
  readonly templates = appTemplates();
  readonly context: Record<string, TemplateContext[string]> = Object.create(null);
  readonly styles = new FileRegistry("stylesheet");
  /** Holds the topics that were not given as a registry. */
  readonly ownTopics = new TopicRegistry();
  readonly topicRegistries = [this.ownTopics];
  readonly builtins = new Set<Builtin>();
  hasTopics = false;
  readonly #single: SingleParts = {};
  readonly #problems: StandoutError[] = [];
  readonly #given = new Set<string>();

  /** Reports what is given a second time, since the order of calls would then matter. */
  allowOnce(what: string): void {
    if (this.#given.has(what)) {
      this.#problems.push(new StandoutError("setup", `${what} is given twice`));
    }
    this.#given.add(what);
  }

  setOnce<K extends keyof SingleParts>(method: K, value: SingleParts[K]): void {
    this.allowOnce(`.${method}()`);
    this.#single[method] = value;
  }

  /** With no command words, what the framework's commands do is offered by flags. */
  #flagsOfMain(): FlagSettings {
    const { builtins, hasTopics } = this;
    return {
      completions: builtins.has("completions"),
      man: builtins.has("man"),
      helpTopic: hasTopics,
      showConfig: this.#hasConfigCommand,
      showConfigPath: this.#hasConfigCommand,
    };
  }

  get #hasConfigCommand(): boolean {
    const { config } = this.#single;
    return config !== undefined && config.command !== false;
  }

  #checkMain(): void {
    const refuse = (summary: string, hint: string) =>
      this.#problems.push(new StandoutError("setup", summary, { hint }));
    if (this.commands.length > 0 || this.#single.defaultCommand !== undefined) {
      refuse(
        ".main() cannot be combined with other commands, since any word may be an argument",
        "Give the command hidden: true, and name it with .defaultCommand().",
      );
    }
    if (definitionOf(this.#single.main)?.commands) {
      refuse(".main() takes a command, not a group", "Give the group's commands to .commands().");
    }
  }

  #toRoot(definition: UntypedAppDefinition): CommandNode {
    const { name, about, longAbout, examples, beforeHelp, afterHelp, usage } = definition;
    const hasMain = "main" in this.#single;
    if (hasMain) this.#checkMain();
    const flags = { ...mergeFlags({}, definition.flags ?? {}) };
    if (definition.version === undefined) flags.version = false;
    for (
      const [key, isOffered] of Object.entries(this.#flagsOfMain()) as [
        keyof FlagSettings,
        boolean,
      ][]
    ) {
      flags[key] = hasMain && isOffered && (flags[key] ?? true);
    }
    const { config } = this.#single;
    flags.config = config !== undefined && (flags.config ?? true);
    const globals = [...withConfigKeys(toParams(definition.options), []), ...globalFlags(flags)];
    const commands = (hasMain ? [this.#single.main] : this.commands) as Mountable[];
    const help = { about, longAbout, examples, beforeHelp, afterHelp, usage };
    const group = { name, ...help, commands, defaultCommand: this.#single.defaultCommand, hasMain };
    const root = new CommandNode(group, undefined, { flags, globals });
    if (this.#hasConfigCommand) root.addBuiltin("config", config!.command || undefined);
    for (const builtin of [...this.builtins].sort()) root.addBuiltin(builtin);
    for (const node of root.all) if (node.children && !node.child("help")) node.addBuiltin("help");
    return root;
  }

  #toProgram(definition: UntypedAppDefinition): Program {
    const { version, state } = definition;
    const { theme, settings, config } = this.#single;
    const limits = resolveLimits(definition.limits);
    const root = this.#toRoot(definition);
    return {
      root,
      version,
      state,
      settings,
      config,
      hooks: this.hooks,
      templates: this.templates,
      context: this.context,
      themes: new Themes(this.styles, theme, limits),
      topics: this.topicRegistries,
      limits,
    };
  }

  /** The program, and every problem in its set-up. */
  finish(definition: UntypedAppDefinition): { program: Program; problems: StandoutError[] } {
    if (typeof definition?.name !== "string" || !definition.name) {
      throw new StandoutError("setup", "An app needs a name", {
        hint: 'Call App.builder({ name: "…" }).',
      });
    }
    const program = this.#toProgram(definition);
    return { program, problems: [...this.#problems, ...checkDefinition(program, systemHost)] };
  }
}

// The builder that `App.builder()` returns, and the assembly of its parts into a `Program`.

import { StandoutError } from "../internal/error.ts";
import {
  type DirectoryOptions,
  type EmbeddedFiles,
  type EmbedOptions,
  FileRegistry,
} from "../internal/files/registry.ts";
import { systemHost } from "../internal/host/system.ts";
import { quote } from "../internal/inert.ts";
import { DEFAULT_LIMITS, resolveLimits } from "../internal/limits.ts";
import { appTemplates } from "../render/app_templates.ts";
import type { Filter } from "../render/liquid/mod.ts";
import type { FilterOptions, TemplateContext } from "../render/templates.ts";
import type { Theme } from "../theme/theme.ts";
import { TopicRegistry } from "../topics/registry.ts";
import { Topic } from "../topics/topic.ts";
import type { Settings, Startup, UntypedAppDefinition } from "./define/app_definition.ts";
import type { None } from "./define/arg_types.ts";
import { type CallSite, callSiteOf } from "./define/call_site.ts";
import { makeCommand } from "./define/command.ts";
import type { Handler, Mountable } from "./define/command_types.ts";
import type { ConfigOptions } from "./define/config.ts";
import type { Hooks } from "./define/context.ts";
import { type Definition, definitionOf } from "./define/definition.ts";
import { type FlagSettings, mergeFlags } from "./define/flags.ts";
import { checkDefinition } from "./program/check_definition.ts";
import { type Builtin, CommandNode } from "./program/command_tree.ts";
import { inheritedFromApp } from "./program/inheritance.ts";
import type { BuilderCall, Program } from "./program/program.ts";
import { Themes } from "./program/themes.ts";
import { withInspection } from "./tool_hook.ts";

/** Flattens one argument of `.commands()`: a command, a group, a list, or a `dispatch` result. */
function membersOf(given: unknown): unknown[] {
  const isCollection = typeof given === "object" && given !== null && !definitionOf(given);
  return isCollection ? Object.values(given) : [given];
}

/**
 * Implements `AppBuilder`, which documents each method. It records the calls and replays them at
 * each `build()`, so that two apps from one builder share nothing.
 */
export class Builder<State, Options, Built extends object> {
  readonly #definition: UntypedAppDefinition;
  readonly #wrap: (program: Program) => Built;
  readonly #steps: ((parts: AppParts) => void)[] = [];

  constructor(
    definition: UntypedAppDefinition,
    site: CallSite | undefined,
    wrap: (program: Program) => Built,
  ) {
    this.#definition = definition;
    this.#wrap = wrap;
    this.#noteCall(site);
  }

  #noteCall(site: CallSite | undefined, given: object = {}): void {
    if (site) this.#record((parts) => parts.calls.push({ site, given }));
  }

  #record(step: (parts: AppParts) => void): this {
    this.#steps.push(step);
    return this;
  }

  commands(...commands: unknown[]): this {
    return this.#record((parts) => {
      for (const member of commands.flatMap(membersOf)) parts.commands.push(member);
      parts.commandLists.push(...commands.filter((given) => !definitionOf(given)));
    });
  }

  command(
    name: string,
    handler: Handler<None, unknown, State, Options>,
    inlineTemplate?: string,
  ): this {
    const definition = { name, handler, inlineTemplate } as Definition;
    return this.commands(makeCommand(definition, callSiteOf(".command", this.command)));
  }

  main(command: unknown): this {
    return this.#record((parts) => parts.setOnce("main", command));
  }

  defaultCommand(name: string): this {
    return this.#record((parts) => parts.setOnce("defaultCommand", name));
  }

  hooks(hooks: Hooks<State, Options>): this {
    this.#noteCall(callSiteOf(".hooks", this.hooks), hooks);
    return this.#record((parts) => parts.hooks.push(hooks as Hooks));
  }

  templates(templates: EmbeddedFiles, options?: EmbedOptions): this {
    this.#noteCall(callSiteOf(".templates", this.templates), templates);
    return this.#record((parts) => parts.templates.registry.addEmbedded(templates, options));
  }

  templateDir(directory: string | URL, options?: DirectoryOptions): this {
    return this.#record((parts) => parts.templates.registry.addDirectory(directory, options));
  }

  filters(filters: Readonly<Record<string, Filter>>, options?: FilterOptions): this {
    this.#noteCall(callSiteOf(".filters", this.filters), filters);
    return this.#record((parts) => {
      for (const [name, filter] of Object.entries(filters)) {
        parts.allowOnce(`The filter ${quote(name)}`);
        parts.templates.addFilter(name, filter, options);
      }
    });
  }

  context(context: TemplateContext): this {
    this.#noteCall(callSiteOf(".context", this.context), context);
    return this.#record((parts) => {
      for (const name of Object.keys(context)) parts.allowOnce(`The context value ${quote(name)}`);
      Object.assign(parts.context, context);
    });
  }

  styles(stylesheets: EmbeddedFiles, options?: EmbedOptions): this {
    return this.#record((parts) => parts.styles.addEmbedded(stylesheets, options));
  }

  styleDir(directory: string | URL, options?: DirectoryOptions): this {
    return this.#record((parts) => parts.styles.addDirectory(directory, options));
  }

  theme(theme: Theme | string): this {
    return this.#record((parts) => parts.setOnce("theme", theme));
  }

  topics(topics: EmbeddedFiles | readonly Topic[] | TopicRegistry, options?: EmbedOptions): this {
    return this.#record((parts) => {
      const { ownTopics, topicRegistries } = parts;
      parts.hasTopics = true;
      if (topics instanceof TopicRegistry) topicRegistries.push(topics);
      else if (topics instanceof Topic) ownTopics.addTopic(topics);
      else if (Array.isArray(topics)) topics.forEach((topic) => ownTopics.addTopic(topic));
      else ownTopics.addTopics(topics as EmbeddedFiles, options);
    });
  }

  topicDir(directory: string | URL, options?: DirectoryOptions): this {
    return this.#record((parts) => {
      parts.hasTopics = true;
      parts.ownTopics.addTopicDir(directory, options);
    });
  }

  settings(choose: (startup: Startup<Options>) => Settings): this {
    return this.#record((parts) => parts.setOnce("settings", choose));
  }

  config(options: ConfigOptions = {}): this {
    return this.#record((parts) => parts.setOnce("config", { ...options }));
  }

  completions(): this {
    return this.#record((parts) => parts.builtins.add("completions"));
  }

  manPage(): this {
    return this.#record((parts) => parts.builtins.add("man"));
  }

  build(): Built {
    const parts = new AppParts();
    for (const step of this.#steps) parts.attempt(() => step(parts));
    const { program, problems } = parts.finish(this.#definition);
    if (problems.length === 0) return withInspection(this.#wrap(program), program);
    const list = problems.map(({ message }) => `\n- ${message.replaceAll("\n", "\n  ")}`).join("");
    const summary = `The app ${quote(this.#definition.name)} cannot be built:${list}`;
    throw withInspection(new StandoutError("setup", summary, { problems }), program, problems);
  }
}

/** The parts of which an app has at most one, by the name of the builder's method. */
interface SingleParts {
  defaultCommand?: string;
  main?: unknown;
  config?: ConfigOptions;
  theme?: Theme | string;
  settings?: Program["settings"];
}

/** The parts of an app that the builder has gathered. Each `build()` fills a new one. */
class AppParts {
  readonly commands: unknown[] = [];
  readonly commandLists: unknown[] = [];
  readonly hooks: Hooks[] = [];
  readonly templates = appTemplates();
  readonly context: Record<string, TemplateContext[string]> = Object.create(null);
  readonly styles = new FileRegistry("stylesheet");
  /** The topics that were given as files or as `Topic`s, rather than in a registry. */
  readonly ownTopics = new TopicRegistry();
  readonly topicRegistries = [this.ownTopics];
  readonly builtins = new Set<Builtin>();
  readonly calls: BuilderCall[] = [];
  hasTopics = false;
  readonly #single: SingleParts = {};
  readonly #problems: StandoutError[] = [];
  readonly #given = new Set<string>();

  /**
   * Records a problem if `what` was given before, since the order of the calls would then matter.
   */
  allowOnce(what: string): void {
    if (this.#given.has(what)) {
      this.#problems.push(new StandoutError("setup", `${what} is given twice`));
    }
    this.#given.add(what);
  }

  /** Records what `work` throws as a problem, so that the others are found too. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof StandoutError)) throw error;
      this.#problems.push(error);
    }
  }

  setOnce<K extends keyof SingleParts>(method: K, value: SingleParts[K]): void {
    this.allowOnce(`.${method}()`);
    this.#single[method] = value;
  }

  /**
   * Which flags a `.main()` program can have in place of the framework's commands, such as `--man`
   * in place of `man`.
   */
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

  #toRoot(definition: UntypedAppDefinition): CommandNode {
    const { name, about, longAbout, examples, beforeHelp, afterHelp, usage } = definition;
    const hasMain = "main" in this.#single;
    const flags = { ...mergeFlags({}, definition.flags ?? {}) };
    if (definition.version === undefined) flags.version = false;
    const mainFlags = Object.entries(this.#flagsOfMain()) as [keyof FlagSettings, boolean][];
    for (const [key, isAvailable] of mainFlags) {
      flags[key] = hasMain && isAvailable && (flags[key] ?? true);
    }
    const { config } = this.#single;
    flags.config = config !== undefined && (flags.config ?? true);
    flags.noConfig = config !== undefined && (flags.noConfig ?? true);
    const help = { about, longAbout, examples, beforeHelp, afterHelp, usage };
    const group = {
      name,
      ...help,
      options: definition.options,
      commands: this.commands as Mountable[],
      // `.main(undefined)` is a mistake to report, and not the same as no call.
      main: hasMain ? (this.#single.main ?? null) as Mountable : undefined,
      defaultCommand: this.#single.defaultCommand,
    };
    const root = new CommandNode(group, undefined, inheritedFromApp(flags));
    if (this.#hasConfigCommand) root.addBuiltin("config", config!.command || undefined);
    for (const builtin of [...this.builtins].sort()) root.addBuiltin(builtin);
    // Beside a main command, `help` is no word, so it cannot clash with a command of the app's.
    const needsHelp = (node: CommandNode) => node === root && hasMain || !node.child("help");
    for (const node of root.all) if (node.children && needsHelp(node)) node.addBuiltin("help");
    return root;
  }

  #toProgram(definition: UntypedAppDefinition): Program {
    const { version, state, structuredError } = definition;
    const { theme, settings, config } = this.#single;
    const limits = this.attempt(() => resolveLimits(definition.limits)) ?? DEFAULT_LIMITS;
    const root = this.#toRoot(definition);
    return {
      root,
      version,
      state,
      structuredError,
      given: { definition, commandLists: this.commandLists },
      settings,
      config,
      hooks: this.hooks,
      templates: this.templates,
      context: this.context,
      themes: new Themes(this.styles, theme, limits),
      topics: this.topicRegistries,
      limits,
      calls: this.calls,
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

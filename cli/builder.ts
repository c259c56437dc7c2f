import { StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import { resolveLimits } from "../base/limits.ts";
import { oneOf } from "../base/options.ts";
import { type EmbeddedFiles, FileRegistry } from "../host/registry.ts";
import { systemHost } from "../host/system.ts";
import { type TemplateContext, Templates } from "../render/templates.ts";
import type { Theme } from "../theme/theme.ts";
import { TopicRegistry } from "../topics/registry.ts";
import { Topic } from "../topics/topic.ts";
import type { App } from "./app.ts";
import type { AppBuilder, AppDefinition } from "./define/app_definition.ts";
import type { Args } from "./define/arg_types.ts";
import { findFaults } from "./define/check_definition.ts";
import { command, definitionOf } from "./define/command.ts";
import { type Builtin, Node } from "./define/command_tree.ts";
import type { Mountable } from "./define/command_types.ts";
import type { Hooks } from "./define/context.ts";
import { FLAG_NAMES, globalFlags } from "./define/flags.ts";
import { toParams } from "./define/param.ts";
import { checkable, type Program } from "./define/program.ts";
import { Themes } from "./define/themes.ts";

/** What one `build()` makes of the calls so far. Each starts afresh, so apps share nothing. */
class Draft {
  readonly commands: unknown[] = [];
  readonly hooks: Hooks[] = [];
  readonly templates = new Templates();
  readonly context: Record<string, TemplateContext[string]> = Object.create(null);
  readonly styles = new FileRegistry("stylesheet");
  readonly topics = [new TopicRegistry()];
  readonly builtins = new Set<Builtin>();
  readonly single: {
    defaultCommand?: string;
    theme?: Theme | string;
    settings?: Program["settings"];
  } = {};
  readonly faults: StandoutError[] = [];
  readonly #taken = new Set<string>();

  /** A second value would make the order of calls matter. */
  claim(what: string): void {
    if (this.#taken.has(what)) {
      this.faults.push(new StandoutError("setup", `${what} is given twice`));
    }
    this.#taken.add(what);
  }

  set<K extends keyof Draft["single"]>(key: K, value: Draft["single"][K]): void {
    this.claim(`.${key}()`);
    this.single[key] = value;
  }

  toProgram(definition: AppDefinition<unknown, Args>): Program {
    const { name, version, options, state, about, longAbout, examples } = definition;
    const { defaultCommand, theme, settings } = this.single;
    const flags = { ...definition.flags, ...(version === undefined && { version: false }) };
    for (const key of Object.keys(flags)) oneOf(key, FLAG_NAMES, "framework flag");
    const limits = resolveLimits(definition.limits);
    const commands = this.commands as Mountable[];
    const root = new Node(
      { name, about, longAbout, examples, commands, defaultCommand },
      undefined,
      flags,
    );
    for (const builtin of [...this.builtins].sort()) root.addBuiltin(builtin);
    for (const node of root.all) if (node.children && !node.child("help")) node.addBuiltin("help");
    const { hooks, templates, context, topics } = this;
    const globals = [...toParams(options), ...globalFlags(flags)];
    const themes = new Themes(this.styles, theme, limits);
    return {
      root,
      version,
      globals,
      state,
      settings,
      hooks,
      templates,
      context,
      themes,
      topics,
      limits,
    };
  }
}

function assemble(definition: AppDefinition<unknown, Args>, draft: Draft): Program {
  if (typeof definition?.name !== "string" || !definition.name) {
    throw new StandoutError("setup", "An app needs a name", {
      hint: 'Call App.builder({ name: "…" }).',
    });
  }
  const program = draft.toProgram(definition);
  const problems = [...draft.faults, ...findFaults(program, systemHost)];
  if (problems.length === 0) return program;
  const list = problems.map(({ message }) => `\n- ${message.replaceAll("\n", "\n  ")}`).join("");
  const summary = `The app ${quote(definition.name)} cannot be built:${list}`;
  throw checkable(new StandoutError("setup", summary, { problems }), program, problems);
}

export function appBuilder(
  definition: AppDefinition<unknown, Args>,
  toApp: (program: Program) => App,
): AppBuilder<unknown, unknown> {
  const steps: ((draft: Draft) => unknown)[] = [];
  const step = (apply: (draft: Draft) => unknown) => (steps.push(apply), builder);
  const builder: AppBuilder<unknown, unknown> = {
    commands: (...all) =>
      step((draft) => {
        const members = (one: unknown) =>
          definitionOf(one) || typeof one !== "object" || !one ? [one] : Object.values(one);
        for (const member of all.flatMap(members)) draft.commands.push(member);
      }),
    command: (name, handler, inlineTemplate) =>
      builder.commands(command({ name, handler, inlineTemplate })),
    defaultCommand: (name) => step((draft) => draft.set("defaultCommand", name)),
    hooks: (hooks) => step((draft) => draft.hooks.push(hooks)),
    templates: (texts, options) =>
      step((draft) => draft.templates.registry.addEmbedded(texts, options)),
    templateDir: (path, options) =>
      step((draft) => draft.templates.registry.addDirectory(path, options)),
    filters: (filters) =>
      step((draft) => {
        for (const [name, filter] of Object.entries(filters)) {
          draft.claim(`The filter ${quote(name)}`);
          draft.templates.addFilter(name, filter);
        }
      }),
    context: (context) =>
      step((draft) => {
        for (const name of Object.keys(context)) draft.claim(`The context value ${quote(name)}`);
        Object.assign(draft.context, context);
      }),
    styles: (texts, options) => step((draft) => draft.styles.addEmbedded(texts, options)),
    styleDir: (path, options) => step((draft) => draft.styles.addDirectory(path, options)),
    theme: (theme) => step((draft) => draft.set("theme", theme)),
    topics: (topics, options) =>
      step(({ topics: registries }) => {
        if (topics instanceof TopicRegistry) registries.push(topics);
        else if (Array.isArray(topics) || topics instanceof Topic) {
          for (const topic of [topics].flat()) registries[0].addTopic(topic);
        } else registries[0].addTopics(topics as EmbeddedFiles, options);
      }),
    topicDir: (path, options) => step((draft) => draft.topics[0].addTopicDir(path, options)),
    settings: (choose) => step((draft) => draft.set("settings", choose)),
    completions: () => step((draft) => draft.builtins.add("completions")),
    manPage: () => step((draft) => draft.builtins.add("man")),
    build() {
      const draft = new Draft();
      for (const apply of steps) apply(draft);
      return toApp(assemble(definition, draft));
    },
  };
  return builder;
}

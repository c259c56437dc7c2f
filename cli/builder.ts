import { StandoutError } from "../internal/error.ts";
import type { DirectoryOptions, EmbeddedFiles, EmbedOptions } from "../internal/files/registry.ts";
import { quote } from "../internal/inert.ts";
import type { Filter } from "../render/liquid/mod.ts";
import type { FilterOptions, TemplateContext } from "../render/templates.ts";
import type { Theme } from "../theme/theme.ts";
import { TopicRegistry } from "../topics/registry.ts";
import { Topic } from "../topics/topic.ts";
import type { Settings, Startup, UntypedAppDefinition } from "./define/app_definition.ts";
import type { None } from "./define/arg_types.ts";
import { command } from "./define/command.ts";
import type { Handler } from "./define/command_types.ts";
import type { ConfigOptions } from "./define/config.ts";
import type { Hooks } from "./define/context.ts";
import { definitionOf } from "./define/definition.ts";
import { Draft } from "./program/draft.ts";
import type { Program } from "./program/program.ts";
import { withInspection } from "./tool_hook.ts";

/** A command or group by itself, or the members of a list or of what `dispatch` gives. */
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
  readonly #steps: ((draft: Draft) => void)[] = [];

  constructor(definition: UntypedAppDefinition, wrap: (program: Program) => Built) {
    this.#definition = definition;
    this.#wrap = wrap;
  }

  #record(step: (draft: Draft) => void): this {
    this.#steps.push(step);
    return this;
  }

  commands(...commands: unknown[]): this {
    return this.#record((draft) => {
      for (const member of commands.flatMap(membersOf)) draft.commands.push(member);
    });
  }

  command(
    name: string,
    handler: Handler<None, unknown, State, Options>,
    inlineTemplate?: string,
  ): this {
    return this.commands(command({ name, handler, inlineTemplate }));
  }

  main(command: unknown): this {
    return this.#record((draft) => draft.setOnce("main", command));
  }

  defaultCommand(name: string): this {
    return this.#record((draft) => draft.setOnce("defaultCommand", name));
  }

  hooks(hooks: Hooks<State, Options>): this {
    return this.#record((draft) => draft.hooks.push(hooks as Hooks));
  }

  templates(templates: EmbeddedFiles, options?: EmbedOptions): this {
    return this.#record((draft) => draft.templates.registry.addEmbedded(templates, options));
  }

  templateDir(directory: string | URL, options?: DirectoryOptions): this {
    return this.#record((draft) => draft.templates.registry.addDirectory(directory, options));
  }

  filters(filters: Readonly<Record<string, Filter>>, options?: FilterOptions): this {
    return this.#record((draft) => {
      for (const [name, filter] of Object.entries(filters)) {
        draft.allowOnce(`The filter ${quote(name)}`);
        draft.templates.addFilter(name, filter, options);
      }
    });
  }

  context(context: TemplateContext): this {
    return this.#record((draft) => {
      for (const name of Object.keys(context)) draft.allowOnce(`The context value ${quote(name)}`);
      Object.assign(draft.context, context);
    });
  }

  styles(stylesheets: EmbeddedFiles, options?: EmbedOptions): this {
    return this.#record((draft) => draft.styles.addEmbedded(stylesheets, options));
  }

  styleDir(directory: string | URL, options?: DirectoryOptions): this {
    return this.#record((draft) => draft.styles.addDirectory(directory, options));
  }

  theme(theme: Theme | string): this {
    return this.#record((draft) => draft.setOnce("theme", theme));
  }

  topics(topics: EmbeddedFiles | readonly Topic[] | TopicRegistry, options?: EmbedOptions): this {
    return this.#record((draft) => {
      const { ownTopics, topicRegistries } = draft;
      draft.hasTopics = true;
      if (topics instanceof TopicRegistry) topicRegistries.push(topics);
      else if (topics instanceof Topic) ownTopics.addTopic(topics);
      else if (Array.isArray(topics)) topics.forEach((topic) => ownTopics.addTopic(topic));
      else ownTopics.addTopics(topics as EmbeddedFiles, options);
    });
  }

  topicDir(directory: string | URL, options?: DirectoryOptions): this {
    return this.#record((draft) => {
      draft.hasTopics = true;
      draft.ownTopics.addTopicDir(directory, options);
    });
  }

  settings(choose: (startup: Startup<Options>) => Settings): this {
    return this.#record((draft) => draft.setOnce("settings", choose));
  }

  config(options: ConfigOptions = {}): this {
    return this.#record((draft) => draft.setOnce("config", { ...options }));
  }

  completions(): this {
    return this.#record((draft) => draft.builtins.add("completions"));
  }

  manPage(): this {
    return this.#record((draft) => draft.builtins.add("man"));
  }

  build(): Built {
    const draft = new Draft();
    for (const step of this.#steps) step(draft);
    const { program, problems } = draft.finish(this.#definition);
    if (problems.length === 0) return withInspection(this.#wrap(program), program);
    const list = problems.map(({ message }) => `\n- ${message.replaceAll("\n", "\n  ")}`).join("");
    const summary = `The app ${quote(this.#definition.name)} cannot be built:${list}`;
    throw withInspection(new StandoutError("setup", summary, { problems }), program, problems);
  }
}

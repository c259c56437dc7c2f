import { StandoutError } from "../../base/error.ts";
import { quote } from "../../base/inert.ts";
import { resolveLimits } from "../../base/limits.ts";
import { oneOf } from "../../base/options.ts";
import { FileRegistry } from "../../host/registry.ts";
import { systemHost } from "../../host/system.ts";
import type { TemplateContext } from "../../render/templates.ts";
import type { Theme } from "../../theme/theme.ts";
import { appTemplates } from "../../topics/app_templates.ts";
import { TopicRegistry } from "../../topics/registry.ts";
import type { UntypedAppDefinition } from "./app_definition.ts";
import { checkDefinition } from "./check_definition.ts";
import { withCheckHook } from "./check_hook.ts";
import { type Builtin, CommandNode } from "./command_tree.ts";
import type { Mountable } from "./command_types.ts";
import type { Hooks } from "./context.ts";
import { FLAG_NAMES, globalFlags } from "./flags.ts";
import { toParams } from "./param.ts";
import type { Program } from "./program.ts";
import { Themes } from "./themes.ts";

/** The parts of which an app has at most one, by the name of the builder's method. */
interface SingleParts {
  defaultCommand?: string;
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

  #toProgram(definition: UntypedAppDefinition): Program {
    const { name, version, options, state, about, longAbout, examples } = definition;
    const { defaultCommand, theme, settings } = this.#single;
    const flags = { ...definition.flags };
    if (version === undefined) flags.version = false;
    for (const key of Object.keys(flags)) oneOf(key, FLAG_NAMES, "framework flag");
    const limits = resolveLimits(definition.limits);
    const commands = this.commands as Mountable[];
    const rootGroup = { name, about, longAbout, examples, commands, defaultCommand };
    const root = new CommandNode(rootGroup, undefined, flags);
    for (const builtin of [...this.builtins].sort()) root.addBuiltin(builtin);
    for (const node of root.all) if (node.children && !node.child("help")) node.addBuiltin("help");
    return {
      root,
      version,
      globals: [...toParams(options), ...globalFlags(flags)],
      state,
      settings,
      hooks: this.hooks,
      templates: this.templates,
      context: this.context,
      themes: new Themes(this.styles, theme, limits),
      topics: this.topicRegistries,
      limits,
    };
  }

  /** The checked program. Throws one error that lists every problem. */
  finish(definition: UntypedAppDefinition): Program {
    if (typeof definition?.name !== "string" || !definition.name) {
      throw new StandoutError("setup", "An app needs a name", {
        hint: 'Call App.builder({ name: "…" }).',
      });
    }
    const program = this.#toProgram(definition);
    const problems = [...this.#problems, ...checkDefinition(program, systemHost)];
    if (problems.length === 0) return program;
    const list = problems.map(({ message }) => `\n- ${message.replaceAll("\n", "\n  ")}`).join("");
    const summary = `The app ${quote(definition.name)} cannot be built:${list}`;
    throw withCheckHook(new StandoutError("setup", summary, { problems }), program, problems);
  }
}

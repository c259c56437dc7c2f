import type { Limits } from "../../base/limits.ts";
import type { DirectoryOptions, EmbeddedFiles, EmbedOptions } from "../../host/registry.ts";
import type { Filter } from "../../render/liquid/filter.ts";
import type { TemplateContext } from "../../render/templates.ts";
import type { Theme } from "../../theme/theme.ts";
import type { TopicRegistry } from "../../topics/registry.ts";
import type { Topic } from "../../topics/topic.ts";
import type { App } from "../app.ts";
import type { Args, ArgValues, None } from "./arg_types.ts";
import type { Commands, Description, Handler, Mountable } from "./command_types.ts";
import type { Hooks } from "./context.ts";
import type { FlagSettings } from "./flags.ts";
import type { Settings, Startup } from "./program.ts";

/** What `App.builder` takes. */
export interface AppDefinition<State, O extends Args>
  extends Pick<Description, "about" | "longAbout" | "examples"> {
  /** The program's name, as users type it. */
  readonly name: string;
  /** What `--version` shows. */
  readonly version?: string;
  /** Options that every command takes, before or after its name. Handlers get `ctx.options`. */
  readonly options?: O;
  /** Handlers get it as `ctx.state`. A function makes it for each run, but not for help. */
  readonly state?: State | ((startup: Startup<ArgValues<O>>) => State | Promise<State>);
  /** Renames, removes or opts in to the framework's flags. */
  readonly flags?: FlagSettings;
  /** Changes to the size limits. */
  readonly limits?: Limits;
}

/** Gathers the parts of an app, in any order. */
export interface AppBuilder<State, Options> {
  /** Adds commands and groups, one by one or as `dispatch` gives them. */
  commands(...commands: (Mountable<State, Options> | Commands<State, Options>)[]): this;
  /** Adds a command that has no arguments. */
  command(
    name: string,
    handler: Handler<None, unknown, State, Options>,
    inlineTemplate?: string,
  ): this;
  /** Names the command that runs when none is named. */
  defaultCommand(name: string): this;
  /** Adds code that runs around every handler. */
  hooks(hooks: Hooks<State, Options>): this;
  /** Adds embedded templates. */
  templates(templates: EmbeddedFiles, options?: EmbedOptions): this;
  /** Adds the `.liquid` and `.txt` files below a directory. */
  templateDir(directory: string | URL, options?: DirectoryOptions): this;
  /** Adds custom filters. */
  filters(filters: Readonly<Record<string, Filter>>): this;
  /** Adds variables for every template. The data wins on a clash. */
  context(context: TemplateContext): this;
  /** Adds embedded stylesheets. Each is a theme; the default is `default`, or the only one. */
  styles(stylesheets: EmbeddedFiles, options?: EmbedOptions): this;
  /** Adds the `.css`, `.yaml` and `.yml` files below a directory. */
  styleDir(directory: string | URL, options?: DirectoryOptions): this;
  /** Names the default stylesheet, or gives a theme to lie over the one called `default`. */
  theme(theme: Theme | string): this;
  /** Adds help topics. */
  topics(topics: EmbeddedFiles | readonly Topic[] | TopicRegistry, options?: EmbedOptions): this;
  /** Adds the `.md` and `.txt` files below a directory as help topics. */
  topicDir(directory: string | URL, options?: DirectoryOptions): this;
  /** Chooses the theme, output mode, colour and pager for each run. */
  settings(choose: (startup: Startup<Options>) => Settings): this;
  /** Adds the command `completions <shell>`. */
  completions(): this;
  /** Adds the command `man`, which prints a manual page. */
  manPage(): this;
  /** Makes the app, or throws one error that lists every fault in its set-up. */
  build(): App;
}

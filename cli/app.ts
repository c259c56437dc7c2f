import type { DirectoryOptions, EmbeddedFiles, EmbedOptions } from "../internal/files/registry.ts";
import { systemHost } from "../internal/host/system.ts";
import type { Filter } from "../render/liquid/mod.ts";
import type { FilterOptions, TemplateContext } from "../render/templates.ts";
import type { Theme } from "../theme/theme.ts";
import type { TopicRegistry } from "../topics/registry.ts";
import type { Topic } from "../topics/topic.ts";
import { Builder } from "./builder.ts";
import type {
  AppDefinition,
  Settings,
  Startup,
  UntypedAppDefinition,
} from "./define/app_definition.ts";
import type { Args, ArgValues, None } from "./define/arg_types.ts";
import { callSiteOf } from "./define/call_site.ts";
import type { Commands, Handler, Mountable } from "./define/command_types.ts";
import type { ConfigOptions } from "./define/config.ts";
import type { Context, Hooks } from "./define/context.ts";
import { definitionOf } from "./define/definition.ts";
import { readRequest, type Request } from "./parse/request.ts";
import { PROGRAM, type Program, programOf } from "./program/program.ts";
import { isForHandler, readArguments, runRequest } from "./run/run.ts";
import { handOverToTool } from "./tool_hook.ts";

/** The result of `app.tryRun`: the exit code, or the command line if the app did not handle it. */
export type Attempt =
  | { readonly handled: true; readonly exitCode: number }
  | {
    readonly handled: false;
    readonly args: readonly string[];
    /** The parsed line, if it names a command that is declared but has no handler. */
    readonly invocation?: Invocation;
  };

/** A command line that was parsed but not run. */
export interface Invocation {
  /** The command's names, such as `["remote", "add"]`. */
  readonly path: readonly string[];
  /** The values of its flags and arguments. */
  readonly args: Readonly<Record<string, unknown>>;
  /** The values of the app's options, and of its groups'. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The output mode that the line asks for, with `auto` resolved. */
  readonly output: Context["output"];
  /** Finishes the run as `app.run` would have, with the framework's flags as they were typed. */
  run(): Promise<number>;
  /** The same values with their types, if this is the command that was named. */
  argsOf<A>(command: { readonly args: A }): ArgValues<A> | undefined;
}

/** Options for `app.invoke`. */
export interface InvokeOptions {
  /** Values for the options of the app and of the command's groups, by key. */
  readonly options?: Readonly<Record<string, unknown>>;
  /** Stops the command, as Ctrl-C would. The call then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Answers `ctx.confirm`. Without it, a question fails the call. */
  readonly confirm?: (question: string) => boolean | Promise<boolean>;
}

/** What `app.invoke` gives. */
export interface InvokeResult {
  /** The handler's data, after its hooks and the query. A stream's items are a list. */
  readonly data: unknown;
  /** Each warning. */
  readonly warnings: readonly string[];
  /** The code that the command's outcome chose, or else 0. */
  readonly exitCode: number;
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
  /** Gives the command that runs when none is named. Its own name is never typed. */
  main(command: Mountable<State, Options>): this;
  /** Names the command that runs when none is named. */
  defaultCommand(name: string): this;
  /** Adds code that runs around the app's own handlers, but not the framework's commands. */
  hooks(hooks: Hooks<State, Options>): this;
  /** Adds embedded templates. */
  templates(templates: EmbeddedFiles, options?: EmbedOptions): this;
  /** Adds the `.liquid` and `.txt` files below a directory. */
  templateDir(directory: string | URL, options?: DirectoryOptions): this;
  /** Adds custom filters. `--template` may use them only with `{ untrusted: true }`. */
  filters(filters: Readonly<Record<string, Filter>>, options?: FilterOptions): this;
  /** Adds variables for every template. The data wins on a clash. */
  context(context: TemplateContext): this;
  /** Adds embedded stylesheets. Each is a theme; the default is `default`, or the only one. */
  styles(stylesheets: EmbeddedFiles, options?: EmbedOptions): this;
  /** Adds the `.css`, `.yaml` and `.yml` files below a directory. */
  styleDir(directory: string | URL, options?: DirectoryOptions): this;
  /** Names the default stylesheet, or gives a theme whose styles override those of `default`. */
  theme(theme: Theme | string): this;
  /** Adds help topics. */
  topics(topics: EmbeddedFiles | readonly Topic[] | TopicRegistry, options?: EmbedOptions): this;
  /** Adds the `.md` and `.txt` files below a directory as help topics. */
  topicDir(directory: string | URL, options?: DirectoryOptions): this;
  /** Chooses the theme, output mode, colour and pager for each run. */
  settings(choose: (startup: Startup<Options>) => Settings): this;
  /** Reads the options that declare `config` from files, and adds `--config` and the command `config`. */
  config(options?: ConfigOptions): this;
  /** Adds the command `completions <shell>`, or with `.main()` the flag `--completions`. */
  completions(): this;
  /** Adds the command `man`, which prints a manual page, or with `.main()` the flag `--man`. */
  manPage(): this;
  /** Makes the app, or throws one error that lists the problems in its set-up. */
  build(): App;
}

/**
 * A command-line program.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App } from "@standout/core";
 * import { runApp } from "@standout/core/testing";
 *
 * const app = App.builder({ name: "hello" })
 *   .command("greet", () => ({ name: "world" }), "Hello, [title]{{ name }}[/title]")
 *   .build();
 * assert.equal((await runApp(app, ["greet"])).stdout, "Hello, world\n");
 * ```
 */
export class App {
  private constructor() {}

  /** Starts an app. */
  static builder<State = undefined, O extends Args = None>(
    definition: AppDefinition<State, O>,
  ): AppBuilder<State, ArgValues<O>> {
    const toApp = (program: Program) =>
      Object.defineProperty(new App(), PROGRAM, { value: program });
    const site = callSiteOf("App.builder", App.builder);
    return new Builder<State, ArgValues<O>, App>(definition as UntypedAppDefinition, site, toApp);
  }

  /** Runs a command line, by default the process's. Writes the output, and sets the exit code. */
  async run(args: readonly string[] = systemHost.args): Promise<number> {
    const program = await programToRun(this);
    return runRequest(program, systemHost, await readRequest(program, systemHost, args));
  }

  /** Like `run`, but returns a command line unhandled if the app has no handler for it. */
  async tryRun(args: readonly string[] = systemHost.args): Promise<Attempt> {
    const program = await programToRun(this);
    const request = await readRequest(program, systemHost, args);
    if (request.isForeign) return { handled: false, args };
    if (isForHandler(request) && !request.node.definition.handler) {
      const { invocation, exitCode } = await toInvocation(program, request);
      return invocation ? { handled: false, args, invocation } : { handled: true, exitCode };
    }
    return { handled: true, exitCode: await runRequest(program, systemHost, request) };
  }

  /**
   * Runs a command from code, with the real variables, config, state and hooks. Nothing is parsed or
   * printed. It rejects with the command's failure.
   */
  async invoke(
    path: readonly string[],
    args: Readonly<Record<string, unknown>> = {},
    { options, signal, confirm }: InvokeOptions = {},
  ): Promise<InvokeResult> {
    const { invoke } = await import("./invoke.ts");
    return invoke(programOf(this), path, { args, options, signal, confirm });
  }

  /** Parses and runs no handler. After help, the version or a usage error it gives `undefined`. */
  async parse(args: readonly string[] = systemHost.args): Promise<Invocation | undefined> {
    const program = await programToRun(this);
    const request = await readRequest(program, systemHost, args);
    const hasOptionsOnly = request.wants === "usage" && request.node.isEmpty && !request.error;
    if (isForHandler(request) || hasOptionsOnly) {
      return (await toInvocation(program, request)).invocation;
    }
    await runRequest(program, systemHost, request);
    return undefined;
  }
}

async function programToRun(app: App): Promise<Program> {
  await handOverToTool(app);
  return programOf(app);
}

/**
 * `invocation` is undefined if reading an `arg.text` value failed. The error is already printed.
 */
async function toInvocation(
  program: Program,
  request: Request,
): Promise<{ invocation?: Invocation; exitCode: number }> {
  const { args, output, exitCode } = await readArguments(program, systemHost, request);
  if (!args) return { exitCode };
  const { node, options } = request;
  const argsOf: Invocation["argsOf"] = (command) =>
    definitionOf(command) === node.definition ? args as never : undefined;
  // The warnings are printed and the long texts are read, so `run` does neither again.
  const run = () => runRequest(program, systemHost, { ...request, args, warnings: [] });
  return { invocation: { path: node.path, args, options, output, argsOf, run }, exitCode };
}

import { systemHost } from "../host/system.ts";
import { appBuilder } from "./builder.ts";
import type { AppBuilder, AppDefinition } from "./define/app_definition.ts";
import type { Args, ArgValues, None } from "./define/arg_types.ts";
import { definitionOf } from "./define/command.ts";
import { checkable, PROGRAM, type Program, programOf } from "./define/program.ts";
import { readRequest } from "./parse/request.ts";
import { isForHandler, run } from "./run.ts";

/** What became of a command line that was offered to an app. */
export type Attempt =
  | { readonly handled: true; readonly exitCode: number }
  | { readonly handled: false; readonly args: readonly string[] };

/** A command line that was parsed but not run. */
export interface Invocation {
  /** The command's names, such as `["remote", "add"]`. */
  readonly path: readonly string[];
  /** The values of its flags and arguments. */
  readonly args: Readonly<Record<string, unknown>>;
  /** The values of the app-wide options. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The same values with their types, if this is the command that was named. */
  argsOf<A>(command: { readonly args: A }): ArgValues<A> | undefined;
}

/**
 * A command-line program.
 *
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
    const toApp = (value: Program) =>
      checkable(Object.defineProperty(new App(), PROGRAM, { value }), value);
    return appBuilder(definition as never, toApp) as never;
  }

  /** Runs a command line, by default the process's. Writes the output, and sets the exit code. */
  async run(args: readonly string[] = systemHost.args): Promise<number> {
    const program = programOf(this);
    return run(program, systemHost, await readRequest(program, systemHost, args));
  }

  /** Like `run`, but a line that names none of the commands is handed back, with nothing printed. */
  async tryRun(args: readonly string[] = systemHost.args): Promise<Attempt> {
    const program = programOf(this);
    const request = await readRequest(program, systemHost, args);
    if (request.isForeign) return { handled: false, args };
    return { handled: true, exitCode: await run(program, systemHost, request) };
  }

  /** Parses and runs no handler. After help, the version or a usage error it gives `undefined`. */
  async parse(args: readonly string[] = systemHost.args): Promise<Invocation | undefined> {
    const program = programOf(this);
    const request = await readRequest(program, systemHost, args);
    if (!isForHandler(request)) return void await run(program, systemHost, request);
    const { node, options } = request;
    return {
      path: node.path,
      args: request.args,
      options,
      argsOf: (command) =>
        definitionOf(command) === node.definition ? request.args as never : undefined,
    };
  }
}

import { StandoutError } from "../../internal/error.ts";
import { quote } from "../../internal/inert.ts";
import { chooseFrom } from "../../internal/suggest.ts";
import type { Args, None } from "./arg_types.ts";
import { type CallSite, callSiteOf } from "./call_site.ts";
import type {
  Command,
  CommandDefinition,
  Commands,
  CommandSpec,
  Dispatched,
  HandlersFor,
  Mountable,
} from "./command_types.ts";
import { type Definition, withDefinition } from "./definition.ts";
import type { Grouped, InferredGroup, MemberOf } from "./group_types.ts";
import { kebab } from "./param.ts";
import { runDirectly } from "./run_directly.ts";

/**
 * Defines a command. The one definition gives its parser, help, completions and types.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { arg, command } from "@standout/core";
 *
 * const greet = command({
 *   name: "greet",
 *   args: { name: arg.string({ default: "world" }) },
 *   handler: ({ name }) => ({ greeting: `Hello, ${name}` }),
 * });
 * assert.deepEqual(await greet.run(), { greeting: "Hello, world" });
 * ```
 */
export function command<A extends Args = None, Result = void, State = unknown, Options = unknown>(
  definition: CommandDefinition<A, Result, State, Options>,
): Command<A, Result, State, Options> {
  return makeCommand(definition as Definition, callSiteOf("command", command)) as never;
}

/** `command` without its types, for each way to declare one. */
export function makeCommand(definition: Definition, site: CallSite | undefined): object {
  const { name, args = {} } = definition;
  const run = async (given: object = {}, context: object = {}) =>
    await runDirectly(definition, given, context);
  const call = (given: object): object => {
    const setters = Object.keys(args).map((key) => [
      key,
      (value: unknown) => call({ ...given, [key]: value }),
    ]);
    return { ...Object.fromEntries(setters), run: (context?: object) => run(given, context) };
  };
  return withDefinition({ name, args, run, call: () => call({}) }, definition, site);
}

/**
 * Puts commands, and other groups, under a name.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, command, group } from "@standout/core";
 * import { runApp } from "@standout/core/testing";
 *
 * const show = command({ name: "show", handler: () => "origin" });
 * const remote = group({ name: "remote", about: "Manage remotes", commands: [show] });
 * const app = App.builder({ name: "repo" }).commands(remote).build();
 * assert.equal((await runApp(app, ["remote", "show"])).stdout, "origin\n");
 * ```
 */
export function group<
  State = unknown,
  Options = unknown,
  O extends Args = None,
  List = Commands<State, Options>,
  Main = Mountable<State, Options>,
>(
  definition: InferredGroup<State, Options, O, List, Main>,
): Grouped<State, Options, O, MemberOf<List> | Main> {
  return withDefinition({ name: definition.name }, definition, callSiteOf("group", group));
}

/**
 * A handler that is imported when it first runs: a module's default export, or a function.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { command, lazy } from "@standout/core";
 *
 * // In an app, `load` imports the handler's file.
 * const load = () => Promise.resolve({ default: () => ({ pages: 3 }) });
 * const report = command({ name: "report", handler: lazy(load) });
 * assert.deepEqual(await report.run(), { pages: 3 });
 * ```
 */
export function lazy<Input extends unknown[], Result>(
  load: () => Promise<((...input: Input) => Result) | { default: (...input: Input) => Result }>,
): (...input: Input) => Promise<Awaited<Result>> {
  return async (...input): Promise<Awaited<Result>> => {
    const loaded = await load();
    const handler = typeof loaded === "function" ? loaded : loaded?.default;
    if (typeof handler === "function") return await handler(...input);
    throw new StandoutError("setup", "A lazy handler's module has no default export to call", {
      hint: `Export the handler as the default of the module in ${quote(String(load))}.`,
    });
  };
}

/**
 * Binds each entry of a table to the handler with the same key. The key `addItem` gives the
 * command `add-item`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, dispatch } from "@standout/core";
 * import { runApp } from "@standout/core/testing";
 *
 * const commands = dispatch({ addItem: { about: "Add an item" } }, { addItem: () => "Added" });
 * const app = App.builder({ name: "cart" }).commands(commands).build();
 * assert.equal((await runApp(app, ["add-item"])).stdout, "Added\n");
 * ```
 */
export function dispatch<
  Table extends { readonly [key: string]: CommandSpec },
  Handlers extends HandlersFor<Table>,
>(table: Table, handlers: Handlers): Dispatched<Table, Handlers> {
  const site = callSiteOf("dispatch", dispatch);
  return Object.fromEntries(
    Object.entries(table).map(([key, spec]) => {
      const handler = Object.hasOwn(handlers, key) ? handlers[key] : undefined;
      if (typeof handler === "function") {
        const definition = { ...spec, name: kebab(key), handler: handler as never };
        return [key, makeCommand(definition, site && { ...site, key })];
      }
      const hint = chooseFrom(key, Object.keys(handlers), "handlers");
      throw new StandoutError("setup", `There is no handler ${quote(key)}`, { hint });
    }),
  ) as never;
}

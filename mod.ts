/**
 * A framework for command-line programs. A handler returns data, so you test it like any function.
 * The framework shows that data through a Liquid template and a CSS theme, or writes it as JSON,
 * YAML, CSV or XML. It also gives you help, completions, config files and an MCP server, and needs
 * no Deno permission.
 *
 * Start a project, or add the library to one that you have:
 *
 * ```sh
 * deno run -A jsr:@standout/core/tool new hello
 * deno add jsr:@standout/core
 * ```
 *
 * Declare each command with {@linkcode command}, and put them together with {@linkcode App}:
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, arg, command } from "@standout/core";
 * import { runApp } from "@standout/core/testing";
 *
 * const greet = command({
 *   name: "greet",
 *   args: { name: arg.string({ positional: true, default: "world" }) },
 *   handler: ({ name }) => ({ name }),
 *   inlineTemplate: "Hello, [title]{{ name }}[/title]",
 * });
 * const app = App.builder({ name: "hello" }).commands(greet).build();
 *
 * // A program ends with `await app.run()`. `runApp` does the same in memory.
 * assert.equal((await runApp(app, ["greet", "Mei"])).stdout, "Hello, Mei\n");
 * assert.equal((await runApp(app, ["greet", "--output", "yaml"])).stdout, "name: world\n");
 * ```
 *
 * Export the app from `main.ts`, and the library's tool works on it. `check` compares each template
 * with the type that its handler returns, and so finds a renamed field. `build` makes a folder to
 * ship.
 *
 * ```sh
 * deno run -A @standout/core/tool check main.ts
 * deno run -A @standout/core/tool build main.ts
 * ```
 *
 * [The manual](docs/README.md) has the rest, and starts with a [tutorial](docs/tutorial.md).
 *
 * @module
 */

// These come from their own files, since each `mod.ts` on the way would add to every start-up.
export { App } from "./cli/app.ts";
export { arg, flag } from "./cli/define/arg.ts";
export { CliError } from "./cli/define/cli_error.ts";
export { command, dispatch, group, lazy } from "./cli/define/command.ts";
export type {
  AppBuilder,
  Arg,
  Args,
  ArgValues,
  Attempt,
  Command,
  Context,
  Handler,
  Hooks,
  Input,
  Invocation,
  InvokeResult,
  Mountable,
  Outcome,
  Progress,
  Settings,
  Startup,
} from "./cli/mod.ts";
export { outcome } from "./cli/define/outcome.ts";
export { type ColorMode, detectColorMode, setThemeDetector } from "./internal/host/terminal.ts";
export type {
  DetailView,
  ListView,
  OutputMode,
  Problem,
  RenderOptions,
  TagIssue,
} from "./render/mod.ts";
export { render, Renderer } from "./render/renderer.ts";
export { validateTemplate } from "./render/validate.ts";
export { detailView, listView } from "./render/views/views.ts";
export type { Schema } from "./seeker/mod.ts";
export type { Column } from "./tabular/mod.ts";
export { StandoutError } from "./internal/error.ts";
export { rgbToAnsi256 } from "./theme/color/palette.ts";
export { Style } from "./theme/style.ts";
export { Styles } from "./theme/styles.ts";
export { Theme } from "./theme/theme.ts";

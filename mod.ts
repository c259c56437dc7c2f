/**
 * A framework for command-line programs. A handler returns data, and the framework shows it through
 * a Liquid template and a theme, or writes it as JSON, YAML, CSV or XML.
 *
 * Start with {@linkcode command} and {@linkcode App}. To render without an app, use
 * {@linkcode render}.
 *
 * @example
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
 * @module
 */

// These come from their own files, since each `mod.ts` on the way would add to every start-up.
export { App } from "./cli/app.ts";
export { arg, flag } from "./cli/define/arg.ts";
export { CliError } from "./cli/define/cli_error.ts";
export { command, dispatch, group, lazy } from "./cli/define/command.ts";
export type { ArgValues, Context, Handler, Hooks } from "./cli/mod.ts";
export { outcome } from "./cli/define/outcome.ts";
export { detectColorMode, setThemeDetector } from "./internal/host/terminal.ts";
export type { OutputMode, RenderOptions } from "./render/mod.ts";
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

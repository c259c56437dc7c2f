/**
 * A framework for non-interactive command-line programs. Handlers return data; the framework shows
 * it to people through templates and themes, or serialises it for scripts.
 *
 * This module has the everyday API. The rest is in `./cli`, `./render`, `./theme`, `./tabular`,
 * `./seeker`, `./topics` and `./testing`.
 *
 * @module
 */
export { App, arg, CliError, command, dispatch, flag, group, lazy, outcome } from "./cli/mod.ts";
export type { ArgValues, Context, Handler, Hooks } from "./cli/mod.ts";
export {
  detailView,
  listView,
  render,
  Renderer,
  StandoutError,
  validateTemplate,
} from "./render/mod.ts";
export type { OutputMode, RenderOptions } from "./render/mod.ts";
export type { Schema } from "./seeker/mod.ts";
export type { Column } from "./tabular/mod.ts";
export {
  detectColorMode,
  rgbToAnsi256,
  setThemeDetector,
  Style,
  Styles,
  Theme,
} from "./theme/mod.ts";

// These come from their own files, since each `mod.ts` on the way would add to every start-up.
export { App } from "./cli/app.ts";
export { arg, flag } from "./cli/define/arg.ts";
export { CliError } from "./cli/define/cli_error.ts";
export { command, dispatch, group, lazy } from "./cli/define/command.ts";
export type { ArgValues, Context, Handler, Hooks } from "./cli/mod.ts";
export { outcome } from "./cli/define/outcome.ts";
export { detectColorMode, setThemeDetector } from "./host/terminal.ts";
export type { OutputMode, RenderOptions } from "./render/mod.ts";
export { render, Renderer } from "./render/renderer.ts";
export { validateTemplate } from "./render/validate.ts";
export { detailView, listView } from "./render/views/views.ts";
export type { Schema } from "./seeker/mod.ts";
export type { Column } from "./tabular/mod.ts";
export { StandoutError } from "./base/error.ts";
export { rgbToAnsi256 } from "./theme/palette.ts";
export { Style } from "./theme/style.ts";
export { Styles } from "./theme/styles.ts";
export { Theme } from "./theme/theme.ts";

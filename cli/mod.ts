/**
 * Commands, arguments and the app that runs them.
 *
 * @module
 */
export type { Input } from "../host/input.ts";
export type { ColorChoice } from "../host/terminal.ts";
export { App, type Attempt, type Invocation } from "./app.ts";
export { arg, type ArgMaker, type ArgMakers, flag } from "./arg.ts";
export type * from "./arg_types.ts";
export type * from "./builder_types.ts";
export { CliError, type CliErrorOptions } from "./cli_error.ts";
export { command, dispatch, group, lazy } from "./command.ts";
export type * from "./command_types.ts";
export type * from "./context.ts";
export type { FlagSetting, FlagSettings } from "./flags.ts";
export { outcome } from "./outcome.ts";
export type { DataOptions, Outcome, OutcomeMakers, OutcomeOptions } from "./outcome.ts";
export type { Settings, Startup } from "./program.ts";
export { Rational } from "./rational.ts";

/**
 * Commands, arguments and the app that runs them.
 *
 * @module
 */
export type { Input } from "../host/input.ts";
export type { ColorChoice } from "../host/terminal.ts";
export { App, type Attempt, type Invocation } from "./app.ts";
export { arg, type ArgMakers, flag } from "./arg.ts";
export type {
  Arg,
  ArgOptions,
  Args,
  ArgValues,
  BytesOptions,
  CommonOptions,
  FlagOptions,
  NumberOptions,
  StandardSchema,
} from "./arg_types.ts";
export type { AppBuilder, AppDefinition } from "./builder_types.ts";
export { CliError, type CliErrorOptions } from "./cli_error.ts";
export { command, dispatch, group, lazy } from "./command.ts";
export type {
  CallContext,
  Command,
  CommandDefinition,
  CommandSpec,
  Description,
  GroupDefinition,
  Handler,
  Mountable,
} from "./command_types.ts";
export type { Context, Hooks, Progress, ProgressOptions } from "./context.ts";
export type { FlagSetting, FlagSettings } from "./flags.ts";
export { outcome } from "./outcome.ts";
export type { DataOptions, Outcome, OutcomeMakers, OutcomeOptions } from "./outcome.ts";
export type { Settings, Startup } from "./program.ts";
export { Rational } from "./rational.ts";

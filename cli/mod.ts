/**
 * Commands, arguments and the app that runs them.
 *
 * @module
 */
export type { Input } from "../internal/files/input.ts";
export type { ColorChoice } from "../internal/host/terminal.ts";
export {
  App,
  type AppBuilder,
  type Attempt,
  type Invocation,
  type InvokeOptions,
  type InvokeResult,
} from "./app.ts";
export { arg, type ArgMakers, flag } from "./define/arg.ts";
export type {
  Arg,
  ArgOptions,
  Args,
  ArgValues,
  BytesOptions,
  Candidate,
  CommonOptions,
  Completer,
  DayOptions,
  FlagOptions,
  NumberOptions,
  StandardSchema,
  TextOptions,
} from "./define/arg_types.ts";
export type { AppDefinition, Settings, Startup } from "./define/app_definition.ts";
export { CliError, type CliErrorOptions } from "./define/cli_error.ts";
export { command, dispatch, group, lazy } from "./define/command.ts";
export type {
  CallContext,
  Command,
  CommandDefinition,
  CommandSpec,
  Description,
  GroupDefinition,
  Handler,
  Mountable,
} from "./define/command_types.ts";
export type { ConfigOptions } from "./define/config.ts";
export type { Context, FinishOptions, Hooks, Progress, ProgressOptions } from "./define/context.ts";
export type { FlagSetting, FlagSettings } from "./define/flags.ts";
export { outcome } from "./define/outcome.ts";
export type { DataOptions, Outcome, OutcomeMakers, OutcomeOptions } from "./define/outcome.ts";
export { Rational } from "./define/rational.ts";

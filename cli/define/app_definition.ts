import type { Limits } from "../../internal/limits.ts";
import type { Startup } from "../program/program.ts";
import type { Args, ArgValues } from "./arg_types.ts";
import type { Description } from "./command_types.ts";
import type { FlagSettings } from "./flags.ts";

/** What `App.builder` takes. */
export interface AppDefinition<State, O extends Args>
  extends
    Pick<Description, "about" | "longAbout" | "examples" | "beforeHelp" | "afterHelp" | "usage"> {
  /** The program's name, as users type it. */
  readonly name: string;
  /** What `--version` shows. */
  readonly version?: string;
  /** Options that every command takes, before or after its name. Handlers get `ctx.options`. */
  readonly options?: O;
  /** Handlers get it as `ctx.state`. A function makes it for each run, but not for help. */
  readonly state?: State | ((startup: Startup<ArgValues<O>>) => State | Promise<State>);
  /** Renames, removes or opts in to the framework's flags. */
  readonly flags?: FlagSettings;
  /** Changes to the size limits. */
  readonly limits?: Limits;
}

/** An app's definition, with its types forgotten. */
export type UntypedAppDefinition = AppDefinition<unknown, Args>;

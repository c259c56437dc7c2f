import type { ColorChoice } from "../../internal/host/terminal.ts";
import type { Limits } from "../../internal/limits.ts";
import type { OutputMode } from "../../render/formats/modes.ts";
import type { Theme } from "../../theme/theme.ts";
import type { Args, ArgValues } from "./arg_types.ts";
import type { Description } from "./command_types.ts";
import type { Stage } from "./failure.ts";
import type { FlagSettings } from "./flags.ts";

/** What is known of a run before its handler starts. */
export interface Startup<Options> {
  /** The values of the app's options, and of those of the groups that the command is in. */
  readonly options: Options;
  /** An environment variable; `undefined` if it is unset or may not be read. */
  env(name: string): string | undefined;
}

/** An app's choices for one run. The framework's own flags win over them, and `""` is unset. */
export interface Settings {
  /** A stylesheet's name, or a theme. Its styles override those of the default one. */
  readonly theme?: string | Theme;
  /** As `--output`. */
  readonly output?: OutputMode;
  /** As `--color`. */
  readonly color?: ColorChoice;
  /**
   * `false` is as `--no-pager`. `true` and `"always"` apply to each command that allows a pager.
   */
  readonly pager?: boolean | "always";
  /** Put `'` before a CSV string that a spreadsheet would run as a formula. Default true. */
  readonly escapeFormulas?: boolean;
}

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
  /** Gets a failure's usual JSON object, with secrets masked, and gives what is written instead. */
  readonly structuredError?: (failure: {
    readonly kind: Stage;
    readonly message: string;
    readonly hint: string | null;
    readonly exitCode: number;
    readonly details: unknown;
    readonly causes?: readonly string[];
    readonly stack?: string;
  }) => unknown;
  /** Changes to the size limits. */
  readonly limits?: Limits;
}

/** An app's definition without its type parameters. */
export type UntypedAppDefinition = AppDefinition<unknown, Args>;

import type { ColorChoice } from "../../internal/host/terminal.ts";
import type { AllLimits } from "../../internal/limits.ts";
import type { OutputMode } from "../../render/formats/modes.ts";
import type { TemplateContext, Templates } from "../../render/templates.ts";
import type { Theme } from "../../theme/theme.ts";
import type { TopicRegistry } from "../../topics/registry.ts";
import type { ConfigOptions } from "../define/config.ts";
import type { Hooks } from "../define/context.ts";
import type { CommandNode } from "./command_tree.ts";
import type { Themes } from "./themes.ts";

/** What is known of a run before its handler starts. */
export interface Startup<Options> {
  /** The values of the app-wide options. */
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
  /** `false` is as `--no-pager`; `true` and `"always"` hold for each command that allows a pager. */
  readonly pager?: boolean | "always";
  /** Put `'` before a CSV string that a spreadsheet would run as a formula. Default true. */
  readonly escapeFormulas?: boolean;
}

/** A built app, as its runs see it. Only its caches change. */
export interface Program {
  readonly root: CommandNode;
  readonly version: string | undefined;
  readonly state: unknown;
  readonly settings: ((startup: Startup<never>) => Settings) | undefined;
  /** `undefined` unless the app called `.config()`. */
  readonly config: ConfigOptions | undefined;
  readonly hooks: readonly Hooks[];
  readonly templates: Templates;
  readonly context: TemplateContext;
  readonly themes: Themes;
  readonly topics: readonly TopicRegistry[];
  readonly limits: AllLimits;
}

export const PROGRAM: unique symbol = Symbol("program");

export function programOf(app: object): Program {
  return (app as { [PROGRAM]: Program })[PROGRAM];
}

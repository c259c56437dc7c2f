import type { StandoutError } from "../../base/error.ts";
import type { AllLimits } from "../../base/limits.ts";
import type { ColorChoice } from "../../host/terminal.ts";
import type { OutputMode } from "../../render/formats/modes.ts";
import type { TemplateContext, Templates } from "../../render/templates.ts";
import type { Theme } from "../../theme/theme.ts";
import type { TopicRegistry } from "../../topics/registry.ts";
import type { Node } from "./command_tree.ts";
import type { Hooks } from "./context.ts";
import type { FlagSettings } from "./flags.ts";
import type { Param } from "./param.ts";
import type { Themes } from "./themes.ts";

/** What is known of a run before its handler starts. */
export interface Startup<Options> {
  /** The values of the app-wide options. */
  readonly options: Options;
  /** An environment variable; `undefined` if it is unset or may not be read. */
  env(name: string): string | undefined;
}

/** An app's choices for one run. The framework's own flags win over them. */
export interface Settings {
  /** A stylesheet's name, or a theme. It lies over the default one. */
  readonly theme?: string | Theme;
  /** As `--output`. */
  readonly output?: OutputMode;
  /** As `--color`. */
  readonly color?: ColorChoice;
  /** `false` is as `--no-pager`; `true` pages the view of any command. */
  readonly pager?: boolean;
  /** Put `'` before a CSV string that a spreadsheet would run as a formula. Default true. */
  readonly escapeFormulas?: boolean;
}

/** A built app, as its runs see it. Nothing in it changes, but for caches. */
export interface Program {
  readonly root: Node;
  readonly version: string | undefined;
  /** The app-wide options, then the framework's. */
  readonly globals: readonly Param[];
  readonly state: unknown;
  readonly settings: ((startup: Startup<never>) => Settings) | undefined;
  readonly hooks: readonly Hooks[];
  readonly templates: Templates;
  readonly context: TemplateContext;
  readonly themes: Themes;
  readonly topics: readonly TopicRegistry[];
  readonly limits: AllLimits;
}

export const PROGRAM: unique symbol = Symbol("program");

/** Registered, since the `standout` tool may meet an app made by another copy of the library. */
export const CHECK: unique symbol = Symbol.for("standout.check");

/** Lets `standout check` examine the program behind an app, or behind a failed `build()`. */
export function checkable<T extends object>(
  owner: T,
  program: Program,
  known?: readonly StandoutError[],
): T {
  const value = async (file: string) =>
    (await import("./check_files.ts")).checkProgram(program, file, known);
  return Object.defineProperty(owner, CHECK, { value });
}

/** One of the framework's global flags, under whatever name the app gave it. */
export function builtinFlag({ globals }: Program, key: keyof FlagSettings): Param | undefined {
  return globals.find((param) => param.isBuiltin && param.key === key);
}

export function programOf(app: object): Program {
  return (app as { [PROGRAM]: Program })[PROGRAM];
}

// The types that handlers and hooks are written against.

import type { Input } from "../../internal/files/input.ts";
import type { OutputMode } from "../../render/formats/modes.ts";

/**
 * What a handler knows of its run. Annotate `ctx` with the `State` and `Options` that the handler
 * needs, and an app that lacks them does not compile.
 */
export interface Context<State = unknown, Options = unknown> {
  /** The command's names, such as `["remote", "add"]`. */
  readonly path: readonly string[];
  /** By key, what was typed: each value of an argument, each spelling of a flag. */
  readonly matches: Readonly<Record<string, readonly string[]>>;
  /** The app's state. */
  readonly state: State;
  /** The values of the app's options, and of those of the groups that the command is in. */
  readonly options: Options;
  /** The output mode, with `auto` resolved. Data should rarely depend on it. */
  readonly output: Exclude<OutputMode, "auto">;
  /** For hooks to leave values in. It lasts for one run. */
  readonly values: Map<string, unknown>;
  /** Standard input. Nothing is read until it is asked for. */
  readonly stdin: Input;
  /**
   * Aborted by Ctrl-C or another signal, by an uncaught error, and when stdout's pipe is closed.
   */
  readonly signal: AbortSignal;
  /** A file to read, or stdin for `"-"`. Never throws: reading rejects, with a `code` like "ENOENT". */
  open(path: string): Input;
  /** An environment variable; `undefined` if it is unset or may not be read. */
  env(name: string): string | undefined;
  /** Writes a warning to stderr, unless `--quiet`. Scripts get `details` too. */
  warn(message: string, details?: unknown): void;
  /**
   * Writes an `info:` message to stderr. An app that has `--verbose` shows it only with that flag.
   */
  info(message: string, details?: unknown): void;
  /** Starts a bar or a spinner on stderr. */
  progress(options?: ProgressOptions): Progress;
  /**
   * Asks a question on the terminal, to which the default answer is no. `--yes` answers it. With
   * neither, it rejects with a usage error.
   */
  confirm(question: string): Promise<boolean>;
  /**
   * Hides the progress bars while `work` uses the terminal, as a child process or a prompt does.
   */
  suspend<T>(work: () => T): Promise<Awaited<T>>;
}

/** What a piece of work is called and how much of it there is. */
export interface ProgressOptions {
  /** What is being done. */
  readonly label?: string;
  /** With a total there is a bar; without, a spinner. */
  readonly total?: number;
  /** Show the counts as sizes. */
  readonly unit?: "bytes";
}

/** The line that a piece of work leaves behind. */
export interface FinishOptions {
  /** Marks the line with ✓ or ✗. Default `"success"`, if there is a label. */
  readonly status?: "success" | "failure";
  /** What the line says. Default: the label that the work had. */
  readonly label?: string;
}

export type ProgressStatus = NonNullable<FinishOptions["status"]>;

/** Work under way. It is finished for you when the run ends. */
export interface Progress {
  /** Adds to what is done. Cheap enough to call for every item. */
  advance(count?: number): void;
  /** Changes the label, the total or what is done. */
  update(changes: ProgressOptions & { readonly done?: number }): void;
  /** Takes it off the screen. */
  finish(): void;
  /** Takes it off the screen, and leaves a line that says how it ended. */
  finish(options?: FinishOptions): void;
}

/** Code that runs around handlers. Throw a `CliError` from any of them to end the run. */
export interface Hooks<State = unknown, Options = unknown> {
  /**
   * Gets the handler's arguments. The app's hook runs first, then each group's, then the command's.
   */
  readonly before?: (
    args: Readonly<Record<string, unknown>>,
    ctx: Context<State, Options>,
  ) => unknown;
  /**
   * Gets the data, or each item of a stream. The command's hook runs first. A returned value
   * replaces the data.
   */
  readonly onData?: (data: unknown, ctx: Context<State, Options>) => unknown;
  /**
   * Gets the text to be written, or each chunk of a stream. A returned string replaces the text.
   */
  readonly onOutput?: (text: string, ctx: Context<State, Options>) => unknown;
  /**
   * Gets what was thrown, innermost first. It may throw a `CliError` in its place, or return an
   * outcome to end the run with that. It is not called for a signal or a closed pipe.
   */
  readonly onError?: (error: unknown, ctx: Context<State, Options>) => unknown;
  /** Runs last, innermost first, however the run ended. */
  readonly after?: (ctx: Context<State, Options>) => unknown;
}

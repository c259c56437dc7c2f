/**
 * Runs and checks an app inside a test: no process, no permission, no shared state.
 *
 * @module
 */
import { concatBytes } from "../internal/host/bytes.ts";
import { memoryHost } from "../internal/host/memory.ts";
import type { ColorMode } from "../internal/host/terminal.ts";
import { type Problem, problemsAmong } from "../render/check_template.ts";
import type { App } from "./app.ts";
import { readRequest } from "./parse/request.ts";
import { checkFiles } from "./program/check_files.ts";
import { programOf } from "./program/program.ts";
import { runRequest } from "./run/run.ts";
import type { ProgressRecord } from "./session/progress.ts";
import type { Observer } from "./session/session.ts";

export type { Problem, ProgressRecord };

/** The simulated environment of a run. Nothing comes from the real one. */
export interface RunOptions {
  /** The environment variables. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** What is piped in. */
  readonly stdin?: string | Uint8Array;
  /** Files by path, which hide those on disk. Config files are read only from these. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** The working directory. Relative paths, in `files` and in the run, start from it. */
  readonly cwd?: string;
  /** Whether the streams are terminals: all at once, or each. Default false. */
  readonly tty?: boolean | {
    readonly stdin?: boolean;
    readonly stdout?: boolean;
    readonly stderr?: boolean;
  };
  /** The terminal's width. Default 80. Without `tty`, output has no width. */
  readonly columns?: number;
  /** The terminal's height. Default 24. */
  readonly rows?: number;
  /** What the user types at each `ctx.confirm`, in turn. It needs `tty`. */
  readonly answers?: readonly (string | boolean)[];
  /** Stands in for the editor: takes the initial text, and returns the edited text. Needs `tty`. */
  readonly editor?: (draft: string) => string | Promise<string>;
  /** The terminal's background. */
  readonly colorMode?: ColorMode;
}

/** What a run did. */
export interface RunResult {
  /** What went to stdout, or to the pager. */
  readonly stdout: string;
  /** The same as bytes. */
  readonly stdoutBytes: Uint8Array;
  /** What went to stderr. */
  readonly stderr: string;
  /** The exit code. */
  readonly code: number;
  /** The handler's data, after its hooks; for a generator, a list of its items. */
  readonly data: unknown;
  /** The files in memory afterwards, as text. Nothing is written to disk. */
  readonly files: Readonly<Record<string, string>>;
  /** Each warning, also those that `--quiet` hid. */
  readonly warnings: readonly string[];
  /** Each bar or spinner as it ended, also those that were not shown. */
  readonly progress: readonly ProgressRecord[];
  /** Each question of `ctx.confirm`, also those that `--yes` answered. */
  readonly questions: readonly string[];
  /** The pager's command, if one would have been started. */
  readonly pager: readonly string[] | undefined;
}

/**
 * Runs a command line along the whole path, from parsing to output, in memory.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App } from "@standout/core";
 * import { runApp } from "@standout/core/testing";
 *
 * const app = App.builder({ name: "text" })
 *   .command("count", async (_, ctx) => ({ length: (await ctx.stdin.text()).length }))
 *   .build();
 * const { stdout, code } = await runApp(app, ["count", "--output", "json"], { stdin: "banana" });
 * assert.deepEqual([JSON.parse(stdout), code], [{ length: 6 }, 0]);
 * ```
 */
export async function runApp(
  app: App,
  args: readonly string[],
  options: RunOptions = {},
): Promise<RunResult> {
  const host = memoryHost(options);
  const program = programOf(app);
  const observer: Observer = { data: undefined, warnings: [], progress: [], questions: [] };
  const code = await runRequest(program, host, await readRequest(program, host, args), observer);
  const text = (chunks: readonly Uint8Array[]) =>
    new TextDecoder("utf-8", { ignoreBOM: true }).decode(concatBytes(chunks));
  return {
    stdout: text(host.written.stdout),
    stdoutBytes: concatBytes(host.written.stdout),
    stderr: text(host.written.stderr),
    code,
    ...observer,
    progress: observer.progress.map(({ label, total, done, status }) => ({
      label,
      total,
      done,
      ...(status && { status }),
    })),
    files: Object.fromEntries([...host.stored].map(([path, chunks]) => [path, text(chunks)])),
    pager: host.spawned[0],
  };
}

/**
 * What `standout check` finds without types: problems in templates and stylesheets, and unused templates.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App } from "@standout/core";
 * import { checkApp } from "@standout/core/testing";
 *
 * const app = App.builder({ name: "hello" })
 *   .command("greet", () => ({ name: "world" }), "Hello, [title]{{ name }}[/title]")
 *   .build();
 * assert.deepEqual(checkApp(app), []);
 * ```
 */
export function checkApp(app: App): Problem[] {
  const program = programOf(app);
  return problemsAmong(checkFiles(program, program.root.fullName));
}

/** Options for {@linkcode CliError}. */
export interface CliErrorOptions {
  /** From 0 to 255. Default 1. */
  readonly exitCode?: number;
  /** What the user can do about it. */
  readonly hint?: string;
  /** Data for scripts, in the structured form of the error. */
  readonly details?: unknown;
  /** The error behind it. Its message is shown as a cause. */
  readonly cause?: unknown;
}

/**
 * A failure to tell the user of. Throw it from a handler or a hook.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, CliError } from "@standout/core";
 * import { runApp } from "@standout/core/testing";
 *
 * const app = App.builder({ name: "todo" })
 *   .command("done", () => {
 *     throw new CliError("No task 9", { hint: "Run todo list.", exitCode: 3 });
 *   })
 *   .build();
 * const { stderr, code } = await runApp(app, ["done"]);
 * assert.equal(stderr, "error: No task 9\nhint: Run todo list.\n");
 * assert.equal(code, 3);
 * ```
 */
export class CliError extends Error {
  /** The code that the run ends with. */
  readonly exitCode: number;
  /** What the user can do about it. */
  readonly hint: string | undefined;
  /** Data for scripts. */
  readonly details: unknown;

  /** `message` says what failed. If it is empty, no `error:` line is printed. */
  constructor(message: string, { exitCode = 1, hint, details, cause }: CliErrorOptions = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.name = "CliError";
    this.exitCode = exitCode;
    this.hint = hint;
    this.details = details;
  }
}

/** A mistake by the user, as hooks and `app.invoke` get it. */
export class UsageError extends CliError {
  readonly kind = "usage";

  constructor(message: string, options: Omit<CliErrorOptions, "exitCode"> = {}) {
    super(message, { ...options, exitCode: 2 });
  }
}

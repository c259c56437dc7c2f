/** Options for an outcome. */
export interface OutcomeOptions {
  /** From 0 to 255. Default 0. */
  readonly exitCode?: number;
}

/** Options for `outcome.data`. */
export interface DataOptions extends OutcomeOptions {
  /** The name of a template to use in place of the command's own. */
  readonly template?: string;
}

/** What a handler returns when plain data will not do. */
export interface Outcome<T = unknown> extends DataOptions {
  /** How `data` is written. */
  readonly kind: "data" | "silent" | "text" | "binary";
  /** The data, the text or the bytes. */
  readonly data: T;
}

/** The kinds of outcome. */
export interface OutcomeMakers {
  /** Data, with an exit code or a template of the handler's choice. */
  data<T>(data: T, options?: DataOptions): Outcome<T>;
  /** No output, in any mode. */
  silent(options?: OutcomeOptions): Outcome<undefined>;
  /** Text that is written exactly as it is, in any mode. Control characters are not escaped. */
  text(text: string, options?: OutcomeOptions): Outcome<string>;
  /** Bytes. They are refused on a terminal. */
  binary(bytes: Uint8Array, options?: OutcomeOptions): Outcome<Uint8Array>;
}

/**
 * Every outcome. They are known by identity, so data with a `kind` field is never taken for one.
 */
const made = new WeakSet<object>();

function make<T>(kind: Outcome["kind"], data: T, options?: DataOptions): Outcome<T> {
  const result = { ...options, kind, data };
  made.add(result);
  return result;
}

/**
 * Makes what a handler returns when plain data will not do.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, outcome } from "@standout/core";
 * import { runApp } from "@standout/core/testing";
 *
 * const app = App.builder({ name: "lint" })
 *   .command("check", () => outcome.data({ problems: 2 }, { exitCode: 1 }), "{{ problems }} found")
 *   .build();
 * const { stdout, code } = await runApp(app, ["check"]);
 * assert.deepEqual([stdout, code], ["2 found\n", 1]);
 * ```
 */
export const outcome: OutcomeMakers = {
  data: (data, options) => make("data", data, options),
  silent: (options) => make("silent", undefined, options),
  text: (text, options) => make("text", text, options),
  binary: (bytes, options) => make("binary", bytes, options),
};

export function isOutcome(value: unknown): value is Outcome {
  return made.has(value as object);
}

export function toOutcome(result: unknown): Outcome {
  return isOutcome(result) ? result : { kind: "data", data: result };
}

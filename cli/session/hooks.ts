import { attempt } from "../../internal/host/system_error.ts";
import { CliError } from "../define/cli_error.ts";
import type { Context, Hooks } from "../define/context.ts";
import { during, Failure } from "../define/failure.ts";
import { isOutcome, type Outcome } from "../define/outcome.ts";
import type { CommandNode } from "../program/command_tree.ts";
import type { Program } from "../program/program.ts";

/**
 * Passes a value through hooks. It is synchronous if the hooks are, so it can run during `exit`.
 */
type Transform<T> = (value: T) => T | Promise<T>;

/** What the `onError` hooks made of a failure. */
export interface Verdict {
  /** The failure, or the one that a hook threw in its place. */
  readonly failure: Failure;
  /** What a hook returned to end the run with instead. */
  readonly outcome: Outcome | undefined;
  /** The failures of the hooks themselves. */
  readonly hookFailures: readonly Failure[];
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** The hooks that apply to one run, bound to its context. */
export class HookChain {
  /** The app's first, the command's last. */
  readonly #hooks: readonly Hooks[];
  readonly #ctx: Context;
  readonly #afterHooksLeft: Hooks[];
  /** `undefined` where there is no such hook, so that a stream need not call it for each item. */
  readonly onData: Transform<unknown> | undefined;
  readonly onOutput: Transform<string> | undefined;

  constructor(program: Program, node: CommandNode, ctx: Context) {
    this.#hooks = [
      ...program.hooks,
      ...node.pathNodes.flatMap(({ definition }) => definition.hooks ?? []),
    ];
    this.#ctx = ctx;
    this.#afterHooksLeft = this.#innermostFirst("after");
    this.onData = this.#chain("onData", (result) => result !== undefined);
    this.onOutput = this.#chain("onOutput", (result) => typeof result === "string");
  }

  get isEmpty(): boolean {
    return this.#hooks.length === 0;
  }

  #innermostFirst(name: keyof Hooks): Hooks[] {
    return this.#hooks.filter((hook) => hook[name]).reverse();
  }

  #chain<T>(
    name: "onData" | "onOutput",
    replaces: (result: unknown) => boolean,
  ): Transform<T> | undefined {
    const hooks = this.#innermostFirst(name);
    const applyFrom = (index: number, value: T): T | Promise<T> => {
      if (index === hooks.length) return value;
      const goOn = (result: unknown) =>
        applyFrom(index + 1, replaces(result) ? result as T : value);
      const result = hooks[index][name]!(value as never, this.#ctx);
      return isThenable(result) ? Promise.resolve(result).then(goOn) : goOn(result);
    };
    return hooks.length === 0 ? undefined : (value) => during("hook", () => applyFrom(0, value));
  }

  async before(args: Record<string, unknown>): Promise<void> {
    for (const hook of this.#hooks) await during("hook", () => hook.before?.(args, this.#ctx));
  }

  async onError(failure: Failure): Promise<Verdict> {
    const hookFailures: Failure[] = [];
    for (const hook of this.#innermostFirst("onError")) {
      const given = failure.toError();
      try {
        const result = await hook.onError!(given, this.#ctx);
        if (isOutcome(result)) return { failure, outcome: result, hookFailures };
      } catch (error) {
        if (Object.is(error, given)) continue;
        // A `CliError` replaces the failure. Any other error may be a bug, so both are reported.
        if (attempt(() => error instanceof CliError)) {
          failure = new Failure(failure.kind === "usage" ? "hook" : failure.kind, error);
        } else hookFailures.push(new Failure("hook", error));
      }
    }
    return { failure, outcome: undefined, hookFailures };
  }

  /** Whether an `after` hook has yet to be called. */
  get hasAfter(): boolean {
    return this.#afterHooksLeft.length > 0;
  }

  /** Calls the next `after` hook. Each is called once, even if one of them exits. */
  nextAfter(): unknown {
    return this.#afterHooksLeft.shift()?.after?.(this.#ctx);
  }
}

import type { Context, Hooks } from "../define/context.ts";
import { during } from "../define/failure.ts";
import type { Session } from "./session.ts";

/** The hooks that apply to one run, bound to its context. */
export class HookChain {
  readonly #hooks: readonly Hooks[];
  readonly #ctx: Context;
  /** `undefined` where there is no such hook, so that a stream need not wait for each item. */
  readonly onData: ((data: unknown) => Promise<unknown>) | undefined;
  readonly onOutput: ((text: string) => Promise<string>) | undefined;

  constructor({ program, request }: Session, ctx: Context) {
    this.#hooks = [
      ...program.hooks,
      ...request.node.pathNodes.flatMap((node) => node.definition.hooks ?? []),
    ];
    this.#ctx = ctx;
    this.onData = this.#chain("onData", (result) => result !== undefined);
    this.onOutput = this.#chain("onOutput", (result) => typeof result === "string");
  }

  #chain<T>(name: "onData" | "onOutput", replaces: (result: unknown) => boolean) {
    const hooks = this.#hooks.filter((hook) => hook[name]).reverse();
    if (hooks.length === 0) return undefined;
    return async (value: T): Promise<T> => {
      for (const hook of hooks) {
        const result = await during("hook", () => hook[name]!(value as never, this.#ctx));
        if (replaces(result)) value = result as T;
      }
      return value;
    };
  }

  async before(args: Record<string, unknown>): Promise<void> {
    for (const hook of this.#hooks) await during("hook", () => hook.before?.(args, this.#ctx));
  }
}

import { toText } from "../../data/to_text.ts";
import { Collector } from "../../text/markup.ts";
import type { Text } from "../../text/styled.ts";
import { located } from "./errors.ts";
import { type Template, toValueSync, type Value } from "./liquidjs.ts";
import { fromLiquid, type Scope } from "./scope.ts";

/** The collector that Liquid's tags write to. */
export class Sink extends Collector {
  readonly #scope: Scope;

  constructor(scope: Scope) {
    super();
    this.#scope = scope;
  }

  write(value: unknown): void {
    const { limits, spendOn } = this.#scope.job;
    const text = toText(fromLiquid(value), limits);
    spendOn(text);
    this.add(text);
  }
}

export function evaluate(value: Value, scope: Scope): unknown {
  const result = value.value(scope, false);
  return typeof result === "object" ? toValueSync(result) : result;
}

/** Renders nodes into `out`. */
export function renderInto(nodes: readonly Template[], scope: Scope, out: Sink): void {
  // An empty loop makes nothing, but still takes time.
  scope.job.spend(0);
  for (const node of nodes) {
    try {
      const result = toValueSync(node.render(scope, out as never));
      if (result) out.write(result);
    } catch (error) {
      throw located(error, node.token, scope.liquid!);
    }
    if (scope.breakCalled || scope.continueCalled) return;
  }
}

export function renderNodes(nodes: readonly Template[], scope: Scope): Text {
  const out = new Sink(scope);
  renderInto(nodes, scope, out);
  return out.finish();
}

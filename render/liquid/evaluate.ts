import { toText } from "../../internal/data/to_text.ts";
import { Collector } from "../../internal/text/markup.ts";
import { plain, type Text } from "../../internal/text/styled.ts";
import { locateError } from "./errors.ts";
import { isInterrupted, placeOf } from "./internals.ts";
import { type Emitter, type Template, toValueSync, type Value } from "./liquidjs.ts";
import { fromLiquid, LONG_TEXT, type Scope, StyledDrop } from "./scope.ts";

/** The text that a value prints as. The budget is charged for it. */
export function printed(value: unknown, { job }: Scope): Text {
  const text = value instanceof StyledDrop ? value.text : toText(fromLiquid(value), job.limits);
  job.spendOn(text);
  return text;
}

/** What tags write to. Unlike liquidjs's own emitter, it keeps styles. */
export class Sink extends Collector implements Emitter {
  /** `Emitter` requires this. It stays empty, and `finish()` gives the text. */
  readonly buffer = "";
  readonly #scope: Scope;

  constructor(scope: Scope) {
    super();
    this.#scope = scope;
  }

  write(value: unknown): void {
    this.add(printed(value, this.#scope));
  }
}

export function evaluate(value: Value, scope: Scope): unknown {
  return toValueSync(value.value(scope, false));
}

/** Renders nodes into `out`. */
export function renderInto(nodes: readonly Template[], scope: Scope, out: Sink): void {
  // `spend(0)` checks the time limit, so that even a loop with an empty body is stopped.
  scope.job.spend(0);
  for (const node of nodes) {
    try {
      const result = toValueSync(node.render(scope, out));
      if (result) out.write(result);
    } catch (error) {
      throw locateError(error, placeOf(node.token), scope.liquid);
    }
    if (isInterrupted(scope)) return;
  }
}

export function renderNodes(nodes: readonly Template[], scope: Scope): Text {
  const out = new Sink(scope);
  renderInto(nodes, scope, out);
  return out.finish();
}

/**
 * Renders nodes to a value, as for `capture`. Long text is not copied, so a loop that keeps
 * appending to a captured variable takes linear time.
 */
export function captureNodes(nodes: readonly Template[], scope: Scope): string | StyledDrop {
  const out = new Sink(scope);
  renderInto(nodes, scope, out);
  const text = out.finishWithoutCopying();
  const isShortAndPlain = !text.hasSpans && plain(text).length < LONG_TEXT;
  return isShortAndPlain ? plain(text) : new StyledDrop(text);
}

import { during, type Stage, toFailure } from "../define/failure.ts";
import type { Outcome } from "../define/outcome.ts";
import type { HookChain } from "../session/hooks.ts";
import type { Session } from "../session/session.ts";
import { Batcher } from "./batcher.ts";
import { fieldsOf } from "./render_data.ts";
import type { Shaping } from "./shaping.ts";
import { itemWriter } from "./stream_writers.ts";

type Source = Iterable<unknown> | AsyncIterable<unknown>;
/** Gives a promise if the next item must wait. */
type Consumer = (item: unknown) => Promise<unknown> | undefined;

/** Feeds items to `consume` until they end or `isDone`. The generator's `finally` always runs. */
async function drain(source: Source, consume: Consumer, isDone: () => boolean): Promise<void> {
  if (isDone()) return;
  // A plain generator gets a loop of its own, since waiting for each item would halve its speed.
  if (Symbol.asyncIterator in source) {
    for await (const item of source) {
      const wait = consume(item);
      if (wait) await wait;
      if (isDone()) return;
    }
  } else {
    for (const item of source) {
      const wait = consume(item);
      if (wait) await wait;
      if (isDone()) return;
    }
  }
}

/** Writes a generator's items as they come. */
export async function writeStream(
  session: Session,
  result: Outcome,
  shaping: Shaping,
  hooks: HookChain,
): Promise<void> {
  const { lifetime, observer, request } = session;
  const { selection } = shaping;
  const fields = shaping.fields &&
    fieldsOf(session, shaping.fields, request.node.table);
  const writer = during("render", () => itemWriter(session, result.template, shaping, fields));
  let isFinal = false;
  const check = fields && (() => fields.check({ isFinal }));
  const batcher = new Batcher(session, writer, { onOutput: hooks.onOutput, check });
  const seen: unknown[] = [];
  if (observer) observer.data = seen;
  const toSort: unknown[] = [];
  let stage: Stage = "handler";
  let matched = 0;

  const write: Consumer = (item) => {
    stage = "render";
    if (fields && !session.format) fields.see(item);
    const wait = batcher.add(fields && session.format ? fields.pick(item) : item);
    stage = "handler";
    return wait;
  };
  const select: Consumer = (item) => {
    if (observer) seen.push(item);
    if (!selection) return write(item);
    if (!selection.query.matches(item)) return batcher.yieldToEventLoop();
    if (selection.isSorted) toSort.push(item);
    else if (matched++ >= selection.offset) return write(item);
    return batcher.yieldToEventLoop();
  };
  const { onData } = hooks;
  const isStopped = () => lifetime.reason !== undefined;
  const enough = selection && !selection.isSorted ? selection.offset + selection.limit : Infinity;

  lifetime.arm({ cleansUp: true });
  try {
    const consume: Consumer = onData ? (item) => onData(item).then(select) : select;
    await drain(result.data as Source, consume, () => matched >= enough || isStopped());
    if (selection?.isSorted) await drain(selection.query.run(toSort), write, isStopped);
    isFinal = true;
  } catch (error) {
    await batcher.finish(false);
    throw toFailure(stage, error);
  }
  session.endProgress();
  await batcher.finish(!isStopped());
  if (!isStopped()) check?.();
}

import { copyKeepingTypes } from "../../internal/data/capture.ts";
import { during, type Stage, toFailure } from "../define/failure.ts";
import { isOutcome, type Outcome } from "../define/outcome.ts";
import type { Session } from "../session/session.ts";
import { Batcher } from "./batcher.ts";
import {
  applyReturned,
  type Consumer,
  drain,
  type ItemSource,
  refuseOutcome,
} from "./generator.ts";
import { requestedFields } from "./render_data.ts";
import { StreamSelector } from "./selection.ts";
import { type Shaping, templateOf } from "./shaping.ts";
import { itemWriter } from "./stream_writers.ts";

/** Writes a generator's items as they come. */
export async function writeStream(
  session: Session,
  result: Outcome,
  shaping: Shaping,
): Promise<void> {
  const { lifetime, observer, request } = session;
  const fields = requestedFields(session, shaping, request.node.table);
  const usesOwnView = !session.format && !fields && !shaping.eachItem;
  const template = usesOwnView ? templateOf(session, result.template) : undefined;
  if (template !== undefined) await session.templates.prepare(template);
  const writer = during("render", () => itemWriter(session, result.template, shaping, fields));
  let hasSeenAll = false;
  const check = fields && (() => fields.check({ hasSeenAll }));
  const batcher = new Batcher(session, writer, check);
  const seen: unknown[] = [];
  if (observer) observer.data = seen;
  const selector = new StreamSelector(shaping.selection, (item) => writer.hold(item));
  let stage: Stage = "handler";

  const route: Consumer = (item) => {
    fields?.see(item);
    return selector.admit(item) ? batcher.afterItem(writer.add(item)) : batcher.yieldToEventLoop();
  };
  const select: Consumer = (item) => {
    if (observer) seen.push(copyKeepingTypes(item));
    stage = "render";
    const wait = route(item);
    stage = "handler";
    return wait;
  };
  const onData = session.hooks?.onData;
  const consume: Consumer = (item) => {
    if (isOutcome(item)) refuseOutcome();
    const data = onData ? onData(item) : item;
    return onData && data instanceof Promise ? data.then(select) : select(data);
  };
  const isStopped = () => lifetime.reason !== undefined;

  session.flushStreamNow = (isWhole) => {
    for (const add of selector.takeSorted()) add();
    batcher.finishNow(isWhole);
  };
  lifetime.listen({ workCleansUp: true });
  try {
    const isDone = () => selector.hasEnough || isStopped();
    applyReturned(session, await drain(result.data as ItemSource, consume, isDone));
    hasSeenAll = !selector.hasEnough;
    stage = "render";
    for (const add of selector.takeSorted()) {
      if (isStopped()) break;
      const wait = batcher.afterItem(add());
      if (wait) await wait;
    }
    // A signal may have cut off the generator's input. The output must not then look complete.
    await lifetime.checkpoint();
  } catch (error) {
    await batcher.finish(false);
    throw toFailure(stage, error);
  }
  session.endProgress();
  session.flushStreamNow = undefined;
  await batcher.finish(true);
  if (isStopped()) return;
  check?.();
  await session.destination.complete();
}

import { CliError } from "../define/cli_error.ts";
import { checkExitCode, during, type Stage, toFailure } from "../define/failure.ts";
import { isOutcome, type Outcome } from "../define/outcome.ts";
import type { Session } from "../session/session.ts";
import { Batcher } from "./batcher.ts";
import { fieldsOf } from "./render_data.ts";
import type { Shaping } from "./shaping.ts";
import { itemWriter } from "./stream_writers.ts";

type Source = Iterable<unknown> | AsyncIterable<unknown>;
/** Gives a promise if the next item must wait. */
type Consumer = (item: unknown) => Promise<unknown> | undefined;

/**
 * Feeds items to `consume` until they end or `isDone`, and gives what the generator returned.
 * A `for…of` loop would drop that value, so this does by hand what such a loop does.
 */
async function drain(source: Source, consume: Consumer, isDone: () => boolean): Promise<unknown> {
  if (isDone()) return undefined;
  const isAsync = Symbol.asyncIterator in source;
  const iterator = isAsync ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  while (true) {
    // A plain generator is not awaited, which would halve its speed.
    const step = (isAsync ? await iterator.next() : iterator.next()) as IteratorResult<unknown>;
    if (step.done) return step.value;
    try {
      const wait = consume(step.value);
      if (wait) await wait;
    } catch (error) {
      // This error came first, so one from the generator's `finally` must not hide it.
      await Promise.resolve().then(() => iterator.return?.()).catch(() => {});
      throw error;
    }
    if (isDone()) {
      await iterator.return?.();
      return undefined;
    }
  }
}

function refuseOutcome(): never {
  throw new CliError("A generator yielded an outcome", {
    hint: "Yield data, and end with return outcome.silent({ exitCode }).",
  });
}

/** Takes the exit code from the outcome that a generator returned. */
function applyReturned(session: Session, returned: unknown): void {
  if (!isOutcome(returned)) return;
  if (returned.exitCode !== undefined) session.exitCode = checkExitCode(returned.exitCode);
  if (returned.data === undefined) return;
  session.warnOfLoss("What a generator returns is not written, but for its exit code. Yield it.");
}

/** Writes a generator's items as they come. */
export async function writeStream(
  session: Session,
  result: Outcome,
  shaping: Shaping,
): Promise<void> {
  const { lifetime, observer, request } = session;
  const { selection } = shaping;
  const fields = shaping.fields && fieldsOf(session, shaping.fields, request.node.table);
  const writer = during("render", () => itemWriter(session, result.template, shaping, fields));
  let isFinal = false;
  const check = fields && (() => fields.check({ isFinal }));
  const batcher = new Batcher(session, writer, check);
  const seen: unknown[] = [];
  if (observer) observer.data = seen;
  const toSort: unknown[] = [];
  let stage: Stage = "handler";
  let matched = 0;

  const withFields = (item: unknown): unknown => {
    if (!fields) return item;
    if (session.format) return fields.pick(item);
    fields.see(item);
    return item;
  };
  const write: Consumer = (item) => {
    stage = "render";
    const wait = batcher.add(withFields(item));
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
  const onData = session.hooks?.onData;
  const consume: Consumer = (item) => {
    if (isOutcome(item)) refuseOutcome();
    const data = onData ? onData(item) : item;
    return onData && data instanceof Promise ? data.then(select) : select(data);
  };
  const takeSorted = () => selection?.isSorted ? selection.query.run(toSort.splice(0)) : [];
  const isStopped = () => lifetime.reason !== undefined;
  const enough = selection && !selection.isSorted ? selection.offset + selection.limit : Infinity;

  session.flushStreamNow = (isWhole) => batcher.finishNow(takeSorted().map(withFields), isWhole);
  lifetime.listen({ workCleansUp: true });
  try {
    const isDone = () => matched >= enough || isStopped();
    applyReturned(session, await drain(result.data as Source, consume, isDone));
    await drain(takeSorted(), write, isStopped);
    isFinal = true;
    // A signal may have ended the generator's input, which must not pass for the end of the data.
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

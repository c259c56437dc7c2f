import { copyKeepingTypes } from "../../internal/data/capture.ts";
import { ClosedPipe, during, type Stage, toFailure } from "../define/failure.ts";
import { isOutcome, type Outcome } from "../define/outcome.ts";
import type { Session } from "../session/session.ts";
import { forgive } from "./after_write.ts";
import { Batcher } from "./batcher.ts";
import type { Fields } from "./fields.ts";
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

/** How many items of a command that changes things may wait to show that `--fields` is right. */
const MAX_WAITING = 100;

/** Selects, formats and writes the items of a stream. */
class ItemOutput {
  readonly batcher: Batcher;
  readonly #writer: ReturnType<typeof itemWriter>;
  readonly #selector: StreamSelector<() => boolean>;
  readonly #fields: Fields | undefined;
  hasSeenAll = false;

  constructor(
    session: Session,
    template: string | undefined,
    shaping: Shaping,
    fields: Fields | undefined,
  ) {
    const writer = during("render", () => itemWriter(session, template, shaping, fields));
    this.#writer = writer;
    this.#fields = session.changesThings ? undefined : fields;
    this.batcher = new Batcher(session, writer, this.#fields && (() => this.checkFields()));
    this.#selector = new StreamSelector(shaping.selection, (item) => writer.hold(item));
  }

  get hasEnough(): boolean {
    return this.#selector.hasEnough;
  }

  checkFields(): void {
    this.#fields?.check({ hasSeenAll: this.hasSeenAll });
  }

  add(item: unknown): Promise<unknown> | undefined {
    const { batcher } = this;
    this.#fields?.see(item);
    const isWanted = !batcher.isBroken && !this.hasEnough && this.#selector.admit(item);
    return isWanted ? batcher.afterItem(this.#writer.add(item)) : batcher.yieldToEventLoop();
  }

  /** Writes the items that were held for sorting. */
  async addSorted(isStopped: () => boolean): Promise<void> {
    for (const add of this.#selector.takeSorted()) {
      if (isStopped() || this.batcher.isBroken) break;
      const wait = this.batcher.afterItem(add());
      if (wait) await wait;
    }
  }

  finishNow(isWhole: boolean): void {
    for (const add of this.#selector.takeSorted()) add();
    this.batcher.finishNow(isWhole);
  }
}

/** Writes a generator's items as they come. */
export async function writeStream(
  session: Session,
  result: Outcome,
  shaping: Shaping,
): Promise<void> {
  const { lifetime, observer, request, changesThings } = session;
  const fields = requestedFields(session, shaping, request.node.table);
  const mayUseOwnView = !session.format && (!fields || changesThings) && !shaping.eachItem;
  const template = mayUseOwnView ? templateOf(session, result.template) : undefined;
  if (template !== undefined) await session.templates.prepare(template);
  const seen: unknown[] = [];
  if (observer) observer.data = seen;
  let stage: Stage = "handler";

  // A wrong name in `--fields` must not stop a command that changes things. Its first items wait until
  // each name has been seen. If one is wrong, all items are written whole.
  const waiting: unknown[] = [];
  let opened: ItemOutput | undefined;
  const output = (): ItemOutput => {
    if (opened) return opened;
    let usable = fields;
    try {
      if (changesThings) fields?.check({ hasSeenAll: true });
    } catch (error) {
      forgive(session, error);
      usable = undefined;
    }
    opened = new ItemOutput(session, result.template, shaping, usable);
    for (const item of waiting.splice(0)) opened.add(item)?.catch(() => {});
    return opened;
  };
  if (!changesThings || !fields || fields.areAllKnown) output();

  const select: Consumer = (item) => {
    if (observer) seen.push(copyKeepingTypes(item));
    stage = "render";
    if (!opened) fields!.see(item);
    const mustWait = !opened && !fields!.areAllKnown && waiting.length < MAX_WAITING;
    if (mustWait) waiting.push(copyKeepingTypes(item));
    const wait = mustWait ? undefined : output().add(item);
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
  const isDone = () => (!changesThings && output().hasEnough) || isStopped();

  session.flushStreamNow = (isWhole) => output().finishNow(isWhole);
  lifetime.listen({ workCleansUp: true });
  try {
    applyReturned(session, await drain(result.data as ItemSource, consume, isDone));
    session.hasHandlerEnded = !isDone();
    stage = "render";
    output().hasSeenAll = !output().hasEnough;
    await output().addSorted(isStopped);
    // A signal may have cut off the generator's input. The output must not then look complete.
    await lifetime.checkpoint();
  } catch (error) {
    const { batcher } = output();
    await batcher.finish(false);
    // The generator has heeded `ctx.signal`, which was aborted because the reader had gone.
    const isAborted = batcher.isBroken && (error as Error | undefined)?.name === "AbortError";
    throw isAborted ? new ClosedPipe() : toFailure(stage, error);
  }
  session.endProgress();
  session.flushStreamNow = undefined;
  await output().batcher.finish(true);
  if (isStopped() || output().batcher.isBroken) return;
  output().checkFields();
  await session.destination.complete();
}

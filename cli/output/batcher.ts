import { type Failure, toFailure } from "../define/failure.ts";
import type { Session } from "../session/session.ts";
import type { ItemWriter } from "./stream_writers.ts";

/** The longest that an item waits for others to share a write with. */
const DELAY = 16;
/** The same for the first items, where they decide the columns. */
const SAMPLE_DELAY = 100;
/** The longest that a busy generator may keep Ctrl-C and timers from being heard. */
const LONGEST_BUSY_TIME = 50;

/** The wall clock is the cheaper one to read for each item, but it may be set back. */
function isEarly(now: number, due: number): boolean {
  return now < due && due - now <= SAMPLE_DELAY;
}

export interface BatcherOptions {
  readonly onOutput: ((text: string) => Promise<string>) | undefined;
  /** Runs before the first text is made. It may refuse the stream. */
  readonly check: (() => void) | undefined;
}

/** Moves a writer's text to the destination: in batches, but promptly, and no faster than it reads. */
export class Batcher {
  readonly #session: Session;
  readonly #writer: ItemWriter;
  readonly #onOutput: BatcherOptions["onOutput"];
  #check: BatcherOptions["check"];
  /** Ends when all that was flushed is written. It never rejects; a failure stops the run. */
  #writing: Promise<void> = Promise.resolve();
  #unwritten = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #due: number | undefined;
  #yieldDue = Date.now() + LONGEST_BUSY_TIME;
  #hasStarted = false;
  #isBroken = false;

  constructor(session: Session, writer: ItemWriter, { onOutput, check }: BatcherOptions) {
    this.#session = session;
    this.#writer = writer;
    this.#onOutput = onOutput;
    this.#check = check;
    session.stderr.beforeMessage = () => {
      if (this.#hasStarted) this.#flush();
    };
  }

  #fail(failure: Failure): void {
    this.#isBroken = true;
    this.#session.lifetime.stop(failure);
  }

  #send(text: string): void {
    const { destination } = this.#session;
    if (text === "") return;
    if (destination.blocks && !this.#onOutput) return destination.write(text);
    this.#unwritten++;
    this.#writing = this.#writing.then(async () => {
      if (this.#isBroken) return;
      const final = this.#onOutput ? await this.#onOutput(text) : text;
      await (destination.blocks ? destination.write(final) : destination.send(final));
    }).catch((error) => this.#fail(error)).finally(() => this.#unwritten--);
  }

  #flush(make: () => string = () => this.#writer.take()): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#due = Date.now() + DELAY;
    if (this.#isBroken) return;
    try {
      this.#check?.();
      this.#check = undefined;
      this.#send(make());
      this.#hasStarted = true;
    } catch (error) {
      this.#fail(toFailure("render", error));
    }
  }

  /** Takes an item. A promise that it gives must be awaited before the next. */
  add(item: unknown): Promise<unknown> | undefined {
    const isFull = this.#writer.add(item);
    const now = Date.now();
    this.#due ??= this.#writer.needsSample || this.#check ? now + SAMPLE_DELAY : now;
    if (!isFull && isEarly(now, this.#due)) {
      this.#timer ??= setTimeout(() => this.#flush(), this.#due - now);
      return this.yieldToEventLoop(now);
    }
    // One write may be under way while the next is made, but no more.
    const earlier = this.#unwritten > 0 ? this.#writing : undefined;
    this.#flush();
    return earlier ?? this.yieldToEventLoop(now) ?? Promise.resolve();
  }

  /** Lets the event loop turn, if it is time. */
  yieldToEventLoop(now: number = Date.now()): Promise<unknown> | undefined {
    if (isEarly(now, this.#yieldDue)) return undefined;
    this.#yieldDue = now + LONGEST_BUSY_TIME;
    return new Promise((resolve) => setTimeout(resolve));
  }

  /** Writes what is left. A document that failed stays open, so no reader takes it for whole. */
  async finish(isWhole: boolean): Promise<void> {
    this.#flush();
    if (isWhole) this.#flush(() => this.#writer.end());
    await this.#writing;
  }
}

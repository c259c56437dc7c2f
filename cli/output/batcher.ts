import { CliError } from "../define/cli_error.ts";
import { ClosedPipe, Failure, toFailure } from "../define/failure.ts";
import type { Session } from "../session/session.ts";
import type { ItemWriter } from "./stream_writers.ts";

/** The most milliseconds that an item waits to be written together with later items. */
const DELAY = 16;
/** The delay for the first items, when they decide the columns or `--fields` is checked on them. */
const SAMPLE_DELAY = 100;
/** The most milliseconds that a synchronous generator may block Ctrl-C and timers. */
const LONGEST_BUSY_TIME = 50;

/**
 * Whether `due` is still ahead. `Date.now()` is cheaper per item than `performance.now()`, but the
 * clock may be set back, so a time that is too far ahead counts as reached.
 */
function isEarly(now: number, due: number): boolean {
  return now < due && due - now <= SAMPLE_DELAY;
}

/** Writes a stream's text in batches, with a short delay at most, and with backpressure. */
export class Batcher {
  readonly #session: Session;
  readonly #writer: ItemWriter;
  /** Runs before the first text is made, and throws if `--fields` names an unknown field. */
  #check: (() => void) | undefined;
  /** Text that waits for an earlier write, and has not been through the `onOutput` hooks. */
  readonly #queue: string[] = [];
  /** The write that is under way. It never rejects; a failure stops the run. */
  #writing: Promise<void> | undefined;
  #isInHook = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #due: number | undefined;
  #yieldDue = Date.now() + LONGEST_BUSY_TIME;
  #hasStarted = false;
  #isBroken = false;

  constructor(session: Session, writer: ItemWriter, check: (() => void) | undefined) {
    this.#session = session;
    this.#writer = writer;
    this.#check = check;
    session.stderr.beforeMessage = () => {
      if (this.#hasStarted) this.#flush();
    };
  }

  /** Whether nothing more can be written. */
  get isBroken(): boolean {
    return this.#isBroken;
  }

  #fail(error: unknown): void {
    this.#isBroken = true;
    this.#queue.length = 0;
    const { lifetime, changesThings } = this.#session;
    // Work that changes things goes on without a reader, so that it is not left half done.
    if (changesThings && error instanceof ClosedPipe) lifetime.askToStop();
    else lifetime.stop(toFailure("render", error));
  }

  #write(text: string): Promise<void> | undefined {
    const { destination } = this.#session;
    if (!destination.blocks) return destination.send(text);
    destination.write(text);
    return undefined;
  }

  #hookAndWrite(text: string): Promise<void> | undefined {
    this.#isInHook = true;
    const final = this.#session.hooks?.onOutput?.(text) ?? text;
    const write = (text: string) => {
      this.#isInHook = false;
      return this.#write(text);
    };
    return typeof final === "string" ? write(final) : final.then(write);
  }

  /** Writes the queue: at once as far as that needs no wait, and the rest in the background. */
  #writeQueue(): void {
    while (!this.#writing && !this.#isInHook && this.#queue.length > 0) {
      try {
        this.#writing = this.#hookAndWrite(this.#queue.shift()!)
          ?.catch((error) => this.#fail(error))
          .then(() => {
            this.#writing = undefined;
            this.#writeQueue();
          });
      } catch (error) {
        this.#fail(error);
      }
    }
  }

  #enqueue(make: () => string): void {
    if (this.#isBroken) return;
    try {
      this.#check?.();
      this.#check = undefined;
      const text = make();
      if (text !== "") this.#queue.push(text);
      this.#hasStarted = true;
    } catch (error) {
      this.#isBroken = true;
      this.#session.lifetime.stop(toFailure("render", error));
    }
  }

  #flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#due = Date.now() + DELAY;
    this.#enqueue(() => this.#writer.take());
    this.#writeQueue();
  }

  /**
   * Call this after each `writer.add`. If it returns a promise, await that before the next item.
   */
  afterItem(isFull: boolean): Promise<unknown> | undefined {
    const now = Date.now();
    this.#due ??= this.#writer.needsSample || this.#check ? now + SAMPLE_DELAY : now;
    const isDue = !isEarly(now, this.#due);
    if (isFull || isDue) this.#flush();
    else this.#timer ??= setTimeout(() => this.#flush(), this.#due - now);
    // A full batch is written while the next is made, but no more than one waits for its turn.
    const mustWait = this.#queue.length > 0 || (isDue && !isFull);
    // A stop ends this wait, so that the generator's `finally` runs even if the reader is stuck.
    if (this.#writing && mustWait) return this.#session.lifetime.abortable(this.#writing);
    return this.yieldToEventLoop(now);
  }

  /** Lets the event loop turn, if it is time. */
  yieldToEventLoop(now: number = Date.now()): Promise<unknown> | undefined {
    if (isEarly(now, this.#yieldDue)) return undefined;
    this.#yieldDue = now + LONGEST_BUSY_TIME;
    return new Promise((resolve) => setTimeout(resolve));
  }

  /**
   * Writes what is left. After a failure the document is not closed (JSON gets no `]`), so that a
   * reader cannot take it for complete.
   */
  async finish(isWhole: boolean): Promise<void> {
    this.#flush();
    if (isWhole) this.#enqueue(() => this.#writer.end());
    this.#writeQueue();
    while (this.#writing) await this.#writing;
  }

  /** Like `finish`, for an exit, when nothing can be awaited. */
  finishNow(isWhole: boolean): void {
    const { destination, hooks, stderr, lifetime } = this.#session;
    stderr.beforeMessage = undefined;
    this.#enqueue(() => this.#writer.take());
    if (isWhole) this.#enqueue(() => this.#writer.end());
    if (lifetime.reason?.kind === "interrupted") return;
    if (this.#isBroken) throw lifetime.reason ?? new ClosedPipe();
    const texts = this.#queue.splice(0).map((text) => hooks?.onOutput?.(text) ?? text);
    if (this.#isInHook || texts.some((text) => typeof text !== "string")) {
      const message = "The program exited before its onOutput hook had finished, so output is lost";
      throw new Failure("hook", new CliError(message));
    }
    destination.write(texts.join(""));
  }
}

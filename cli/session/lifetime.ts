import { type Process, type Signal, SIGNAL_NUMBERS } from "../../internal/host/host.ts";
import { CliError } from "../define/cli_error.ts";
import { Failure, toFailure } from "../define/failure.ts";

/** Milliseconds that work which was told to stop may take to clean up. */
const WORK_GRACE = 2000;
/** Milliseconds that the hooks may take to clean up after a signal. */
const HOOK_GRACE = 5000;

const SIGNAL_MESSAGES = { SIGINT: "Interrupted", SIGTERM: "Terminated", SIGHUP: "Hung up" };

/** The status by which a shell reports a death from a signal. */
export function signalStatus(signal: Signal): number {
  return 128 + SIGNAL_NUMBERS[signal];
}

interface LifetimeEvents {
  /** The signal listeners have been installed. */
  onListen(): void;
  /** The run has been told to stop, and a second signal may now end it at any moment. */
  onStop(): void;
  onExit(code: number): void;
}

/**
 * Watches for whatever ends a run early: a signal, an uncaught error, or a failed write. It tells
 * the handler to stop, and limits the wait for that. Reporting and the exit code are in
 * cli/run/ending.ts.
 */
export class Lifetime {
  /** Why the run was told to stop. */
  reason: Failure | undefined;
  /** The signal that arrived. The process must die of this signal, whatever else went wrong. */
  receivedSignal: Signal | undefined;
  /** If set, uncaught errors go to this function and do not stop the run. */
  onUncaught: ((error: unknown) => void) | undefined;
  readonly #process: Process;
  #events: LifetimeEvents | undefined;
  #stopWatching: (() => void) | undefined;
  #signalRemovers: (() => void)[] = [];
  #controller: AbortController | undefined;
  /** The work and the waits that have not ended. They could keep the process alive. */
  readonly #pending = new Set<Promise<unknown>>();
  readonly #abortWaits = new Set<(reason: unknown) => void>();
  /** Stops waiting for the current step, with a failure. */
  #giveUp: ((failure: Failure) => void) | undefined;
  #deadline: ReturnType<typeof setTimeout> | undefined;
  /** Whether the work can tell that it should stop, so that it is worth waiting for. */
  #workCleansUp = false;
  #isCleaningUp = false;
  #ignoresInterrupt = false;
  #isOver = false;
  #hasUntrackedWork = false;

  constructor(process: Process) {
    this.#process = process;
  }

  get isListening(): boolean {
    return this.#signalRemovers.length > 0;
  }

  get hasAbandonedWork(): boolean {
    return this.#pending.size > 0 || this.#hasUntrackedWork;
  }

  /** Notes that work which this run did not wait for may still be going on when it ends. */
  abandonWork(): void {
    this.#hasUntrackedWork = true;
  }

  start(events: LifetimeEvents): void {
    this.#events = events;
    this.#stopWatching = this.#process.watch({
      onUncaught: (error) => {
        if (this.onUncaught) return this.onUncaught(error);
        // The handler may be about to await the same promise, and so to run its `finally` blocks.
        this.#workCleansUp = true;
        this.stop(toFailure("handler", error));
      },
      onStall: () => {
        const message = "The command waits for something that can never happen";
        this.#giveUp?.(new Failure("handler", new CliError(message)));
      },
      onExit: events.onExit,
    });
  }

  /**
   * Installs the signal listeners. With a listener installed, Ctrl-C cannot stop a synchronous
   * loop, so call this only when there is something to clean up.
   */
  listen({ workCleansUp = false } = {}): void {
    this.#workCleansUp ||= workCleansUp;
    if (this.#isOver || this.isListening || this.receivedSignal) return;
    this.#signalRemovers = (Object.keys(SIGNAL_NUMBERS) as Signal[])
      .map((signal) => this.#process.onSignal(signal, () => this.#onSignal(signal)));
    this.#events?.onListen();
  }

  /**
   * Calls `listen` on the next event loop turn, so Ctrl-C still kills a fully synchronous handler.
   */
  listenFromNextTurn(options?: { workCleansUp: boolean }): void {
    this.#process.nextTurn().then(() => this.listen(options));
  }

  #stopListening(): void {
    for (const remove of this.#signalRemovers.splice(0)) remove();
  }

  #onSignal(signal: Signal): void {
    if (signal === "SIGINT" && this.#ignoresInterrupt) return;
    this.receivedSignal = signal;
    // A second signal now kills at once, even if the clean-up is busy.
    this.#stopListening();
    const error = new CliError(SIGNAL_MESSAGES[signal], { exitCode: signalStatus(signal) });
    // A signal replaces any earlier reason: the same Ctrl-C may have closed our pipe or killed a
    // child.
    this.reason = undefined;
    this.stop(new Failure("interrupted", error));
  }

  /**
   * Runs a child that takes over the terminal, such as a pager. Ctrl-C is left to the child. Any
   * other signal must end the child before this process, or the child would go on reading keys
   * meant for the shell.
   */
  async whileChildRuns<T>(run: (signal: AbortSignal) => Promise<T>): Promise<T> {
    this.listen({ workCleansUp: true });
    await this.checkpoint();
    this.#ignoresInterrupt = true;
    try {
      return await run(this.abortSignal);
    } finally {
      await this.catchUp();
      this.#ignoresInterrupt = false;
    }
  }

  get abortSignal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController();
      if (this.reason) this.#controller.abort();
      else this.listenFromNextTurn({ workCleansUp: true });
    }
    return this.#controller.signal;
  }

  /** Aborts `ctx.signal`, and leaves it to the work whether to stop. */
  askToStop(): void {
    this.#controller ??= new AbortController();
    this.#controller.abort();
  }

  stop(reason: Failure): void {
    if (this.reason || this.#isOver) return;
    this.reason = reason;
    this.#events?.onStop();
    this.#controller?.abort();
    for (const abort of this.#abortWaits) abort(reason.cause);
    this.#setDeadline();
  }

  #setDeadline(): void {
    this.#clearDeadline();
    if (this.#isCleaningUp ? !this.receivedSignal : !this.reason) return;
    const workGrace = this.#workCleansUp ? WORK_GRACE : 0;
    const delay = this.#isCleaningUp ? HOOK_GRACE : workGrace;
    const failure = this.#isCleaningUp
      ? new Failure(
        "hook",
        new CliError(`The clean-up was cut off after ${HOOK_GRACE / 1000} seconds`),
      )
      : this.reason!;
    this.#deadline = setTimeout(() => this.#giveUp?.(failure), delay);
  }

  #clearDeadline(): void {
    // The first use of a timer function loads Node's timers, which most runs do not need.
    if (this.#deadline !== undefined) clearTimeout(this.#deadline);
    this.#deadline = undefined;
  }

  #track<T>(wait: Promise<T>): Promise<T> {
    this.#pending.add(wait);
    return wait.finally(() => this.#pending.delete(wait));
  }

  /** Wraps a promise so that it rejects when the run is told to stop. */
  abortable = <T>(wait: Promise<T>): Promise<T> =>
    new Promise((resolve, reject) => {
      if (this.reason) reject(this.reason.cause);
      this.#abortWaits.add(reject);
      this.#track(wait).finally(() => this.#abortWaits.delete(reject)).then(resolve, reject);
    });

  /** Lets the runtime report the signals and rejections that came while code was running. */
  async catchUp(): Promise<void> {
    await this.#process.nextTurn();
    // A turn that was already under way may have passed the point where signals are read.
    if (this.isListening) await this.#process.nextTurn();
  }

  /** Throws if the run should stop. Call it before a step that cannot be undone. */
  async checkpoint(): Promise<void> {
    await this.catchUp();
    if (this.reason) throw this.reason;
  }

  async #waitFor<T>(work: () => Promise<T>): Promise<T> {
    const givenUp = new Promise<never>((_, reject) => this.#giveUp = reject);
    this.#setDeadline();
    try {
      return await Promise.race([this.#track(work()), givenUp]);
    } finally {
      this.#clearDeadline();
    }
  }

  /** Waits for the work. If the run is told to stop, that reason wins over any result. */
  async run<T>(work: () => Promise<T>): Promise<T> {
    this.#isCleaningUp = false;
    let result: T;
    try {
      result = await this.#waitFor(work);
    } catch (error) {
      const first = this.reason ?? error;
      await this.catchUp();
      throw this.receivedSignal ? this.reason : first;
    }
    if (this.reason) throw this.reason;
    return result;
  }

  /** Waits for work that must be done although the run has stopped. Only a signal cuts it short. */
  cleanUp<T>(work: () => Promise<T>): Promise<T> {
    this.#isCleaningUp = true;
    return this.#waitFor(work);
  }

  /** Clears the reason to stop, after an `onError` hook has handled it. A signal is not cleared. */
  forgetFailure(): void {
    if (!this.receivedSignal) this.reason = undefined;
  }

  /**
   * Removes all listeners, and raises a received signal again. If work was abandoned, it also exits
   * the process, since that work would otherwise go on unseen.
   */
  end(): void {
    this.#isOver = true;
    this.#stopListening();
    this.#clearDeadline();
    this.#stopWatching?.();
    if (this.receivedSignal) this.#process.raise(this.receivedSignal);
    if (!this.hasAbandonedWork) return;
    // Later errors from the abandoned work must not change the exit code.
    this.#process.watch({ onUncaught() {} });
    this.#process.exitSoon();
  }
}

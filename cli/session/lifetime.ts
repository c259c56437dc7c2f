import type { Host } from "../../host/host.ts";
import { CliError } from "../define/cli_error.ts";
import { Failure } from "../define/failure.ts";

/** How long work that was told to stop may take to clean up. */
const GRACE = 2000;

/** Ends a run early: on Ctrl-C, or when its output can no longer be written. */
export class Lifetime {
  /** Why the run was told to stop. */
  reason: Failure | undefined;
  /** Whether work was left running, which could keep the process alive. */
  hasAbandoned = false;
  readonly #host: Host;
  readonly #waiting = new Set<(reason: unknown) => void>();
  #controller: AbortController | undefined;
  #disarm: (() => void) | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #giveUp: (() => void) | undefined;
  #cleansUp = false;
  #isOver = false;

  constructor(host: Host) {
    this.#host = host;
  }

  get isArmed(): boolean {
    return this.#disarm !== undefined;
  }

  /**
   * Takes over Ctrl-C. A listener runs only when the event loop turns, so it would make a busy
   * handler deaf. Call this only once the loop is known to turn.
   */
  arm({ cleansUp = false } = {}): void {
    this.#cleansUp ||= cleansUp;
    if (this.#isOver) return;
    this.#disarm ??= this.#host.onInterrupt(() => {
      if (this.reason) return this.#giveUp?.();
      this.stop(new Failure("interrupted", new CliError("Interrupted", { exitCode: 130 })));
    });
  }

  get signal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController();
      if (this.reason) this.#controller.abort();
      else if (!this.#isOver) this.#timer = setTimeout(() => this.arm({ cleansUp: true }));
    }
    return this.#controller.signal;
  }

  stop(reason: Failure): void {
    if (this.reason || this.#isOver) return;
    this.reason = reason;
    this.hasAbandoned ||= this.#waiting.size > 0;
    this.#controller?.abort();
    for (const reject of this.#waiting) reject(reason.cause);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#giveUp?.(), this.#cleansUp ? GRACE : 0);
  }

  /** A wait that fails when the run is told to stop. */
  abortable = <T>(wait: Promise<T>): Promise<T> =>
    new Promise((resolve, reject) => {
      if (this.reason) reject(this.reason.cause);
      this.#waiting.add(reject);
      wait.finally(() => this.#waiting.delete(reject)).then(resolve, reject);
    });

  /** Waits for the work. If the run is told to stop, that reason wins over any result. */
  async run<T>(work: () => Promise<T>): Promise<T> {
    const abandoned = new Promise<never>((_, reject) => {
      this.#giveUp = () => {
        this.hasAbandoned = true;
        reject(this.reason);
      };
    });
    try {
      const result = await Promise.race([work(), abandoned]);
      if (this.reason) throw this.reason;
      return result;
    } catch (error) {
      throw this.reason ?? error;
    } finally {
      this.disarm();
    }
  }

  /** Gives Ctrl-C back, for good. */
  disarm(): void {
    if (!this.#isOver) this.#disarm?.();
    this.#isOver = true;
    // Deno loads its timers when one of their functions is first named, which takes 10 ms.
    if (this.#timer !== undefined) clearTimeout(this.#timer);
  }
}

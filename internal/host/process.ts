/** The signals that ask a program to end, with their numbers. */
export const SIGNAL_NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 } as const;

export type Signal = keyof typeof SIGNAL_NUMBERS;

/** The ways other than a signal in which the runtime may end the process under a run. */
export interface ProcessWatcher {
  /** An exception or rejection that nothing caught. The process goes on. */
  onUncaught(error: unknown): void;
  /** The event loop has run dry, so whatever is being waited for can never happen. */
  onStall?(): void;
  /** `Deno.exit` or `process.exit` was called. Only synchronous code still runs. */
  onExit?(code: number): void;
}

/** How the process ends. */
export interface Process {
  /** The code that it will exit with. */
  exitCode: number;
  /** Calls `listener` instead of dying of the signal. Returns the function that undoes this. */
  onSignal(signal: Signal, listener: () => void): () => void;
  /** Dies of the signal. Returns only on Windows, as process 1, or if other code listens for it. */
  raise(signal: Signal): void;
  /** Returns the function that stops watching. */
  watch(watcher: ProcessWatcher): () => void;
  /** Resolves once the event loop has turned, which is when signals and rejections are reported. */
  nextTurn(): Promise<void>;
  /** Ends the process after a short delay, if abandoned work still keeps it alive by then. */
  exitSoon(): void;
}

/** Milliseconds that `exitSoon` leaves for the process to end by itself. */
export const EXIT_DELAY = 100;

// deno-lint-ignore-file no-process-global -- importing node:process costs 33 ms at start-up

import { EXIT_DELAY, type Process, type ProcessWatcher } from "./process.ts";
import { sleepSync } from "./stream_io.ts";
import { attempt } from "./system_error.ts";

/** Deno takes a signal on another thread. This many milliseconds are ample for that to kill us. */
const TIME_TO_DIE = 500;

function watch({ onUncaught, onStall, onExit }: ProcessWatcher): () => void {
  // A program that listens for these itself, in either runtime's way, keeps that job.
  const uncaught = (event: Event, nodeName: string, error: unknown) => {
    if (event.defaultPrevented || process.listenerCount(nodeName) > 0) return;
    event.preventDefault();
    onUncaught(error);
  };
  const listeners = Object.entries({
    error: (event: Event) => uncaught(event, "uncaughtException", (event as ErrorEvent).error),
    unhandledrejection: (event: Event) =>
      uncaught(event, "unhandledRejection", (event as PromiseRejectionEvent).reason),
    beforeunload(event: Event) {
      // The event loop goes on only if the event is cancelled.
      if (onStall) event.preventDefault();
      onStall?.();
    },
    unload: () => onExit?.(Deno.exitCode),
  });
  for (const [name, listener] of listeners) addEventListener(name, listener);
  return () => {
    for (const [name, listener] of listeners) removeEventListener(name, listener);
  };
}

/**
 * Sends a message to ourselves. Deno reads no signals for `setImmediate`, and takes 10 ms to load its
 * timers.
 */
function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

export const denoProcess: Process = {
  get exitCode() {
    return Deno.exitCode;
  },
  set exitCode(code) {
    Deno.exitCode = code;
  },
  onSignal(signal, listener) {
    // Windows lacks some signals.
    attempt(() => Deno.addSignalListener(signal, listener));
    return () => attempt(() => Deno.removeSignalListener(signal, listener));
  },
  raise(signal) {
    if (Deno.build.os === "windows") return;
    attempt(() => Deno.kill(Deno.pid, signal));
    sleepSync(TIME_TO_DIE);
  },
  watch,
  nextTurn,
  exitSoon: () => Deno.unrefTimer(setTimeout(() => Deno.exit(), EXIT_DELAY)),
};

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

/** Deno reads signals when it polls for input, which a message to ourselves makes it do. */
function messageRoundTrip(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

const EMPTY_WASM_MODULE = new Uint8Array([0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);

/**
 * Every run waits for one turn, so its cost counts. Compiling always ends in a later turn, and takes
 * 0.4 ms the first time; the first message takes 3 ms, and the first timer 10.
 */
function nextTurn(): Promise<unknown> {
  return globalThis.WebAssembly?.compile(EMPTY_WASM_MODULE) ?? messageRoundTrip();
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
  // A turn that is already under way may have passed the point where signals are read.
  pollSignals: () => messageRoundTrip().then(messageRoundTrip),
  exitSoon: () => Deno.unrefTimer(setTimeout(() => Deno.exit(), EXIT_DELAY)),
};

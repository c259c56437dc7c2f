// deno-lint-ignore-file no-process-global no-node-globals

import { EXIT_DELAY, type Process, type ProcessWatcher } from "./process.ts";

/** Every listener of ours for uncaught errors, since runs may overlap. */
const ours = new WeakSet<object>();

function watch({ onUncaught, onStall, onExit }: ProcessWatcher): () => void {
  // A program that listens for these itself keeps that job.
  const uncaught = (name: string) => {
    const listener = (error: unknown) => {
      if (process.rawListeners(name).every((one) => ours.has(one))) onUncaught(error);
    };
    ours.add(listener);
    return listener;
  };
  const listeners = Object.entries({
    uncaughtException: uncaught("uncaughtException"),
    unhandledRejection: uncaught("unhandledRejection"),
    // Without a listener, Node warns when a rejection that we have reported is awaited after all.
    rejectionHandled: () => {},
    beforeExit: () => onStall?.(),
    exit: (code: unknown) => onExit?.(Number(code)),
  });
  for (const [name, listener] of listeners) process.on(name, listener);
  return () => {
    for (const [name, listener] of listeners) process.off(name, listener);
  };
}

export const nodeProcess: Process = {
  get exitCode() {
    return Number(process.exitCode ?? 0);
  },
  set exitCode(code) {
    process.exitCode = code;
  },
  onSignal(signal, listener) {
    process.on(signal, listener);
    return () => process.off(signal, listener);
  },
  raise(signal) {
    if (process.platform !== "win32") process.kill(process.pid, signal);
  },
  watch,
  nextTurn: () => new Promise((resolve) => setImmediate(resolve)),
  exitSoon: () => setTimeout(() => process.exit(), EXIT_DELAY).unref(),
};

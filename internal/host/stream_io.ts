import { errorCode } from "./system_error.ts";

/** Milliseconds to wait before trying again on a non-blocking stream that was not ready. */
const RETRY_DELAY = 2;

function wouldBlock(error: unknown): boolean {
  return errorCode(error) === "EAGAIN" || (error as Error).name === "WouldBlock";
}

/** JavaScript has no blocking sleep, so this waits for a change that never comes. */
export function sleepSync(millis: number): void {
  const neverChanged = new Int32Array(new SharedArrayBuffer(4));
  Atomics.wait(neverChanged, 0, 0, millis);
}

/** Repeats a read or write for as long as a non-blocking stream is not ready. */
export async function whenReady<T>(operation: () => T | Promise<T>): Promise<T> {
  while (true) {
    try {
      return await operation();
    } catch (error) {
      if (!wouldBlock(error)) throw error;
      await new Promise((resolve) => setTimeout(resolve, RETRY_DELAY));
    }
  }
}

/** Writes all of `bytes`. One write may take only a part, or nothing on a non-blocking pipe. */
export function writeAllSync(write: (bytes: Uint8Array) => number, bytes: Uint8Array): void {
  let written = 0;
  while (written < bytes.length) {
    try {
      written += write(bytes.subarray(written));
    } catch (error) {
      if (!wouldBlock(error)) throw error;
      sleepSync(RETRY_DELAY);
    }
  }
}

/** Like `writeAllSync`, without blocking the event loop. */
export async function writeAll(
  write: (bytes: Uint8Array) => Promise<number>,
  bytes: Uint8Array,
): Promise<void> {
  let written = 0;
  while (written < bytes.length) {
    written += await whenReady(() => write(bytes.subarray(written)));
  }
}

// Reads the generator that a handler returned.

import { CliError } from "../define/cli_error.ts";
import { checkExitCode } from "../define/failure.ts";
import { isOutcome } from "../define/outcome.ts";
import type { Session } from "../session/session.ts";

export type ItemSource = Iterable<unknown> | AsyncIterable<unknown>;
/** Takes one item. If it returns a promise, the next item waits for that. */
export type Consumer = (item: unknown) => Promise<unknown> | undefined;

/**
 * Feeds items to `consume` until they end or `isDone`, and gives what the generator returned.
 * A `for…of` loop would drop that value, so this does by hand what such a loop does.
 */
export async function drain(
  source: ItemSource,
  consume: Consumer,
  isDone: () => boolean,
): Promise<unknown> {
  if (isDone()) return undefined;
  const isAsync = Symbol.asyncIterator in source;
  const iterator = isAsync ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  while (true) {
    // A synchronous generator is not awaited, since an await for each item is slow.
    const step = (isAsync ? await iterator.next() : iterator.next()) as IteratorResult<unknown>;
    if (step.done) return step.value;
    try {
      const wait = consume(step.value);
      if (wait) await wait;
    } catch (error) {
      // This error came first, so one from the generator's `finally` must not hide it.
      await Promise.resolve().then(() => iterator.return?.()).catch(() => {});
      throw error;
    }
    if (isDone()) {
      await iterator.return?.();
      return undefined;
    }
  }
}

export function refuseOutcome(): never {
  throw new CliError("A generator yielded an outcome", {
    hint: "Yield data, and end with return outcome.silent({ exitCode }).",
  });
}

/** Takes the exit code from the outcome that a generator returned. */
export function applyReturned(session: Session, returned: unknown): void {
  if (!isOutcome(returned)) return;
  if (returned.exitCode !== undefined) session.exitCode = checkExitCode(returned.exitCode);
  if (returned.data === undefined) return;
  session.warnOfLoss("What a generator returns is not written, but for its exit code. Yield it.");
}

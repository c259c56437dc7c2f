import assert from "node:assert/strict";

/** Only a hang reaches this, even on a loaded machine. */
const PATIENCE_MILLIS = 60_000;

export const pause = (millis = 0) => new Promise((resolve) => setTimeout(resolve, millis));

/** Polls until `condition` gives a truthy value, and returns that value. */
export async function until(condition, describeFailure = () => `Never happened: ${condition}`) {
  for (const deadline = Date.now() + PATIENCE_MILLIS; Date.now() < deadline; await pause(10)) {
    const value = await condition();
    if (value) return value;
  }
  assert.fail(describeFailure());
}

/** A line of shell that polls until `command` succeeds, or gives up. */
export function shellUntil(command) {
  return `for _ in $(seq ${PATIENCE_MILLIS / 50}); do ${command} && break; sleep 0.05; done`;
}

/**
 * Checks a few cases at a time, so that their waits overlap. A failure is thrown only after the
 * running cases have ended, so that none of their processes outlives the test.
 */
export async function sideBySide(cases, check) {
  const queue = [...cases];
  const results = await Promise.allSettled(Array.from({ length: 4 }, async () => {
    while (queue.length > 0) await check(queue.shift());
  }));
  const failure = results.find(({ status }) => status === "rejected");
  if (failure) throw failure.reason;
}

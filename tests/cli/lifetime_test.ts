import assert from "node:assert/strict";
import { usageError } from "../../cli/define/failure.ts";
import { Lifetime } from "../../cli/session/lifetime.ts";
import { detachedProcess } from "../../internal/host/memory.ts";

Deno.test("a signal replaces an earlier reason to stop, and limits a clean-up that has begun", async () => {
  const listeners = {};
  const onSignal = (signal, listener) => {
    listeners[signal] = listener;
    return () => {};
  };
  const lifetime = new Lifetime({ ...detachedProcess(), onSignal });
  lifetime.listen();
  lifetime.stop(usageError("Earlier"));
  const cleanUp = lifetime.cleanUp(() => new Promise(() => {}));

  // The time limit is called at once, and so is not waited for.
  const { setTimeout } = globalThis;
  const limits = [];
  globalThis.setTimeout = (expire) => void limits.push(expire);
  try {
    listeners.SIGTERM();
  } finally {
    globalThis.setTimeout = setTimeout;
  }
  assert.deepEqual([lifetime.reason.kind, lifetime.reason.exitCode, limits.length], [
    "interrupted",
    143,
    1,
  ]);
  limits[0]();
  await assert.rejects(cleanUp, ({ message }) => /cut off/.test(message));
});

// The rules of signals and exit codes, on a process that the test controls. endings_test.ts has the
// same rules on real processes, where each case is much slower.
import assert from "node:assert/strict";
import { arg, CliError, outcome } from "@standout/core";
import { readRequest } from "../../cli/parse/request.ts";
import { programOf } from "../../cli/program/program.ts";
import { runRequest } from "../../cli/run/run.ts";
import { concatBytes } from "../../internal/host/bytes.ts";
import { detachedProcess, memoryHost } from "../../internal/host/memory.ts";
import { appWith } from "../support/app.ts";

const realSetTimeout = globalThis.setTimeout;
const turn = () => new Promise((resolve) => realSetTimeout(resolve, 0));
const never = () => new Promise(() => {});
const fail = (exitCode) => Promise.reject(new CliError(`Failed ${exitCode}`, { exitCode }));

/**
 * Runs the command that `define` makes. `define` gets the process, with `send(signal)` and the run's
 * `watcher`. A time limit expires at once, and `limits` lists the milliseconds of each.
 */
async function run(define, { appHooks = {}, world = {}, host: changes = () => ({}) } = {}) {
  const listeners = new Map();
  const seen = { events: [], limits: [] };
  const process = {
    ...detachedProcess(),
    nextTurn: turn,
    onSignal(signal, listener) {
      listeners.set(signal, listener);
      return () => listeners.delete(signal);
    },
    watch(watcher) {
      process.watcher ??= watcher;
      return () => {};
    },
    raise: (signal) => seen.events.push(`raised ${signal}`),
    exitSoon: () => seen.events.push("exit"),
    note: (event) => void seen.events.push(event),
    async send(signal) {
      await turn();
      await turn();
      if (listeners.has(signal)) listeners.get(signal)();
      else seen.events.push(`killed by ${signal}`);
    },
  };
  const inMemory = memoryHost(world);
  const host = { ...inMemory, process, ...changes(process, inMemory) };
  const program = programOf(appWith(define(process)).hooks(appHooks).build());
  const request = await readRequest(program, host, ["go"]);
  globalThis.setTimeout = (expire, delay) => {
    seen.limits.push(delay);
    return realSetTimeout(expire, delay === 0 ? 0 : 50);
  };
  let watchdog;
  const hang = new Promise((_, reject) => watchdog = realSetTimeout(reject, 10_000, "It hangs"));
  try {
    const code = await Promise.race([runRequest(program, host, request), hang]);
    assert.deepEqual([process.exitCode, listeners.size], [code, 0]);
    const text = (name) => new TextDecoder().decode(concatBytes(host.written[name]));
    return { ...seen, code, stdout: text("stdout"), stderr: text("stderr"), stored: host.stored };
  } finally {
    globalThis.setTimeout = realSetTimeout;
    clearTimeout(watchdog);
  }
}

Deno.test("a signal aborts the work, skips onError and the output, and is raised again", async () => {
  for (const [signal, status] of [["SIGHUP", 129], ["SIGINT", 130], ["SIGTERM", 143]]) {
    const { code, events, stdout } = await run(({ send, note }) => ({
      hooks: { onError: () => note("onError"), after: () => note("after") },
      async handler(_, ctx) {
        const { signal: told } = ctx;
        await send(signal);
        note(`aborted ${told.aborted}`);
        return outcome.data("late", { exitCode: 3 });
      },
    }));
    assert.deepEqual([code, stdout], [status, ""]);
    assert.deepEqual(events, ["aborted true", "after", `raised ${signal}`]);
  }
});

Deno.test("a run with nothing to clean up does not catch signals, and none catches a second", async () => {
  const plain = await run(({ send }) => ({ handler: () => send("SIGINT") }));
  assert.deepEqual(plain.events, ["killed by SIGINT"]);
  const twice = await run(({ send }) => ({
    handler: (_, ctx) => ctx.signal && send("SIGINT").then(() => send("SIGTERM")),
  }));
  assert.deepEqual(twice.events, ["killed by SIGTERM", "raised SIGINT"]);
});

Deno.test("after a signal, work that watches for it gets two seconds, and hooks get five", async () => {
  const watching = await run(({ send }) => ({
    handler: (_, ctx) => ctx.signal && send("SIGTERM").then(never),
  }));
  assert.deepEqual([watching.limits[0], watching.events], [2000, ["raised SIGTERM", "exit"]]);

  const { limits, code, stderr } = await run(({ send }) => ({
    hooks: { after: never },
    handler: () => send("SIGTERM").then(never),
  }));
  assert.deepEqual([limits.slice(0, 2), code], [[0, 5000], 143]);
  assert.match(stderr, /cut off after 5 seconds/);
});

Deno.test("without a signal, a clean-up has no time limit", async () => {
  const { code, limits, events } = await run((process) => ({
    hooks: { after: () => turn().then(() => process.note("after")) },
    handler() {
      process.watcher.onUncaught(new CliError("Stray", { exitCode: 7 }));
      return never();
    },
  }));
  assert.deepEqual([code, limits, events], [7, [2000], ["after", "exit"]]);
});

Deno.test("a signal replaces an earlier reason to stop, and limits a clean-up that has begun", async () => {
  const { code, limits, stderr } = await run((process) => ({
    hooks: { after: () => process.send("SIGTERM").then(never) },
    handler: () => process.watcher.onUncaught(new Error("Stray")),
  }));
  assert.deepEqual([code, limits[1]], [143, 5000]);
  assert.match(stderr, /Stray.*cut off/s);
});

Deno.test("a signal wins over an error that follows it, and over an outcome of onError", async () => {
  const after = () => {};
  const failing = await run(({ send }) => ({
    hooks: { after },
    handler: () => send("SIGINT").then(() => fail(3)),
  }));
  assert.equal(failing.code, 130);
  assert.doesNotMatch(failing.stderr, /Failed/);
  const forgiven = await run(({ send }) => ({
    hooks: { after, onError: () => send("SIGINT").then(() => outcome.text("Fine")) },
    handler: () => fail(3),
  }));
  assert.deepEqual([forgiven.code, forgiven.events], [130, ["raised SIGINT"]]);
});

Deno.test("a signal during a before hook keeps the handler from running", async () => {
  const { code, events } = await run(({ send, note }) => ({
    hooks: { before: (_, ctx) => ctx.signal && send("SIGINT") },
    handler: () => note("handler"),
  }));
  assert.deepEqual([code, events], [130, ["raised SIGINT"]]);
});

Deno.test("a Ctrl-C that comes with a yes is no consent", async () => {
  const { code, events } = await run(
    ({ note }) => ({ handler: async (_, ctx) => ctx.signal && note(await ctx.confirm("Sure?")) }),
    {
      world: { tty: true },
      host: ({ send }) => ({
        discardTypedInput: () => turn().then(turn),
        readTypedLine() {
          send("SIGINT");
          return turn().then(() => "y\n");
        },
      }),
    },
  );
  assert.deepEqual([code, events], [130, ["raised SIGINT"]]);
});

Deno.test("Ctrl-C is left to an editor while it runs, and other signals end it", async () => {
  const edit = (signal, handler = () => {}) =>
    run(
      (process) => ({
        args: { body: arg.text({ from: ["editor"], default: "draft" }) },
        handler: () => handler(process),
      }),
      {
        world: { tty: true, env: { EDITOR: "ed" } },
        host: ({ send, note }) => ({
          async spawn(_, options) {
            await send(signal);
            note(`ended ${options.signal.aborted}`);
            return 0;
          },
        }),
      },
    );
  const interrupted = await edit("SIGINT");
  assert.deepEqual([interrupted.code, interrupted.events], [0, ["ended false"]]);
  assert.equal((await edit("SIGINT", ({ send }) => send("SIGINT"))).code, 130);
  for (const signal of ["SIGTERM", "SIGHUP"]) {
    assert.deepEqual((await edit(signal)).events, ["ended true", `raised ${signal}`]);
  }
});

Deno.test("the exit code is the first failure's, then the outcome's, then the one that was set", async () => {
  const setting = (process, result) => () => {
    process.exitCode = 5;
    return result();
  };
  const handled = (result) => () => ({ handler: () => fail(3), hooks: { onError: () => result } });
  const cases = [
    [5, (process) => ({ handler: setting(process, () => "a") })],
    [3, (process) => ({ handler: setting(process, () => outcome.silent({ exitCode: 3 })) })],
    [4, (process) => ({ handler: setting(process, () => fail(4)) })],
    [0, () => ({ handler: () => fail(0) })],
    [6, () => ({ handler: () => fail(0), hooks: { after: () => fail(6) } })],
    [
      6,
      () => ({
        handler: () => outcome.text("a", { exitCode: 3 }),
        hooks: { after: () => fail(6) },
      }),
    ],
    [0, handled(outcome.silent())],
    [4, handled(outcome.silent({ exitCode: 4 }))],
    [4, handled(outcome.data("a", { exitCode: 4 }))],
    [3, handled(outcome.data({}, { template: "missing" })), /Failed 3.*missing/s],
    [3, handled("not an outcome")],
    [255, () => ({ handler: () => fail(255) })],
    ...[256, -1, 1.5].map((code) => [1, () => ({ handler: () => fail(code) })]),
    [1, (process) => ({ handler: () => void (process.exitCode = 256) })],
  ];
  for (const [index, [expected, define, says]] of cases.entries()) {
    const { code, stderr } = await run(define);
    assert.equal(code, expected, `case ${index}`);
    if (says) assert.match(stderr, says);
  }
});

Deno.test("an AbortError is a failure, unless it follows a closed pipe", async () => {
  const define = () => ({
    effect: "write",
    async *handler() {
      yield "a";
      await new Promise((resolve) => realSetTimeout(resolve, 100));
      throw new DOMException("Gave up", "AbortError");
    },
  });
  const open = await run(define);
  assert.deepEqual([open.code, /Gave up/.test(open.stderr)], [1, true]);
  const write = () => Promise.reject(Object.assign(new Error("Closed"), { code: "EPIPE" }));
  const closed = await run(define, { host: () => ({ write }) });
  assert.deepEqual([closed.code, closed.stderr], [0, ""]);
});

Deno.test("a call of exit runs the after hooks, whose failure replaces only a 0", async () => {
  for (const [given, expected] of [[0, 6], [3, 3]]) {
    const { events } = await run((process) => ({
      hooks: {
        after() {
          throw new CliError("No", { exitCode: 6 });
        },
      },
      handler() {
        process.exitCode = given;
        process.watcher.onExit(given);
        process.note(process.exitCode);
      },
    }));
    assert.deepEqual(events, ["exit", expected]);
  }
});

Deno.test("an edited text is kept after a signal, an exit code or an exit that is not 0", async () => {
  const exiting = (code) => (process) => process.watcher.onExit(code);
  const cases = [
    [0, () => "done"],
    [0, exiting(0)],
    [1, exiting(3)],
    [1, () => outcome.silent({ exitCode: 3 })],
    [1, () => fail(0)],
    [1, ({ send }) => send("SIGTERM")],
  ];
  for (const [index, [kept, handler]] of cases.entries()) {
    const { stored } = await run(
      (process) => ({
        args: { body: arg.text({ from: ["editor"] }) },
        handler: () => handler(process),
      }),
      { world: { tty: true, editor: () => "mine" } },
    );
    assert.equal(stored.size, kept, `case ${index}`);
  }
});

Deno.test("a failure is still reported if a hook failed before another gave an outcome", async () => {
  const { code, stderr } = await run(
    () => ({ handler: () => fail(3), hooks: { onError: () => null.bug } }),
    { appHooks: { onError: () => outcome.silent() } },
  );
  assert.equal(code, 3);
  assert.match(stderr, /Failed 3.*bug/s);
});

Deno.test("onError may pass its error on, replace it, or forgive an uncaught one", async () => {
  const codeWith = async (onError, handler = () => fail(3)) => {
    const { code, stdout, stderr } = await run((process) => ({
      handler: () => handler(process),
      hooks: { onError },
    }));
    return [code, stdout + stderr];
  };
  assert.deepEqual(await codeWith((error) => Promise.reject(error)), [3, "error: Failed 3\n"]);
  assert.deepEqual(await codeWith(() => fail(4)), [4, "error: Failed 4\n"]);
  const stray = ({ watcher }) => watcher.onUncaught(new Error("Stray"));
  assert.deepEqual(await codeWith(() => outcome.text("Fine"), stray), [0, "Fine"]);
});

Deno.test("an uncaught error during the after hooks fails a run that had succeeded", async () => {
  const { code, stderr } = await run((process) => ({
    hooks: { after: () => process.watcher.onUncaught(new CliError("Late", { exitCode: 7 })) },
  }));
  assert.deepEqual([code, stderr], [7, "error: Late\n"]);
});

Deno.test("only the first uncaught error counts, and it wins over the handler's own", async () => {
  const twice = await run((process) => ({
    handler() {
      for (const exitCode of [7, 8]) process.watcher.onUncaught(new CliError("No", { exitCode }));
      return fail(3);
    },
  }));
  assert.deepEqual([twice.code, twice.stderr], [7, "error: No\n"]);
});

Deno.test("ctx.signal is aborted even if it is first read after the signal", async () => {
  const { events } = await run(({ send, note }) => ({
    hooks: { after: (ctx) => note(ctx.signal.aborted) },
    handler: () => send("SIGTERM"),
  }));
  assert.equal(events[0], true);
});

Deno.test("a signal ends the wait for an answer or for stdin", async () => {
  for (const wait of [(ctx) => ctx.confirm("Sure?"), (ctx) => ctx.stdin.text()]) {
    const { code, events } = await run(
      ({ send, note }) => ({
        handler: (_, ctx) => [ctx.signal, send("SIGINT")] && wait(ctx).catch(() => note("ended")),
      }),
      { world: { tty: true }, host: () => ({ read: never, readTypedLine: never }) },
    );
    assert.deepEqual([code, events.slice(0, 2)], [130, ["ended", "raised SIGINT"]]);
  }
});

Deno.test("a text is used only if its editor exits with 0, and is kept otherwise", async () => {
  for (const [status, expected] of [[0, 0], [1, 1], [undefined, 1]]) {
    const { code, events, stored } = await run(
      ({ note }) => ({
        args: { body: arg.text({ from: ["editor"] }) },
        handler: () => note("ran"),
      }),
      {
        world: { tty: true, editor: () => "mine" },
        host: (_, { spawn }) => ({ spawn: (...given) => spawn(...given).then(() => status) }),
      },
    );
    assert.deepEqual([code, events.length, stored.size], [expected, 1 - expected, expected]);
  }
});

Deno.test("an outcome of onError that meets a closed pipe ends the run quietly", async () => {
  const writeSync = (stream) => {
    if (stream === "stdout") throw Object.assign(new Error("Closed"), { code: "EPIPE" });
  };
  const { code } = await run(
    () => ({ handler: () => fail(3), hooks: { onError: () => outcome.data("a") } }),
    { host: () => ({ writeSync }) },
  );
  assert.equal(code, 0);
});

Deno.test("the editor is VISUAL, or EDITOR if that is blank", async () => {
  for (const [VISUAL, expected] of [["vi", "vi"], [" ", "ed"]]) {
    const { events } = await run(() => ({ args: { body: arg.text({ from: ["editor"] }) } }), {
      world: { tty: true, env: { VISUAL, EDITOR: "ed" } },
      host: ({ note }) => ({ spawn: ([program]) => Promise.resolve(note(program)) }),
    });
    assert.deepEqual(events, [expected]);
  }
});

// Does one kind of work and meets one ending: `endings_fixture.ts <work> <ending>`. It runs under
// Deno and Node, and notes its clean-up in the file `log`.
import { appendFileSync } from "node:fs";
import process from "node:process";
import { setImmediate } from "node:timers";
import { App, arg, CliError, command, outcome } from "@standout/core";
import "../support/never_idle.ts";

const isDeno = "Deno" in globalThis;
const exit = (code) => isDeno ? Deno.exit(code) : process.exit(code);
const log = (word) => appendFileSync("log", `${word} `);
const ready = () => appendFileSync("pid", `${process.pid}\n`);
const pause = (millis, signal?) =>
  new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, millis);
    signal?.addEventListener("abort", () => {
      clearTimeout(timer);
      reject(signal.reason);
    });
  });
/**
 * Waits until the app listens for signals, which it does from the next turn of the event loop. A
 * timer alone would not do: on a loaded machine it can be due before that turn.
 */
async function untilListening() {
  const { port1, port2 } = new MessageChannel();
  await new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  });
  port1.close();
  await new Promise((resolve) => setImmediate(resolve));
}
function spin(millis, step = () => {}) {
  for (const end = Date.now() + millis; Date.now() < end;) step();
}

const FOREVER = 100_000;
const boom = () => new CliError("boom", { exitCode: 7 });
const ROWS = [{ n: 1 }, { n: 2 }];
/** More than a pipe holds. */
const MANY = Array.from({ length: 100_000 }, (_, i) => ({ n: i + 1 }));

/** Meets the ending. `wait` is how this kind of work passes the time until a signal comes. */
function meet(ending, wait) {
  if (ending === "throw") throw boom();
  if (ending === "rejection") Promise.reject(boom());
  if (ending === "exception") {
    queueMicrotask(() => {
      throw boom();
    });
  }
  if (ending === "exit0") exit(0);
  if (ending === "exit3") exit(3);
  if (!ending.startsWith("SIG")) return;
  ready();
  return wait();
}

const after = () => log("after");
const work = (name, handler, more = {}) =>
  command({
    name,
    args: { ending: arg.string({ positional: true, default: "success" }) },
    inlineTemplate: "{% for row in data %}row {{ row.n }}\n{% endfor %}",
    hooks: { after },
    handler,
    ...more,
  });
const stream = (name, handler, more = {}) =>
  work(name, handler, { inlineTemplate: "row {{ n }}", ...more });
const rowsFor = (ending) => ending === "closed" ? MANY : ROWS;

const app = App.builder({ name: "fix" }).commands(
  work("plain", ({ ending }) => {
    try {
      meet(ending, () => spin(FOREVER));
      return rowsFor(ending);
    } finally {
      log("finally");
    }
  }),
  work("awaiting", async ({ ending }, ctx) => {
    const { signal } = ctx;
    ctx.progress({ label: "Waiting" });
    ctx.progress({ label: "Also waiting", total: 9 });
    try {
      await pause(200);
      await untilListening();
      await meet(ending, () => pause(FOREVER, signal));
      return rowsFor(ending);
    } finally {
      log("finally");
    }
  }),
  work("busy", async ({ ending }, ctx) => {
    const bar = ctx.progress({ label: "Working", total: 1e12 });
    try {
      await pause(100);
      meet(ending, () => spin(FOREVER, () => bar.advance()));
      return rowsFor(ending);
    } finally {
      log("finally");
    }
  }, { hooks: {} }),
  stream("streaming", async function* ({ ending }, ctx) {
    ctx.progress({ label: "Reading" });
    try {
      yield* rowsFor(ending);
      await meet(ending, () => pause(FOREVER, ctx.signal));
    } finally {
      log("finally");
    }
  }),
  // The rest serve one test each.
  work("busy-with-hook", async () => {
    await untilListening();
    ready();
    spin(1000);
    return ROWS;
  }),
  work("one-frame", async (_, ctx) => {
    const { signal } = ctx;
    ctx.progress({ label: "One" });
    ctx.progress({ label: "Two" });
    await untilListening();
    ready();
    // This keeps the next frame from being drawn before the signal comes.
    spin(500);
    await pause(FOREVER, signal);
  }),
  work("unaware", async () => {
    await untilListening();
    ready();
    await pause(FOREVER);
  }),
  stream("slow-to-stop", async function* (_, { signal }) {
    try {
      yield ROWS[0];
      ready();
      await pause(FOREVER, signal);
    } finally {
      log("finally");
      spin(FOREVER);
    }
  }),
  stream("endless", function* () {
    try {
      ready();
      for (let n = 0;; n++) yield { n };
    } finally {
      log("finally");
    }
  }),
  stream("many-then-exit", async function* (_, ctx) {
    yield* MANY;
    ctx.warn("leaving");
    exit(0);
  }, { query: { n: "number" } }),
  stream("exit-in-mid-write", async function* () {
    for (let n = 1;; n++) {
      yield { n: `${n} ${"x".repeat(20_000)}` };
      if (n === 1) setTimeout(() => exit(0), 300);
      log(n);
      await pause(20);
    }
  }),
  work("in-turn", async () => {
    const [first, second] = [pause(100), pause(10).then(() => Promise.reject(boom()))];
    try {
      await first;
      await second;
    } finally {
      log("finally");
    }
  }),
  work("sets-code", () => {
    if (isDeno) Deno.exitCode = 3;
    else process.exitCode = 3;
    return ROWS;
  }),
  work("code-and-rows", () => outcome.data(MANY, { exitCode: 3 })),
  work("logs", () => {
    for (let i = 0; i < 20_000; i++) console.log(`logged ${i}`);
    return ROWS;
  }),
  work("logs-and-fails", () => {
    for (let i = 0; i < 20_000; i++) console.error(`logged ${i}`);
    throw boom();
  }),
  work("paged", () => ROWS, { pager: "always" }),
  work("nothing", () => {}, { inlineTemplate: undefined }),
  work("stalls", () => new Promise(() => {})),
).build();

const [first, ...rest] = process.argv.slice(2);
if (first === "host") {
  // A program that goes on after some runs, and then meets an ending of its own.
  const [ending, ...lines] = rest;
  for (const line of lines) log(await app.run(line.split(" ")));
  await pause(300);
  log("alive");
  await meet(ending, () => pause(FOREVER));
} else if (first === "forgiving") {
  process.on("unhandledRejection", () => log("forgiven"));
  await app.run(rest);
} else if (first === "stalls") app.run();
else await app.run();

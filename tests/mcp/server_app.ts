// An app whose commands do what a server finds hard.
import process from "node:process";
import { App, arg, CliError, command, outcome } from "@standout/core";
import { mcp } from "@standout/core/mcp";

const tool = (name, handler, more = {}) => command({ name, effect: "read", handler, ...more });
const sleep = (time) => new Promise((resolve) => setTimeout(resolve, time));
const rows = (length) => Array.from({ length }, (_, id) => ({ id, text: "é".repeat(20) }));
const query = { id: "number" };
const events = [];

function* endless() {
  try {
    for (let id = 0;; id++) yield { id };
  } finally {
    events.push("closed");
  }
}

await App.builder({ name: "hard" }).commands(
  tool("events", () => events.splice(0)),
  tool("rows", () => ({ rows: rows(100), note: "kept" }), { query, rows: "rows" }),
  tool("plain", () => rows(100)),
  tool("endless", endless, { query }),
  tool("huge", () => [{ id: 0, text: "x".repeat(2000) }, { id: 1, text: "" }], { query }),
  tool("record", () => ({ text: "x".repeat(2000) })),
  tool("migrate", function* () {
    yield* rows(100);
    events.push("migrated");
  }, { effect: "write" }),
  tool(
    "values",
    () => ({ big: 2n ** 64n, small: 1n, at: new Date(0), bytes: Uint8Array.of(1, 2) }),
  ),
  tool("text", ({ count }) => outcome.text("😀".repeat(count)), { args: { count: arg.integer() } }),
  tool("binary", () => outcome.binary(Uint8Array.of(1, 2))),
  tool("silent", () => outcome.silent()),
  tool("differs", (_, ctx) => {
    ctx.warn("Careful");
    return outcome.data({ same: false }, { exitCode: 3 });
  }),
  tool("fails", () => {
    throw new CliError("No luck", { hint: "Try later." });
  }),
  tool("cycle", () => {
    const data = { self: {} };
    data.self = data;
    return data;
  }),
  tool("noisy", async (_, ctx) => {
    console.log("logged");
    console.table([{ tabled: 1 }]);
    process.stdout.write("written\n");
    Promise.reject(new Error("Stray"));
    await sleep(20);
    return await ctx.stdin.text();
  }),
  tool("work", async (_, ctx) => {
    for (const label of ["First", "Second"]) {
      const bar = ctx.progress({ label, total: 10_000 });
      for (let i = 0; i < 10_000; i++) bar.advance();
      await sleep(150);
      bar.update({ done: 5 });
      bar.update({ done: 10_000 });
      bar.finish();
    }
    await sleep(150);
  }),
  tool("wait", async (_, ctx) => {
    const aborted = new Promise((resolve) => ctx.signal.addEventListener("abort", resolve));
    // It is never cleared, so the server has to end the process.
    setInterval(() => {}, 1000);
    ctx.progress();
    console.log("waiting");
    await aborted;
    events.push("aborted");
    console.log("cleaned up");
  }),
  tool("ask", async (_, ctx) => {
    events.push("began");
    return [await ctx.confirm("One?"), ...await Promise.all(["Two?", "Three?"].map(ctx.confirm))];
  }, { effect: "destructive", args: { id: arg.integer() } }),
  tool("half", () => ({ "\ud83d": "a\ude00" })),
  tool("long", () => Promise.reject(new CliError(`a${"😀".repeat(3000)}`))),
  tool("tags", ({ tags }) => tags, { args: { tags: arg.string({ repeated: true }) } }),
  tool("create", async () => {
    await sleep(200);
    return { id: 7 };
  }, { effect: "write" }),
  tool("import", function* () {
    yield* [{ id: 1 }, { id: 2 }];
    throw new CliError("Row 3 is bad", { details: { row: 3 } });
  }, { effect: "write" }),
  tool("flood", function* () {
    yield* rows(100);
    throw new CliError("Stopped");
  }, { effect: "write" }),
  tool("login", ({ token }, ctx) => {
    ctx.progress({ label: `Trying ${token}` });
    throw new CliError("Refused", { details: { token } });
  }, { args: { token: arg.string({ secret: true, default: "hunter2" }) } }),
  mcp({ maxBytes: 1000 }),
).build().run();

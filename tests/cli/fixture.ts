// The app that process_test.ts runs as a real process.
import { App, arg, CliError, command } from "@standout/core";

const pause = (millis) => new Promise((resolve) => setTimeout(resolve, millis));
const count = { n: arg.integer({ positional: true, default: 2 }) };

const app = App.builder({ name: "fix", version: "1" })
  .styles({ default: "a: { light: { fg: black }, dark: { fg: white } }" })
  .commands(
    command({
      name: "lines",
      args: count,
      pager: true,
      handler: ({ n }) => Array.from({ length: n }, (_, i) => `line ${i}`),
    }),
    command({
      name: "fail",
      args: count,
      handler: ({ n }) => Promise.reject(new CliError(`${"x".repeat(n)}END`)),
    }),
  )
  .command("styled", () => ({}), "[a]adaptive[/a]")
  .command("bytes", async (_, ctx) => (await ctx.stdin.bytes()).length)
  .command("endless", function* (_, { signal }) {
    try {
      for (let n = 0;; n++) yield { n };
    } finally {
      console.error(`finally, aborted: ${signal.aborted}`);
    }
  })
  .command("echo", async function* (_, ctx) {
    try {
      yield* ctx.stdin.lines();
    } finally {
      console.error("finally");
    }
  })
  .command("bar", async function* (_, ctx) {
    const bar = ctx.progress({ label: "Copying", total: 100_000 });
    try {
      for (let n = 0;; n++) {
        await pause(30);
        bar.advance();
        if (n % 4 === 3) ctx.warn(`at ${n}`);
        yield { n };
      }
    } finally {
      ctx.warn(`finally, aborted: ${ctx.signal.aborted}`);
    }
  }, "row {{ n }}")
  .command("stuck", async (_, ctx) => {
    ctx.progress({ label: "Waiting" });
    await pause(1_000_000);
  })
  .command("busy", (_, ctx) => {
    const spinner = ctx.progress({ label: "Spinning" });
    while (!ctx.signal.aborted) spinner.advance();
  })
  .command("broken", async function* () {
    yield { n: 1 };
    await pause(50);
    throw new Error("boom");
  })
  .build();

await app.run(Deno.args);

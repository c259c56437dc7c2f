// deno-lint-ignore-file no-process-global
// The app that progress_test.ts runs as a real process.
import { App } from "@standout/core";

const pause = (millis) => new Promise((resolve) => setTimeout(resolve, millis));
const startBars = (ctx, labels = ["alpha", "beta", "gamma"]) =>
  labels.map((label) => ctx.progress({ label, total: 1e12 }));

const app = App.builder({ name: "fix" })
  .command("waiting", async (_, ctx) => {
    startBars(ctx);
    await pause(100_000);
  })
  .command("busy", (_, ctx) => {
    const bars = startBars(ctx);
    for (const end = Date.now() + 100_000; Date.now() < end;) bars[0].advance();
  })
  .command("console", (_, ctx) => {
    startBars(ctx);
    console.log("log");
    console.error("error");
    console.warn("warn");
    console.info("info");
    console.debug("debug");
    console.table([1]);
    console.log("last");
    for (const end = Date.now() + 100_000; Date.now() < end;);
  })
  .command("restore", async (_, ctx) => {
    const before = { ...console };
    const changed = () => Object.keys(before).filter((name) => console[name] !== before[name]);
    const bar = ctx.progress({ label: "outer" });
    await app.run(["inner"]);
    const isWrapped = changed().includes("log");
    const { warn } = console;
    const own = console.warn = (text) => warn(`own ${text}`);
    bar.finish();
    console.warn("warning");
    return `wrapped ${isWrapped}, changed ${changed()}, kept ${console.warn === own}`;
  })
  .command("inner", async (_, ctx) => {
    startBars(ctx, ["inner 1", "inner 2"]);
    await pause(100);
    console.log("from inner");
  })
  .command("direct", async (_, ctx) => {
    ctx.progress({ label: "alpha" });
    for (let n = 0; n < 3; n++) {
      process.stdout.write(`direct ${n}\n`);
      await pause(120);
    }
  })
  .command("rows", async function* (_, ctx) {
    startBars(ctx);
    for (let n = 0; n < 4; n++) {
      yield `row ${n}`;
      await pause(150);
    }
  })
  .build();

await app.run(process.argv.slice(2));

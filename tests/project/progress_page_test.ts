// The progress in docs/questions.md depends on the clock, so the page's examples cannot check it.
import assert from "node:assert/strict";
import { go } from "../support/app.ts";
import { ROOT } from "../support/process.ts";
import { screen } from "../support/terminal.ts";

const [, SECTION] = Deno.readTextFileSync(`${ROOT}/docs/questions.md`).split("\n## Progress\n");
const [LOG, TERMINAL] = Array.from(
  SECTION.matchAll(/```text\n(.*?)```/gs),
  ([, text]) => text,
);

/** The stderr of a handler whose second argument sets the clock, in seconds. */
async function stderrOf(handler, options) {
  let seconds = 0;
  const { now } = performance;
  performance.now = () => seconds * 1000;
  try {
    const setClock = (to) => seconds = to;
    return (await go({ handler: (_, ctx) => handler(ctx, setClock) }, [], options)).stderr;
  } finally {
    performance.now = now;
  }
}

Deno.test("the progress page shows the lines that a log gets", async () => {
  const stderr = await stderrOf((ctx, setClock) => {
    const bar = ctx.progress({ label: "Copying", total: 100 });
    for (let second = 1; second <= 7; second++) {
      setClock(second);
      bar.advance();
    }
  });
  assert.equal(stderr, LOG);
});

Deno.test("the progress page shows the bars that a terminal gets", async () => {
  const stderr = await stderrOf((ctx, setClock) => {
    ctx.progress().finish({ label: "Fetched the index" });
    const video = ctx.progress({ label: "video.mp4", total: 100e6, unit: "bytes" });
    ctx.progress({ label: "notes.pdf", total: 4e6, unit: "bytes" }).advance(3e6);
    ctx.progress({ label: "Checking" });
    setClock(4);
    video.advance(40e6);
  }, { tty: true });
  // The run ends by erasing the bars, so its last codes are left out.
  const beforeErasing = stderr.slice(0, stderr.lastIndexOf("\r", stderr.length - 5));
  const { lines } = await screen(beforeErasing, { columns: 80, rows: 24 });
  assert.equal(lines.map((line) => `${line.trimEnd()}\n`).join(""), TERMINAL);
});

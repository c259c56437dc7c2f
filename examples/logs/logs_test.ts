import assert from "node:assert/strict";
import { checkApp, runApp } from "@standout/core/testing";
import { summary } from "./commands.ts";
import { app } from "./main.ts";

const log = '{"level":"info","message":"up"}\r\n\r\nnope\r\n{"level":"ERROR","message":"down"}';

Deno.test("summary counts levels and bad lines", async () => {
  assert.deepEqual(await summary.run({}, { stdin: log }), {
    entries: 2,
    badLines: 1,
    levels: [{ level: "info", count: 1 }, { level: "error", count: 1 }],
  });
});

Deno.test("filter warns of a bad line by number, and goes on", async () => {
  const args = ["filter", "a.jsonl", "-l", "warn", "--output", "ndjson"];
  const { stdout, stderr, progress } = await runApp(app, args, { files: { "a.jsonl": log } });
  assert.equal(stdout, '{"level":"ERROR","message":"down"}\n');
  assert.deepEqual(JSON.parse(stderr).details, { line: 3 });
  assert.deepEqual(progress, [{ label: "Reading", total: log.length, done: log.length }]);
});

Deno.test("--strict stops at a bad line", async () => {
  const { code, stdout, stderr } = await runApp(app, ["filter", "--strict", "-q"], { stdin: log });
  assert.equal(code, 65);
  assert.match(stdout, /info +up\n$/);
  assert.match(stderr, /^error: Line 3 /);
});

Deno.test("the logs app has no faults", () => assert.deepEqual(checkApp(app), []));

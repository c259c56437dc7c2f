import assert from "node:assert/strict";
import { runApp } from "@standout/core/testing";
import { app } from "./app.ts";
import { close, create } from "./commands.ts";
import { fileStore } from "./store.ts";

const issue = {
  id: 1,
  title: "café",
  state: "open",
  labels: [],
  author: "mei",
  createdAt: "2026-03-04T10:00:00Z",
  body: "",
};
const storeOf = (...issues: unknown[]) => JSON.stringify({ version: 1, labels: [], issues });

async function withFile(test: (file: string) => Promise<void>) {
  const directory = await Deno.makeTempDir();
  await test(`${directory}/issues.json`).finally(() => Deno.remove(directory, { recursive: true }));
}

/** Runs `code` in a process of its own, with the app and `fileStore` imported. */
function spawn(code: string): Deno.ChildProcess {
  const imports = `import { app } from "./app.ts"; import { fileStore } from "./store.ts";`;
  return new Deno.Command(Deno.execPath(), {
    args: ["eval", imports + code],
    cwd: import.meta.dirname,
    stdin: "null",
    stdout: "piped",
  }).spawn();
}

Deno.test("200 overlapping calls in one process and 20 in each of three others lose nothing", () =>
  withFile(async (file) => {
    const store = JSON.stringify(file);
    const runs = [200, 20, 20, 20].map((count, run) =>
      spawn(`await Promise.all(Array.from({ length: ${count} }, (_, call) =>
        app.run(["create", "${run}-" + call, "--body", "x", "--store", ${store}])));`).output()
    );
    assert.deepEqual((await Promise.all(runs)).map(({ code }) => code), [0, 0, 0, 0]);
    const { issues } = await fileStore(file).read();
    assert.equal(new Set(issues.map(({ title }) => title)).size, 260);
  }));

Deno.test("a run that is killed while it has the lock does not stop the next", () =>
  withFile(async (file) => {
    await Deno.writeTextFile(file, storeOf(issue));
    const killed = spawn(
      `await fileStore(${JSON.stringify(file)}).change(() => Deno.kill(Deno.pid, "SIGKILL"));`,
    );
    const { success, signal } = await killed.output();
    // Windows reports no signal.
    assert.deepEqual([success, signal], [false, Deno.build.os === "windows" ? null : "SIGKILL"]);
    await Deno.writeTextFile(`${file}.new`, "half of a file");
    assert.equal((await runApp(app, ["close", "1", "--yes", "--store", file])).code, 0);
    assert.equal((await fileStore(file).read()).issues[0].state, "closed");
  }));

Deno.test("a damaged or newer file gives an error and is not overwritten", () =>
  withFile(async (file) => {
    const cases: [string, RegExp][] = [
      ['{"version":1,"issues":[{"id', /JSON/],
      ["null", /"version": 1/],
      ['{"version":2}', /version 2, from a newer release/],
      [storeOf(null), /Entry 1 of "issues" needs an "id"/],
      [storeOf(issue, issue), /Two issues have the id 1/],
      [storeOf({ ...issue, labels: "bug" }), /"labels"/],
      [storeOf({ ...issue, createdAt: "2026-02-30T10:00:00Z" }), /"createdAt"/],
    ];
    for (const [text, reason] of cases) {
      await Deno.writeTextFile(file, text);
      const { code, stderr } = await runApp(app, ["create", "x", "--store", file]);
      assert.equal(code, 1);
      assert.match(stderr, reason);
      assert.equal(await Deno.readTextFile(file), text);
    }
  }));

Deno.test("a file with a byte order mark opens, and keeps its mode and unknown fields", () =>
  withFile(async (file) => {
    const tracker = { version: 1, team: "core", labels: [], issues: [{ ...issue, votes: 3 }] };
    await Deno.writeTextFile(file, `\ufeff${JSON.stringify(tracker)}`, { mode: 0o600 });
    const { stdout } = await runApp(app, ["close", "1", "--yes", "--store", file]);
    assert.equal(stdout, "✓ Closed issue #1 (café)\n");
    tracker.issues[0].state = "closed";
    assert.deepEqual(JSON.parse(await Deno.readTextFile(file)), tracker);
    // Windows has no such modes.
    if (Deno.build.os !== "windows") assert.equal((await Deno.stat(file)).mode! & 0o777, 0o600);
  }));

Deno.test("a store in a missing folder gives an error that names it", () =>
  withFile(async (file) => {
    const { stderr } = await runApp(app, ["create", "x", "--store", `${file}/a.json`]);
    assert.match(stderr, /Cannot change ".*a\.json".*folder must exist/s);
  }));

Deno.test("other runs can write while close waits for its answer", () =>
  withFile(async (file) => {
    await Deno.writeTextFile(file, storeOf(issue));
    const state = fileStore(file);
    const confirm = () => create.run({ title: "new" }, { state }).then(() => true);
    await close.run({ id: [1] }, { state, confirm });
    assert.deepEqual((await state.read()).issues.map(({ state }) => state), ["closed", "open"]);
  }));

Deno.test("an empty path is refused", () => assert.throws(() => fileStore(""), /path is empty/));

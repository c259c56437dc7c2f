// Nothing that goes wrong after a write may make the write look undone.
import assert from "node:assert/strict";
import { outcome } from "@standout/core";
import { appWith, go } from "../support/app.ts";
import { inFolder, ROOT, sh } from "../support/process.ts";
import { testWith } from "../support/systems.ts";

const flags = { json: { fields: true }, fields: true, template: true };
const made = { id: 1, title: "X" };

Deno.test("a mistake that shows in the data is a warning if the command writes", async () => {
  const handler = () => outcome.data(made, { exitCode: 3 });
  for (const effect of ["write", "destructive"]) {
    const { code, stdout, warnings } = await go({ effect, handler }, ["--json", "nope"], { flags });
    assert.deepEqual([code, JSON.parse(stdout)], [3, made]);
    assert.match(warnings.join(), /^Unknown field "nope"\..*The command has run/);
  }
  const query = { id: "number" };
  for (const words of [["--template", "{{ nope }}"], ["--limit", "1"]]) {
    const { code, stdout, warnings } = await go({ effect: "write", query, handler }, words, {
      flags,
    });
    assert.deepEqual([code, stdout, warnings.length], [3, "id     1\ntitle  X\n", 1]);
  }
  for (const effect of ["read", undefined]) {
    assert.equal((await go({ effect, handler }, ["--json", "nope"], { flags })).code, 2);
  }
});

Deno.test("a failure to show the result of a write says that the command has run", async () => {
  const definition = { handler: () => made, inlineTemplate: "{{ nope }}" };
  const { code, stderr } = await go({ ...definition, effect: "write" });
  assert.equal(code, 1);
  assert.match(stderr, /The command has run, and its changes are made/);
  assert.doesNotMatch((await go({ ...definition, effect: "read" })).stderr, /has run/);
  assert.doesNotMatch(
    (await go({ effect: "write", handler: () => assert.fail() })).stderr,
    /has run/,
  );
});

Deno.test("a stream that writes runs to its end, whatever --limit and --fields say", async () => {
  let done;
  function* handler() {
    for (done = 0; done < 300; done++) yield { id: done, ...done === 2 && { note: "n" } };
    return outcome.silent({ exitCode: 3 });
  }
  const definition = { effect: "write", query: { id: "number" }, handler };
  const run = async (...words) => {
    const { code, stdout, warnings } = await go(definition, ["--output=ndjson", ...words], {
      flags,
    });
    assert.deepEqual([done, code], [300, 3]);
    return { lines: stdout.trimEnd().split("\n"), warnings };
  };
  assert.deepEqual((await run("--limit=1")).lines, ['{"id":0}']);
  const wrong = await run("--fields=id,nope");
  assert.deepEqual([wrong.lines.length, wrong.lines[2], wrong.warnings.length], [
    300,
    '{"id":2,"note":"n"}',
    1,
  ]);
  const late = await run("--fields=note", "--limit=3");
  assert.deepEqual(late, { lines: ["{}", "{}", '{"note":"n"}'], warnings: [] });

  const { data } = await appWith(definition).build().invoke(["go"], { limit: 1 });
  assert.deepEqual([data, done], [[{ id: 0 }], 300]);
  await go({ ...definition, effect: "read" }, ["--limit=1"]);
  assert.equal(done, 0);
});

testWith("a Unix shell")(
  "a stream that writes outlives its reader, and learns of that from its signal",
  () => {
    const main = `import { App, command, flag, outcome } from "@standout/core";
    await App.builder({ name: "a" }).main(command({
      name: "copy",
      effect: "write",
      args: { heed: flag() },
      async *handler({ heed }, { signal }) {
        for (let i = 0; i < 2000 && !signal.aborted; i++) {
          yield i;
          await new Promise((resolve) => setTimeout(resolve, 5));
        }
        if (heed) signal.throwIfAborted();
        yield* [1, 2, 3];
        console.error("finished", signal.aborted);
        return outcome.silent({ exitCode: 3 });
      },
    })).build().run();`;
    return inFolder({ "main.js": main }, async (cwd) => {
      const run = (words) =>
        sh(`deno run -q --config "${ROOT}/deno.json" main.js --output ndjson ${words} | head -1`, {
          cwd,
          env: { NO_COLOR: "1" },
        });
      assert.deepEqual(await run(""), { code: 3, stdout: "0\n", stderr: "finished true\n" });
      assert.deepEqual(await run("--heed"), { code: 0, stdout: "0\n", stderr: "" });
    });
  },
);

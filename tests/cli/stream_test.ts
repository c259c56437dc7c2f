import assert from "node:assert/strict";
import { programOf } from "../../cli/program/program.ts";
import { readRequest } from "../../cli/parse/request.ts";
import { runRequest } from "../../cli/run/run.ts";
import { memoryHost } from "../../internal/host/memory.ts";
import { appWith, go } from "../support/app.ts";
import { pause, until } from "../support/waiting.ts";

/** Runs `go` on a host that the test can change and watch. */
async function runOn(host, definition, words) {
  const program = programOf(appWith(definition).build());
  return runRequest(program, host, await readRequest(program, host, ["go", ...words]));
}

Deno.test("a stream gives the same document as a list, in every format", async () => {
  for (const length of [0, 1, 2500]) {
    const rows = Array.from(
      { length },
      (_, i) => ({
        id: i,
        text: i % 7 ? "a" : "two\nlines\n\n",
        tags: [i],
        last: i % 5 ? "b" : "keep\n\n",
      }),
    );
    const slowly = async function* () {
      yield* rows;
    };
    for (const format of ["json", "ndjson", "yaml", "csv", "xml"]) {
      const [whole, ...streams] = await Promise.all(
        [() => rows, () => rows.values(), slowly].map((handler) =>
          go({ handler }, ["--output", format])
        ),
      );
      for (const { stdout, data } of streams) {
        assert.deepEqual([stdout, data], [whole.stdout, rows], format);
      }
    }
  }
});

Deno.test("items go through the template one by one, or become table rows", async () => {
  function* handler() {
    const row = { n: 0 };
    while (row.n++ < 2) yield row;
  }
  assert.equal((await go({ handler, inlineTemplate: "<{{ n }}>" })).stdout, "<1>\n<2>\n");
  assert.equal((await go({ handler }, ["--output", "ndjson"])).stdout, '{"n":1}\n{"n":2}\n');
  const table = { border: "ascii", columns: [{ key: "n", width: 3, footer: (all) => all.length }] };
  assert.equal(
    (await go({ handler, table })).stdout,
    "+-----+\n|   n |\n+-----+\n|   1 |\n|   2 |\n+-----+\n|   2 |\n+-----+\n",
  );
});

Deno.test("an item appears while the generator still waits for the next", async () => {
  for (const mode of ["text", "csv", "ndjson"]) {
    const host = memoryHost({});
    const shown = () =>
      host.written.stdout.map((bytes) => new TextDecoder().decode(bytes)).join("");
    const handler = async function* () {
      for (const word of ["first", "second"]) {
        yield { word };
        await until(() => shown().includes(word));
      }
    };
    assert.equal(await runOn(host, { handler }, ["--output", mode]), 0);
  }
});

Deno.test("a field that first comes after the header is reported, and a late long value is whole", async () => {
  const rows = [...Array(1000).fill({ a: 1 }), { a: "x".repeat(50), late: 1 }, { late: 2 }];
  for (const mode of ["csv", "text"]) {
    const { stdout, warnings } = await go({ handler: () => rows.values() }, ["--output", mode]);
    assert.deepEqual(warnings, ['The field "late" first came after the header, and has no column']);
    assert(stdout.includes("x".repeat(50)));
  }
});

Deno.test("a reader that does not read holds the generator back; one that leaves ends it", async () => {
  let [made, wasAborted, fail] = [0, undefined, undefined];
  const host = { ...memoryHost({}), write: () => new Promise((_, reject) => fail = reject) };
  const handler = function* (_, { signal }) {
    try {
      while (true) yield { n: made++ };
    } finally {
      wasAborted = signal.aborted;
    }
  };
  const running = runOn(host, { handler }, ["--output", "ndjson"]);
  await until(() => fail);
  await pause(100);
  assert(made < 20_000, `${made} items were made`);
  fail(Object.assign(new Error(), { code: "EPIPE" }));
  assert.deepEqual([await running, wasAborted, host.written.stderr], [0, true, []]);
});

Deno.test("a failure in mid-stream keeps the items so far, and leaves the document open", async () => {
  function* handler() {
    yield 1;
    throw new Error("boom");
  }
  const { code, stdout, stderr } = await go({ handler }, ["--output", "json"]);
  assert.deepEqual([code, stdout, JSON.parse(stderr).kind], [1, "[\n  1", "handler"]);
  const bad = await go({ handler: () => [{ a: 1 }, {}].values(), inlineTemplate: "{{ a }}" });
  assert.deepEqual([bad.code, bad.stdout], [1, "1\n"]);
});

Deno.test("--limit ends an endless generator, and hooks see each item", async () => {
  function* handler() {
    for (let n = 0;; n++) yield { n };
  }
  const hooks = { onData: ({ n }) => ({ n: n * 10 }), onOutput: (text) => text.toUpperCase() };
  const words = ["--where", "n>0", "--offset", "1", "--limit", "2", "--output", "ndjson"];
  assert.equal(
    (await go({ handler, hooks, query: { n: "number" } }, words)).stdout,
    '{"N":20}\n{"N":30}\n',
  );
});

import assert from "node:assert/strict";
import * as fc from "fast-check";
import { stdinInput } from "../../host/input.ts";
import { memoryHost } from "../../host/memory.ts";
import { go } from "../support/app.ts";
import { holds } from "../support/property.ts";
import { savedForms } from "../support/render.ts";

Deno.test("lines are the same in any encoding, wherever the chunks end", () =>
  holds(
    fc.constantFrom(...Object.values(savedForms("café\n\nplain\nthé"))),
    fc.integer({ min: 1, max: 9 }),
    async (bytes, size) => {
      let at = 0;
      const read = () =>
        Promise.resolve(at < bytes.length ? bytes.subarray(at, at += size) : undefined);
      const input = stdinInput({ ...memoryHost({}), read }, (wait) => wait);
      assert.deepEqual(await Array.fromAsync(input.lines()), ["café", "", "plain", "thé"]);
    },
  ));

Deno.test("one line in Windows-1252 leaves its UTF-8 neighbours whole", async () => {
  const stdin = Uint8Array.of(0xc3, 0xa9, 10, 0xe9, 10, 0xc3, 0xa9, 10);
  assert.deepEqual(
    (await go({ handler: (_, ctx) => Array.fromAsync(ctx.stdin.lines()) }, [], { stdin })).data,
    ["é", "é", "é"],
  );
});

Deno.test("ctx.open() reads a file, or says why it cannot", async () => {
  const handler = (_, ctx) => ctx.open("in.txt").text();
  assert.equal((await go({ handler }, [], { files: { "in.txt": "\ufeffhi" } })).data, "hi");
  assert.match((await go({ handler })).stderr, /Cannot read "in.txt": no such file/);
});

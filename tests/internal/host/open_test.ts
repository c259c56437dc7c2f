import assert from "node:assert/strict";
import { command, StandoutError } from "@standout/core";
import { go } from "../../support/app.ts";

const READS = [
  (input) => input.text(),
  (input) => input.bytes(),
  (input) => Array.fromAsync(input.lines()),
];

Deno.test("ctx.open() never throws, and each way to read rejects with a code", async () => {
  const files = { "folder/a": "" };
  for (const [path, code] of [["nope", "ENOENT"], ["", "ENOENT"], ["folder", "EISDIR"]]) {
    for (const read of READS) {
      const handler = (_, ctx) =>
        read(ctx.open(path)).catch((
          error,
        ) => [error instanceof StandoutError, error.code, error.cause.code]);
      assert.deepEqual((await go({ handler }, [], { files })).data, [true, code, code]);
      assert.deepEqual(await command({ name: "go", handler }).run({}, { files }), [
        true,
        code,
        code,
      ]);
    }
  }
});

Deno.test("a missing file that is never read is no failure", async () => {
  const { code, data } = await go({ handler: (_, ctx) => [ctx.open("nope").size] });
  assert.deepEqual([code, data], [0, [undefined]]);
});

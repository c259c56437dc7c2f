import assert from "node:assert/strict";
import { programOf } from "../../cli/program/program.ts";
import { toolsOf } from "../../mcp/schema.ts";
import { SizeLimit } from "../../mcp/size_limit.ts";
import { appWith } from "../support/app.ts";

Deno.test("the advice on a text that was cut names no input that only lists have", () => {
  const program = programOf(appWith({ effect: "read" }).build());
  const limit = new SizeLimit(toolsOf(program)[0], { input: {}, maxBytes: 10, program });
  const { cut } = limit.fit({ data: "x".repeat(100) });
  assert.match(cut.message, /Ask for less with narrower arguments/);
});

Deno.test("the advice on an item that is too large never asks for a limit of 0", () => {
  const program = programOf(appWith({ effect: "read", query: { id: "number" } }).build());
  const advice = (limit) =>
    new SizeLimit(toolsOf(program)[0], { input: { limit }, maxBytes: 10, program })
      .fit({ data: [], items: ["x".repeat(100)], replace: (items) => items }).cut.message;
  assert.match(advice(1), /call again with "offset": 1\./);
  assert.match(advice(3), /call again with "offset": 1 and "limit": 2\./);
});

Deno.test("data of exactly the limit is whole, and one byte more is cut", () => {
  const program = programOf(appWith({ effect: "read", query: { id: "number" } }).build());
  const limitOf = (maxBytes) =>
    new SizeLimit(toolsOf(program)[0], { input: { offset: 5 }, maxBytes, program });
  const list = { data: [1, 2, 3], items: [1, 2, 3], replace: (items) => items };
  const cases = [
    [list, 7, [1, 2]],
    [{ data: { a: 1 } }, 7, null],
    [{ data: "ab😀" }, 8, "ab"],
  ];
  for (const [result, size, shorter] of cases) {
    assert.deepEqual(limitOf(size).fit(result), { data: result.data, cut: undefined });
    assert.deepEqual(limitOf(size - 1).fit(result).data, shorter);
  }
  assert.equal(limitOf(6).fit(list).cut.nextOffset, 7);
  assert.deepEqual([1, 2, 3].map(limitOf(7).streamOptions().acceptItem), [true, true, true]);
  assert.deepEqual([1, 2, 3].map(limitOf(6).streamOptions().acceptItem), [true, true, false]);
});

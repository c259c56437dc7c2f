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

import assert from "node:assert/strict";
import { typedInput } from "../../../internal/host/typed_input.ts";

/** A terminal on which `early` has been typed. The read that finds nothing waits for `type`. */
function terminal(early, os = "linux") {
  const modes = [];
  const { promise, resolve: type } = Promise.withResolvers();
  const read = () => early.length > 0 ? Promise.resolve(early.shift()) : promise;
  return { ...typedInput(read, { setRaw: (isRaw) => modes.push(isRaw), os }), modes, type };
}

Deno.test("every line that was typed early is discarded, and the answer is not", async () => {
  for (const early of [[], ["y\n"], ["y\n", "y\n", "y"]]) {
    const { discardTypedInput, readTypedLine, type, modes } = terminal(early);
    await discardTypedInput(() => modes.push(`asked, ${early.length} left`));
    const answer = readTypedLine();
    type("n\n");
    assert.deepEqual([await answer, modes], ["n\n", [true, false, "asked, 0 left"]]);
  }
});

Deno.test("input without end does not keep a question from being asked", async () => {
  const early = Array(1000).fill("y\n");
  await terminal(early).discardTypedInput(() => {});
  assert.equal(early.length, 900);
});

Deno.test("on Windows the question comes before each read, and so again after an early line", async () => {
  const early = ["y\r\n"];
  const { discardTypedInput, readTypedLine, type } = terminal(early, "windows");
  const unread = [];
  await discardTypedInput(() => unread.push(early.length));
  type("n\r\n");
  assert.deepEqual([await readTypedLine(), unread], ["n\r\n", [1, 0]]);
});

import assert from "node:assert/strict";
import { typedInput } from "../../../internal/host/typed_input.ts";

/** A terminal on which `early` has been typed. The read that finds nothing waits for `type`. */
function terminal(early) {
  const modes = [];
  const { promise, resolve: type } = Promise.withResolvers();
  const read = () => early.length > 0 ? Promise.resolve(early.shift()) : promise;
  return { ...typedInput(read, (isRaw) => modes.push(isRaw)), modes, type };
}

Deno.test("every line that was typed early is discarded, and the answer is not", async () => {
  for (const early of [[], ["y\n"], ["y\n", "y\n", "y"]]) {
    const { discardTypedInput, readTypedLine, type, modes } = terminal(early);
    await discardTypedInput();
    const answer = readTypedLine();
    type("n\n");
    assert.deepEqual([await answer, modes], ["n\n", [true, false]]);
  }
});

Deno.test("input without end does not keep a question from being asked", async () => {
  const early = Array(1000).fill("y\n");
  await terminal(early).discardTypedInput();
  assert.equal(early.length, 900);
});

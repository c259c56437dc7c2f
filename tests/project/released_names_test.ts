import assert from "node:assert/strict";
import { brokenNames, releasedNames } from "./released_names.ts";

Deno.test("every released name and member is still exported", async () => {
  assert.deepEqual(await brokenNames(releasedNames()), []);
});

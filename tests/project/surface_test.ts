import assert from "node:assert/strict";
import { surface } from "../../scripts/surface.ts";

Deno.test("the public API is the one that api.txt records", async () => {
  assert.equal(await surface(), await Deno.readTextFile(new URL("api.txt", import.meta.url)));
});

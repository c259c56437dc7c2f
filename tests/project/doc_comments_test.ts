// These comments are the pages that JSR shows. examples_test.ts runs their examples.
import assert from "node:assert/strict";
import manifest from "../../deno.json" with { type: "json" };
import { argv, ok, ROOT } from "../support/process.ts";

const isExample = ({ kind, doc }) => kind === "example" && /```ts\n.*^assert[.(]/ms.test(doc);
const isConstant = (name) => /^[A-Z_]+$/.test(name);
const isValue = ({ kind }) => ["function", "class", "variable"].includes(kind);

for (const [name, path] of Object.entries(manifest.exports)) {
  Deno.test(`"${name}" has a module comment, and an example that asserts for each export`, async () => {
    const { nodes } = JSON.parse(await ok(argv`deno doc --quiet --json ${path}`, { cwd: ROOT }));
    const [{ module_doc: comment, symbols }] = Object.values(nodes);
    assert(comment?.doc, `${path} has no module comment`);

    const lacking = symbols
      .filter(({ name, declarations }) => !isConstant(name) && declarations.some(isValue))
      .filter(({ declarations }) =>
        !declarations.some(({ jsDoc }) => jsDoc?.tags?.some(isExample))
      );
    assert.deepEqual(lacking.map(({ name }) => name), []);
  });
}

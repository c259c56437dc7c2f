// Runs the TypeScript examples of the docs and of the doc comments. `deno test --doc` would load the
// library again for each, which takes ten times as long. scripts/checks.ts checks their types.
import assert from "node:assert/strict";
import { readdirSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import manifest from "../../deno.json" with { type: "json" };
import { inFolder, ROOT } from "../support/process.ts";

const filesIn = (path) =>
  statSync(`${ROOT}/${path}`).isDirectory()
    ? readdirSync(`${ROOT}/${path}`).flatMap((name) => filesIn(`${path}/${name}`))
    : [path];

// The tutorial's examples are the files of one project, which tests/install builds.
const files = ["docs", ...manifest.publish.include].flatMap(filesIn)
  .filter((path) => /\.(md|ts)$/.test(path) && path !== "docs/tutorial.md");

const examples = files.flatMap((path) => {
  const text = Deno.readTextFileSync(`${ROOT}/${path}`);
  const withoutStars = path.endsWith(".ts") ? text.replace(/^ *\* ?/gm, "") : text;
  return Array.from(withoutStars.matchAll(/^```ts\n(.*?)^```$/gms), ({ 1: code, index }) => (
    { place: `${path}:${withoutStars.slice(0, index).split("\n").length}`, code }
  ));
});

Deno.test("examples are found in the README, the manual and the doc comments", () => {
  for (const start of ["README.md", "docs/", "cli/"]) {
    assert(examples.some(({ place }) => place.startsWith(start)), start);
  }
});

for (const { place, code } of examples) {
  Deno.test(`the example at ${place} runs`, () =>
    inFolder({ "example.ts": code }, async (folder) => {
      await import(pathToFileURL(`${folder}/example.ts`).href);
      // An example that calls `app.run` must not decide how the tests end.
      Deno.exitCode = 0;
    }));
}

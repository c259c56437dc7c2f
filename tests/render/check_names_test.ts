import assert from "node:assert/strict";
import { argv, inFolder, run } from "../support/process.ts";
import { STANDOUT } from "../support/tool.ts";

/** Each template's name, and how a handler's source writes it. */
const WRITTEN = {
  "double": '"double"',
  "single": "'single'",
  "backtick": "`backtick`",
  "nested": "`${Math.PI ? 'nested' : ''}`",
  "it's": String.raw`'it\'s'`,
  "sub/slash": String.raw`"sub\/slash"`,
  "café": String.raw`'caf\xe9'`,
  "unit": String.raw`"\u0075nit"`,
  "point": String.raw`'\u{70}oint'`,
  "continued": "'contin\\\nued'",
  "extension": "'extension.liquid'",
};

for (const module of ["main.js", "main.ts"]) {
  Deno.test(`check finds a template's name in a handler of ${module}, however it is quoted`, () => {
    const names = [...Object.keys(WRITTEN), "bare", "part"];
    const files = {
      ...Object.fromEntries(names.map((name) => [`t/${name}.liquid`, ""])),
      [module]: `import { App, command } from "@standout/core";
        function handler() {
          // Don't let this apostrophe, the pattern below or \\u{ffffff} hide a name.
          const bare = /["']/.test("a part of it");
          return [${Object.values(WRITTEN).join(", ")}, bare];
        }
        export const app = App.builder({ name: "a" }).templateDir("t")
          .commands(command({ name: "go", handler })).build();`,
    };
    return inFolder(files, async (cwd) => {
      const { stdout } = await run(argv`${STANDOUT} check ${module} --no-types`, {
        cwd,
      });
      assert.deepEqual(stdout.trimEnd().split("\n").map((line) => line.split(". ")[0]), [
        't/bare.liquid:1:1: Unused template "bare"',
        't/part.liquid:1:1: Unused template "part"',
      ]);
    });
  });
}

import assert from "node:assert/strict";
import { bundle } from "../../tool/bundle.ts";
import { inFolder, ok, ROOT } from "../support/process.ts";

const CONFIG = JSON.stringify({ links: [ROOT], nodeModulesDir: "none" });
/** Words that only each library's own code holds. */
const MARKS = { liquid: "memoryLimit", yaml: "YAMLException", css: "bad-url-token" };

/** Bundles `main.ts`, and gives a function that runs it and tells which libraries that loaded. */
async function built(folder) {
  const { main } = await bundle({ entry: "main.ts", outDir: "out", cwd: folder });
  for (const { name } of Deno.readDirSync(`${folder}/out`)) {
    const code = Deno.readTextFileSync(`${folder}/out/${name}`);
    const held = Object.keys(MARKS).filter((library) => code.includes(MARKS[library]));
    const reports = held.map((library) => `\nconsole.error("${library}");`).join("");
    Deno.writeTextFileSync(`${folder}/out/${name}`, code + reports);
  }
  return async (words) => {
    const stdout = await ok(`deno run -q --no-config ${main} ${words} 2> loaded`, { cwd: folder });
    const lines = Deno.readTextFileSync(`${folder}/loaded`).split("\n").filter(Boolean);
    return { stdout, loaded: [...new Set(lines)].sort().join(" ") };
  };
}

const app = (more) =>
  `import { App, listView } from "@standout/core";
  await App.builder({ name: "app", flags: { template: true } })
    .command("plain", () => ({ a: 1 }))
    .command("list", () => listView([{ a: 1 }]))
    .command("shown", () => ({ a: 1 }), "[title]{{ a }}[/title]")${more}.build().run();`;

Deno.test("a bundled app loads Liquid and YAML only in the runs that need them", () =>
  inFolder({ "deno.json": CONFIG, "main.ts": app("") }, async (folder) => {
    const run = await built(folder);
    assert.equal((await run("--help")).loaded, "");
    assert.deepEqual(await run("plain"), { stdout: "a  1\n", loaded: "" });
    assert.deepEqual(await run("shown --output ndjson"), { stdout: '{"a":1}\n', loaded: "" });
    assert.deepEqual(await run("shown --output yaml"), { stdout: "a: 1\n", loaded: "yaml" });
    assert.deepEqual(await run("shown"), { stdout: "1\n", loaded: "liquid" });
    assert.deepEqual(await run("list"), { stdout: "a\n1\n", loaded: "liquid" });
    assert.deepEqual(await run("plain --template '{{ a }}'"), { stdout: "1\n", loaded: "liquid" });
  }));

Deno.test("a bundled app loads the parser of its own kind of stylesheet", async () => {
  for (
    const [sheet, loaded] of [["title: red", "liquid yaml"], [
      ".title { color: red }",
      "css liquid",
    ]]
  ) {
    await inFolder(
      { "deno.json": CONFIG, "main.ts": app(`.styles({ default: "${sheet}" })`) },
      async (folder) => {
        const run = await built(folder);
        assert.deepEqual(await run("shown --color"), { stdout: "\x1b[31m1\x1b[0m\n", loaded });
      },
    );
  }
});

Deno.test("the synchronous functions work in a bundle, however they are imported", async () => {
  const use = 'console.log(render("{{ 1 }}", {}, Theme.fromYaml("a: red")));';
  const imports = [
    'import { render, Theme } from "@standout/core";',
    'import * as all from "@standout/core"; const { render, Theme } = all;',
    'const { render, Theme } = await import("@standout/core");',
  ];
  for (const line of imports) {
    await inFolder({ "deno.json": CONFIG, "main.ts": line + use }, async (folder) => {
      assert.equal((await (await built(folder))("")).stdout, "1\n");
    });
  }
});

import assert from "node:assert/strict";
import { bundle } from "../../tool/build/bundle.ts";
import { inFolder, ok, ROOT, sh } from "../support/process.ts";

const CONFIG = JSON.stringify({ links: [ROOT], nodeModulesDir: "none" });
/** Words that only each library's own code holds. */
const MARKS = { liquid: "memoryLimit", yaml: "YAMLException", css: "bad-url-token" };

const librariesIn = (code) => Object.keys(MARKS).filter((library) => code.includes(MARKS[library]));

/** Bundles `main.ts`, and gives a function that runs it and tells what that loaded. */
async function built(folder, labelsOf = librariesIn) {
  await bundle({ entry: "main.ts", outDir: "out/lib", cwd: folder });
  return watched(folder, labelsOf);
}

function watched(folder, labelsOf = librariesIn) {
  for (const { name } of Deno.readDirSync(`${folder}/out/lib`)) {
    const code = Deno.readTextFileSync(`${folder}/out/lib/${name}`);
    const reports = labelsOf(code, name).map((label) => `\nconsole.error("${label}");`).join("");
    Deno.writeTextFileSync(`${folder}/out/lib/${name}`, code + reports);
  }
  return async (words) => {
    const line = `deno run -qR --no-config out/lib/main.js ${words} 2> loaded`;
    const stdout = await ok(line, { cwd: folder });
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

Deno.test("the code that every run needs is merged, so that a run loads few files", () =>
  inFolder({ "deno.json": CONFIG, "main.ts": app("") }, async (folder) => {
    const run = await built(folder, (_, name) => [name]);
    assert.equal((await run("plain")).loaded.split(" ").length, 2);
    for (const words of ["--help", "shown"]) {
      const { loaded } = await run(words);
      assert(loaded.split(" ").length <= 4, loaded);
    }
  }));

Deno.test("a shared module may await an on-demand one at its top level", () =>
  inFolder({
    "deno.json": CONFIG,
    "main.ts": `import { first } from "./shared.ts";
      console.log(first, (await import("./second.ts")).second);`,
    "shared.ts": 'export const { first } = await import("./first.ts");',
    "first.ts": "export const first = 1;",
    "second.ts": 'import { first } from "./shared.ts"; export const second = first + 1;',
  }, async (folder) => assert.equal((await (await built(folder))("")).stdout, "1 2\n")));

Deno.test("an on-demand module may start with a #! line", () =>
  inFolder({
    "deno.json": CONFIG,
    "main.ts": 'import { a } from "./a.ts"; console.log(a, (await import("./b.ts")).b);',
    "a.ts": "export const a = [1].length;",
    "b.ts": '#!/usr/bin/env deno\nimport { a } from "./a.ts"; export const b = a + 1;',
  }, async (folder) => assert.equal((await (await built(folder))("")).stdout, "1 2\n")));

const BUILD = `deno run -qA ${ROOT}/tool/mod.ts build main.ts --out out`;

const exported = (calls) =>
  `import { App } from "@standout/core";
  export const app = App.builder({ name: "app" }).command("shown", () => 1, "[total]a[/total]")
    ${calls}.build();
  if (import.meta.main) await app.run();`;

Deno.test("a built app paints as its source does, and loads no stylesheet parser", async () => {
  const sheets = [
    "count: { fg: '#ff8800', bold: true, light: { fg: 4, bold: false } }\ntotal: count",
    ".count { color: light-dark(blue, #f80); background: none } .total { composes: count }",
  ];
  for (const sheet of sheets) {
    const main = exported(`.styles({ default: ${JSON.stringify(sheet)} })`);
    await inFolder({ "deno.json": CONFIG, "main.ts": main }, async (cwd) => {
      await ok(BUILD, { cwd });
      const inMode = (mode, file) =>
        ok(`STANDOUT_COLOR_MODE=${mode} deno run -qE ${file} shown --color`, { cwd });
      const [light, dark] = [await inMode("light", "main.ts"), await inMode("dark", "main.ts")];
      assert.notEqual(light, dark);
      assert.equal(await inMode("light", "out/lib/main.js"), light);
      assert.equal(await inMode("dark", "out/lib/main.js"), dark);
      assert.equal((await watched(cwd)("shown --color")).loaded, "liquid");
    });
  }
});

Deno.test("a built app parses a stylesheet whose text has changed since the build", () =>
  inFolder({
    "deno.json": CONFIG,
    "theme.css": ".total { color: red }",
    "main.ts": exported('.styles({ default: Deno.readTextFileSync("theme.css") })'),
  }, async (cwd, write) => {
    await ok(BUILD, { cwd });
    write("theme.css", ".total { color: green }");
    const expected = { stdout: "\x1b[32ma\x1b[0m\n", loaded: "css liquid" };
    assert.deepEqual(await watched(cwd)("shown --color"), expected);
  }));

Deno.test("a built app checks commands that differ from those that it was built with", () =>
  inFolder({
    "deno.json": CONFIG,
    "main.ts": exported(
      '.styles({ default: "total: red" }).command(Deno.env.get("ALIAS") ?? "other", () => 2)',
    ),
  }, async (cwd) => {
    await ok(`${BUILD} --allow env`, { cwd });
    assert.equal(await ok("ALIAS=mine out/bin/app mine", { cwd }), "2\n");
    const { code, stderr } = await sh("ALIAS=shown out/bin/app shown", { cwd });
    assert.equal(code, 1);
    assert.match(stderr, /has two commands called "shown"/);
  }));

Deno.test("an import for its effects still runs first, and costs the split only if it has to", () =>
  inFolder({
    "deno.json": CONFIG,
    "setup.ts": 'globalThis.address = "set";',
    "store.ts": 'export const address = globalThis.address ?? "not set";',
    "handler.ts": 'import { address } from "./store.ts"; export default () => address;',
  }, async (cwd, write) => {
    const main = (handler) =>
      `import "./setup.ts";
      import { App, lazy } from "@standout/core";
      import { address } from "./store.ts";
      export const app = App.builder({ name: "app", about: address }).command("show", ${handler}).build();
      if (import.meta.main) await app.run();`;
    const fileCount = () => Array.from(Deno.readDirSync(`${cwd}/out/lib`)).length;

    write("main.ts", main('lazy(() => import("./handler.ts"))'));
    assert.match((await sh(BUILD, { cwd })).stderr, /one file.*"store.ts".*"\.\/setup.ts"/s);
    assert.equal(await ok("out/bin/app show --output yaml", { cwd }), "set\n");

    write("main.ts", main("() => address"));
    assert.equal((await sh(BUILD, { cwd })).stderr, "");
    assert.equal(await ok("out/bin/app show", { cwd }), "set\n");
    assert(fileCount() > 10);
  }));

Deno.test("an app's folder is not taken for the library's package of the same name", () =>
  inFolder(
    {
      "deno.json": CONFIG,
      "setup.ts": 'globalThis.address = "set";',
      "entities/store.ts": 'export const address = globalThis.address ?? "not set";',
      "later.ts": 'export { address } from "./entities/store.ts";',
      "main.ts": `import "./setup.ts";
      import { address } from "./entities/store.ts";
      import { App } from "@standout/core";
      console.log(typeof App, address, (await import("./later.ts")).address);`,
    },
    async (folder) => assert.equal((await (await built(folder))("")).stdout, "function set set\n"),
  ));

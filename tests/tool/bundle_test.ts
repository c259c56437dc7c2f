// A built app does what its source does.
import assert from "node:assert/strict";
import { argv, inFolder, ok, ROOT_URL, run } from "../support/process.ts";
import { launcher, linkedTest, STANDOUT } from "../support/tool.ts";

const BUILD = argv`${STANDOUT} build main.ts --no-types --out out`;
const manifest = (more = {}) =>
  JSON.stringify({ links: [ROOT_URL], nodeModulesDir: "none", ...more });

const AWKWARD_APP = {
  "deno.jsonc": `// Comments are allowed.\n${manifest({ unstable: ["kv", "fmt-sql"] })}`,
  "setup.ts": 'globalThis.address = "set"; export const isReady = true;',
  "store.ts": 'export const address = globalThis.address ?? "not set";',
  "first.ts": "#!/usr/bin/env deno\nexport const first = 1;",
  "awaiting.ts": 'export const { first } = await import("./first.ts");',
  "order.ts": `import { address } from "./store.ts"; import { first } from "./awaiting.ts";
    export default () => [address, first];`,
  "circle.ts": 'import { app } from "./main.ts"; export default () => typeof app;',
  "theme.css": ".total { color: light-dark(blue, #f80) }",
  "main.ts": `#!/usr/bin/env -S deno run
    import { isReady } from "./setup.ts";
    import { address } from "./store.ts";
    import { App, lazy, render, Theme } from "@standout/core";
    class NotFound extends Error {}
    function findUser() {}
    if (Deno.args[0] === undefined || Deno.args[0] === "--help") setInterval(() => {}, 1000);
    export const app = App.builder({ name: "deno deploy", about: address + isReady })
      .styles({ default: Deno.readTextFileSync("theme.css") })
      .command("names", () => [new NotFound().constructor.name, findUser.name])
      .command("order", lazy(() => import("./order.ts")))
      .command("circle", lazy(() => import("./circle.ts")))
      .command("kv", () => typeof Deno.openKv)
      .command("sync", () => render("{{ 1 }}", {}, Theme.fromYaml("a: red")))
      .command("shown", () => 1, "[total]a[/total]")
      .command(Deno.env.get("ALIAS") ?? "other", () => 2)
      .build();
    if (import.meta.url === Deno.mainModule) app.run();`,
};

linkedTest(
  "an awkward app is built without a warning, and runs as its source does",
  (t) =>
    inFolder(AWKWARD_APP, async (cwd, write) => {
      const built = await run(argv`${BUILD} --allow env --allow read`, { cwd });
      assert.deepEqual([built.code, built.stderr], [0, ""]);
      const app = launcher(`${cwd}/out/bin/deno-deploy`);
      const runBuilt = (words, env) => run([...app, ...words.split(" ")], { cwd, env });
      const data = async (name) => JSON.parse((await runBuilt(`${name} --output json`)).stdout);

      await t.step(
        "classes and functions keep their names",
        async () => assert.deepEqual(await data("names"), ["NotFound", "findUser"]),
      );
      await t.step(
        "modules run in the order of the source",
        async () => assert.deepEqual(await data("order"), ["set", 1]),
      );
      await t.step(
        "a lazy handler may import the module that runs the app",
        async () => assert.equal(await data("circle"), "object"),
      );
      await t.step(
        "unstable features are on",
        async () => assert.equal(await data("kv"), "function"),
      );
      await t.step(
        "the synchronous functions work",
        async () => assert.equal(await data("sync"), "1"),
      );

      await t.step("a stylesheet is read at each run", async () => {
        for (const mode of ["light", "dark"]) {
          const env = { STANDOUT_COLOR_MODE: mode };
          const fromSource = await ok(argv`deno run -qRE main.ts shown --color`, { cwd, env });
          assert.equal((await runBuilt("shown --color", env)).stdout, fromSource);
        }
        write("theme.css", ".total { color: green }");
        assert.equal((await runBuilt("shown --color")).stdout, "\x1b[32ma\x1b[0m\n");
      });

      await t.step("its set-up is checked at each run", async () => {
        assert.equal((await runBuilt("mine", { ALIAS: "mine" })).stdout, "2\n");
        const { code, stderr } = await runBuilt("shown", { ALIAS: "shown" });
        assert.equal(code, 1);
        assert.match(stderr, /has two commands called "shown"/);
      });

      await t.step("its completions are for the name of the executable", () => {
        const script = Deno.readTextFileSync(
          `${cwd}/out/share/bash-completion/completions/deno-deploy`,
        );
        assert.match(script, /^complete .* '?deno-deploy'?$/m);
      });
    }),
);

const appThen = (lines) =>
  `import { App } from "@standout/core";
export const app = App.builder({ name: "app" }).command("go", () => 1).build();
${lines}`;

linkedTest("the build names each place that needs a file beside the source", () =>
  inFolder({
    "deno.json": manifest(),
    "fonts/package.json": '{ "name": "fonts", "version": "1.0.0" }',
    "fonts/LICENSE": "Free.",
    "fonts/index.js": 'export const a = () => __dirname + "/a";\nexport const b = () => __dirname;',
    "main.ts": appThen(`export * from "./fonts/index.js";
export const work = () => new Worker(new URL("./worker.ts", import.meta.url));
export const load = (name) => import(name);
export const read = () => Deno.readTextFile(new URL("./a.txt", import.meta.url));
if (import.meta.main) await app.run();`),
  }, async (cwd) => {
    const { code, stderr } = await run(BUILD, { cwd });
    assert.equal(code, 0, stderr);
    assert.deepEqual(stderr.trimEnd().split("\n").map((line) => line.split(". ")[0]).sort(), [
      "warning: fonts 1.0.0, index.js:1 uses __dirname",
      "warning: main.ts:4 uses new Worker",
      "warning: main.ts:5 uses import() with a computed name",
      "warning: main.ts:6 uses import.meta.url",
    ]);
  }));

linkedTest("a module that fails before it runs its app is built, with a warning", () =>
  inFolder({
    "deno.json": manifest(),
    "main.ts": appThen(`if (import.meta.main) {
      if (!Deno.env.get("APP_TOKEN")) Deno.exit(3);
      await app.run();
    }`),
  }, async (cwd) => {
    const { stderr } = await run(argv`${BUILD} --allow env`, { cwd });
    assert.match(stderr, /ended with status 3 before it ran its app/);
    const app = launcher(`${cwd}/out/bin/app`);
    assert.equal(await ok([...app, "go"], { cwd, env: { APP_TOKEN: "1" } }), "1\n");
  }));

linkedTest("check ends although the module leaves a timer and a program running", () =>
  inFolder({
    "deno.json": manifest(),
    "main.ts": appThen(`setInterval(() => {}, 1000);
      // Windows cannot remove the test's folder while a program runs in it.
      const options = { args: ["eval", "setTimeout(() => {}, 5000)"], cwd: "/", stderr: "null" };
      new Deno.Command(Deno.execPath(), options).spawn();
      console.log("[noise]");`),
  }, async (cwd) => {
    const stdout = await ok(argv`${STANDOUT} check main.ts --output json`, {
      cwd,
    });
    assert.deepEqual(JSON.parse(stdout), []);
  }));

Deno.test("check says so when a module ends the process as it loads", () =>
  inFolder({ "main.ts": "Deno.exit(0);" }, async (cwd) => {
    const { code, stderr } = await run(argv`${STANDOUT} check main.ts`, { cwd });
    assert.equal(code, 1);
    assert.match(stderr, /Cannot load "main.ts": it ended the process, with status 0/);
  }));

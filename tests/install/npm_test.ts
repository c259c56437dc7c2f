// The npm package, on the versions that docs/install.md states. All of them install from npm.
import assert from "node:assert/strict";
import manifest from "../../deno.json" with { type: "json" };
import { ok, sh } from "../support/process.ts";
import { APP, testWithNpm, withLibrary, works } from "./support.ts";

const OLDEST_DENO = "deno@2.8.0";
const OLDEST_NODE = "node@20.19.0";
const NEWEST_NODE = "node@26.10.0";
const BUN = "bun@1.5.0";
const TYPESCRIPTS = ["typescript@5.4.2", "typescript@5.9"];

const INSTALL = "install --no-audit --no-fund --prefer-offline";

/** The same app as CommonJS. */
const REQUIRING_APP = APP.replace(/^import (.*) from (".*");/gm, "const $1 = require($2);")
  .replace("await App", "App");

const COMPARE_EXPORTS = `import assert from "node:assert/strict";
const seen = new Map();
let shared = 0;
for (const path of ${JSON.stringify(Object.keys(manifest.exports))}) {
  for (const [name, value] of Object.entries(await import("@standout/core" + path.slice(1)))) {
    if (seen.has(name)) {
      assert.equal(value, seen.get(name), name);
      shared++;
    }
    seen.set(name, value);
  }
}
assert(shared > 10);
assert.equal(seen.get("Theme").name, "Theme");
`;

const MCP_APP = `import { App, command } from "@standout/core";
import { mcp } from "@standout/core/mcp";
await App.builder({ name: "small" })
  .commands(command({ name: "greet", handler: () => "hello" }), mcp())
  .build().run();
`;

const FILES = {
  "app/typed.ts": `import { App, outcome } from "@standout/core";
    import type { Topic } from "@standout/core/topics";
    export const app = App.builder({ name: "a" })
      .command("go", () => outcome.data({ topic: {} as Topic }), "{{ topic.nmae }}").build();`,
  "app/main.js": APP,
  "app/main.ts": APP,
  "app/main.cjs": REQUIRING_APP,
  "app/wrong.ts": APP.replace("toUpperCase", "toFixed"),
  "app/without_await.js": APP.replace("await App", "App"),
  "app/compare.js": COMPARE_EXPORTS,
  "app/mcp.js": MCP_APP,
  "app/package.json": '{ "type": "module" }',
};

/** Installs a runtime, and gives the path of its program. */
async function runtime(name, cwd) {
  const print = name.startsWith("deno") ? "eval -p 'Deno.execPath()'" : "-p process.execPath";
  return (await ok(`npx -y --prefer-offline ${name} ${print}`, { cwd })).trim();
}

async function hasNoDependencies(cwd) {
  assert.equal(await ok("ls node_modules", { cwd }), "@standout\n");
  const licences = await ok("cat node_modules/@standout/core/LICENSES-BUNDLED.txt", { cwd });
  const version = manifest.imports.liquidjs.split("@")[1];
  assert(licences.includes(`==== liquidjs ${version} ====`));
  assert.match(licences, /Permission is hereby granted/);
}

testWithNpm("the tarball of npm pack", (t) =>
  withLibrary(FILES, async (folder, cwd) => {
    await ok("npm pack --pack-destination ..", { cwd: `${folder}/lib` });
    await ok(`npm ${INSTALL} ../standout-core-${manifest.version}.tgz`, { cwd });

    await t.step("installs no other package, and has the licences of those in it", () =>
      hasNoDependencies(cwd));

    await t.step("has one copy of each class for all export paths", async () => {
      await ok("node compare.js", { cwd });
    });

    for (const name of [OLDEST_NODE, NEWEST_NODE, BUN]) {
      await t.step(`runs on ${name}, imported or required`, async () => {
        const program = await runtime(name, folder);
        await works(`${program} main.js`, cwd);
        assert.equal(await ok(`${program} main.cjs greet`, { cwd }), "WORLD 日\n");
      });
    }

    await t.step("runs on Deno, with no permission", async () => {
      await works("deno run -q --no-prompt main.ts", cwd);
      await works(`${await runtime(OLDEST_DENO, folder)} run -q --no-prompt main.ts`, cwd);
    });

    await t.step("writes a file and ends quietly on a closed pipe under Node", async () => {
      await ok("node main.js greet --output-file out.txt && grep -q WORLD out.txt", { cwd });
      assert.equal(await ok("(yes || true) | node main.js echo | head -1", { cwd }), "y\n");
    });

    await t.step("goes into esbuild's default output for Node", async () => {
      await ok(
        "npx -y --prefer-offline esbuild@0.28.2 without_await.js --bundle --platform=node --outfile=../bundle.cjs",
        { cwd },
      );
      await works("node bundle.cjs", folder);
    });

    for (const name of TYPESCRIPTS) {
      await t.step(`has types with which ${name} refuses only a wrong use`, async () => {
        const { stdout } = await sh(
          `npx -y --prefer-offline -p ${name} tsc --noEmit --strict --module nodenext --target es2022 main.ts wrong.ts`,
          { cwd },
        );
        assert.match(stdout, /^wrong\.ts.*'toFixed' does not exist on type 'string'.*\n$/);
      });
    }

    await t.step("has the standout command, for Deno to run", async () => {
      await ok("mkdir views && echo hi > views/a.liquid", { cwd });
      await ok("deno run -qA npm:@standout/core/tool embed views --inline --out views.js", { cwd });
      const print = "import('./views.js').then((views) => console.log(views.default))";
      assert.equal(await ok(`node -e "${print}"`, { cwd }), "{ 'a.liquid': 'hi\\n' }\n");
    });

    await t.step("has its templates checked against types from node_modules", async () => {
      const { stdout } = await sh("deno run -qA npm:@standout/core/tool check typed.ts", { cwd });
      assert.match(stdout, /^typed\.ts:4:\d+: Unknown field "nmae" of Topic\. Did you mean "name"/);
      await hasNoDependencies(cwd);
    });

    await t.step("needs the MCP SDK only to serve", async () => {
      assert.match(await ok("node mcp.js greet", { cwd }), /hello/);
      const sdk = manifest.imports["@modelcontextprotocol/server"].replace("npm:", "");
      await ok(`npm ${INSTALL} ${sdk}`, { cwd });
      await ok("node mcp.js mcp", { cwd });
    });
  }));

testWithNpm(
  "npm 12 installs it from a git URL, with --allow-git",
  () =>
    withLibrary(FILES, async (folder, cwd) => {
      const npm = `npx -y --prefer-offline -p ${NEWEST_NODE} -p npm@12 npm`;
      await ok(`${npm} ${INSTALL} --allow-git=root git+file://${folder}/lib`, { cwd });
      await hasNoDependencies(cwd);
      await works("node main.js", cwd);
    }),
);

testWithNpm("the oldest Deno runs the source", () =>
  withLibrary(
    { "app/main.ts": APP, "app/deno.json": '{ "links": ["../lib"], "nodeModulesDir": "auto" }' },
    async (folder, cwd) =>
      works(`${await runtime(OLDEST_DENO, folder)} run -q --no-prompt main.ts`, cwd),
  ));

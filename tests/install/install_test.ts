// Each way to install is tried from a folder outside the checkout, by running a small app.
import assert from "node:assert/strict";
import manifest from "../../deno.json" with { type: "json" };
import { inFolder, ok, ROOT } from "../support/process.ts";
import { testWith } from "../support/systems.ts";
import { APP, testWithGit, withLibrary, works } from "./support.ts";

testWithGit(
  "Deno uses a fresh clone through links, and installs the tool from it",
  () =>
    withLibrary(
      { "app/main.ts": APP, "app/deno.json": '{ "links": ["../clone"] }' },
      async (folder, app) => {
        await ok("git clone -q lib clone", { cwd: folder });
        await works("deno run -q --no-prompt main.ts", app);
        await ok(
          `deno install -g -A --root ${folder}/home -n standout --config clone/deno.json clone/tool/mod.ts`,
          { cwd: folder },
        );
        const env = { PATH: `${folder}/home/bin:${await ok('printf %s "$PATH"')}` };
        await ok("standout new fresh", { cwd: folder, env });
        assert.equal(
          await ok("standout check main.ts && deno task -q dev hello", {
            cwd: `${folder}/fresh`,
            env,
          }),
          "No faults (1 template checked against types)\nHello, world!\n",
        );
      },
    ),
);

testWith("a Unix shell")(
  "the library works when it is served over HTTP, with its import map",
  async () => {
    const server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      async ({ url }) => {
        const body = await Deno.readFile(ROOT + new URL(url).pathname);
        return new Response(body, { headers: { "content-type": "application/typescript" } });
      },
    );
    const host = `127.0.0.1:${server.addr.port}`;
    const own = Object.entries(manifest.exports).map((
      [name, path],
    ) => [`@standout/core${name.slice(1)}`, new URL(path, `http://${host}`)]);
    const config = JSON.stringify({
      imports: { ...manifest.imports, ...Object.fromEntries(own) },
      lock: false,
    });
    await inFolder(
      { "main.ts": APP, "deno.json": config },
      (app) => works(`deno run -q --allow-import=${host} --reload=http://${host} main.ts`, app),
    )
      .finally(() => server.shutdown());
  },
);

testWithGit(
  "a bundle runs elsewhere with its sources gone, and with no permission",
  () =>
    withLibrary({ "app/.keep": "" }, async (folder, app) => {
      await ok(
        `deno run -qA lib/tool/mod.ts new source && cd source && deno bundle --quiet -o ../app/bundle.js main.ts`,
        { cwd: folder },
      );
      await ok("rm -rf lib source", { cwd: folder });
      const run = (words) => ok(`deno run --no-prompt bundle.js ${words}`, { cwd: app });
      assert.equal(await run("hello --color always"), "Hello, \x1b[1;36mworld\x1b[0m!\n");
      assert.match(await run("help scripting"), /^Use from scripts\n/);
    }),
);

testWithGit(
  "the README's demo shows the sample, and leaves the checkout clean",
  () =>
    withLibrary({}, async (folder) => {
      assert.match(
        await ok("deno task -q demo", { cwd: `${folder}/lib` }),
        /│ Task .*4 tasks, 3 open\n$/s,
      );
      assert.equal(await ok("git status --porcelain --ignored", { cwd: `${folder}/lib` }), "");
    }),
);

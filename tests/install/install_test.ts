// Each way to install is tried from a folder outside the checkout, by running a small app.
import assert from "node:assert/strict";
import manifest from "../../deno.json" with { type: "json" };
import { has, inFolder, ok, ROOT, sh } from "../support/process.ts";

const APP = `import { App, arg, command } from "@standout/core";
import { table } from "@standout/core/tabular";

const greet = command({
  name: "greet",
  about: "Say hello",
  args: { name: arg.string({ short: "n", default: "world" }) },
  inlineTemplate: "[who]{{ name }}[/who] {{ rows }}",
  handler: ({ name }) => ({ name: name.toUpperCase(), rows: table([{ a: "日" }], { header: false }) }),
});
await App.builder({ name: "small" })
  .commands(greet)
  .command("echo", (_, ctx) => ctx.stdin.lines())
  .styles({ default: ".who { color: red }" })
  .topics({ "about.md": "# About\\n\\n*small*" })
  .build().run();
`;

async function works(run, cwd) {
  assert.equal(await ok(`${run} greet -nx`, { cwd }), "X 日\n");
  assert.equal(await ok(`${run} greet --output yaml`, { cwd }), "name: WORLD\nrows: 日\n");
  assert.match(await ok(`${run} --help`, { cwd }), /greet +Say hello/);
  assert.equal(await ok(`${run} help about`, { cwd }), "About\n\nsmall\n");
  assert.equal(await ok(`printf 'a\\nb' | ${run} echo --output ndjson`, { cwd }), '"a"\n"b"\n');
  assert.equal((await sh(`${run} nonsense`, { cwd })).code, 2);
}

/** Runs a test with `lib`, a repository of the files as they are now, beside `app`. */
function withLibrary(files, test) {
  return inFolder(files, async (folder) => {
    const git = "git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false";
    await ok(
      `mkdir -p lib app && tar -C ${ROOT} --exclude=.git --exclude=node_modules --exclude=dist -c . | tar -C lib -x &&
       cd lib && git init -q && git add -A && ${git} commit -qm copy`,
      { cwd: folder },
    );
    await test(folder, `${folder}/app`);
  });
}

const NPM = "npm install --no-audit --no-fund --prefer-offline";
const needsGit = { ignore: !await has("git") };
const needsNpm = { ignore: needsGit.ignore || !await has("npm") };

Deno.test(
  "Deno uses a fresh clone through links, and installs the tool from it",
  needsGit,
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
          "No faults\nHello, world!\n",
        );
      },
    ),
);

Deno.test("the library works when it is served over HTTP, with its import map", async () => {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async ({ url }) => {
    const body = await Deno.readFile(ROOT + new URL(url).pathname);
    return new Response(body, { headers: { "content-type": "application/typescript" } });
  });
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
});

/** TypeScript must accept the app, and refuse a wrong use, or the types have not arrived. */
async function hasTypes(cwd) {
  await ok(`${NPM} typescript@5.9`, { cwd });
  const check = "npx tsc --noEmit --strict --module nodenext --target es2023 main.ts";
  await ok(check, { cwd });
  assert.match(
    (await sh(`sed -i 's/toUpperCase/toFixed/' main.ts && ${check}`, { cwd })).stdout,
    /'toFixed' does not exist on type 'string'/,
  );
}

const NODE_APP = {
  "app/main.js": APP,
  "app/main.ts": APP,
  "app/package.json": '{ "type": "module" }',
};

Deno.test(
  "the tarball installs with npm, and runs under Node and Deno, with its types",
  needsNpm,
  () =>
    withLibrary(NODE_APP, async (folder, app) => {
      await ok("deno pack --quiet --output ../core.tgz", { cwd: `${folder}/lib` });
      await ok(`${NPM} ../core.tgz`, { cwd: app });
      await works("node main.js", app);
      await works("deno run -q main.ts", app);
      await ok("node main.js greet --output-file out.txt && grep -q WORLD out.txt", { cwd: app });
      assert.equal(await ok("(yes || true) | node main.js echo | head -1", { cwd: app }), "y\n");
      await hasTypes(app);
    }),
);

Deno.test(
  "npm installs it from a git URL",
  needsNpm,
  () =>
    withLibrary(NODE_APP, async (folder, app) => {
      await ok(`${NPM} git+file://${folder}/lib`, { cwd: app });
      await works("node main.js", app);
    }),
);

Deno.test(
  "a bundle runs elsewhere with its sources gone, and with no permission",
  needsGit,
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

Deno.test(
  "the README's demo shows the sample, and leaves the checkout clean",
  needsGit,
  () =>
    withLibrary({}, async (folder) => {
      assert.match(
        await ok("deno task -q demo", { cwd: `${folder}/lib` }),
        /│ Task .*4 tasks, 3 open\n$/s,
      );
      assert.equal(await ok("git status --porcelain --ignored", { cwd: `${folder}/lib` }), "");
    }),
);

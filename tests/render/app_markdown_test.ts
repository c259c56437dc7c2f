import assert from "node:assert/strict";
import { App, CliError, command, listView, outcome } from "@standout/core";
import { checkApp, runApp } from "@standout/core/testing";
import manifest from "../../deno.json" with { type: "json" };
import { argv, inFolder, ok, ROOT_URL, run } from "../support/process.ts";

const DATA = { body: "- *a*", part: "part" };
const BODY = "{{ body | markdown }}";
const FIXED = '{{ "- *a*" | markdown }}';

const build = (templates, definition = {}, more = (builder) => builder) =>
  more(App.builder({ name: "app", flags: { template: true } }))
    .commands(command({ name: "go", handler: () => DATA, ...definition }))
    .templates(templates).topics({ "t.txt": "T" }).build();

const stream = function* () {
  yield DATA;
};

const WAYS = {
  "a command's template": [{ go: BODY }],
  "a partial of a partial": [{
    go: '{% include "a" %}',
    a: '{% render "b", body: body %}',
    b: BODY,
  }],
  "a partial named by the data": [{ go: "{% include part %}", part: BODY }],
  "a layout": [{ go: '{% layout "frame" %}', frame: BODY }],
  "a template that the handler picks": [{ other: BODY }, {
    handler: () => outcome.data(DATA, { template: "other" }),
  }],
  "a stream": [{ go: BODY }, { handler: stream }],
  "--template": [{}, {}, ["go", "--template", BODY]],
  "standout/auto": [{ "standout/auto": BODY }],
  "standout/list": [{ "standout/list": FIXED }, { handler: () => listView([]) }],
  "standout/help": [{ "standout/help": FIXED }, {}, ["--help"]],
  "standout/help on stderr": [{ "standout/help": FIXED }, {}, []],
  "standout/topic": [{ "standout/topic": FIXED }, {}, ["help", "t"]],
  "standout/topics": [{ "standout/topics": FIXED }, {}, ["help", "topics"]],
  "standout/error": [{ "standout/error": "{{ message | markdown }}" }, {
    handler: () => Promise.reject(new CliError(DATA.body)),
  }],
};

for (const [way, [templates, definition, words = ["go"]]] of Object.entries(WAYS)) {
  Deno.test(`an app has the markdown filter in ${way}`, async () => {
    const { stdout, stderr } = await runApp(build(templates, definition), words);
    assert.equal(stdout + stderr, "• a\n");
  });
}

Deno.test("a broken partial that is never reached does not fail the run", async () => {
  const app = build({
    go: `{% if false %}{% render "no" %}{% render "bad" %}{% endif %}${BODY}`,
    bad: "{% if %}",
  });
  assert.equal((await runApp(app, ["go"])).stdout, "• a\n");
});

Deno.test("an app's own markdown filter wins", async () => {
  const app = build({ go: BODY }, {}, (builder) => builder.filters({ markdown: () => "mine" }));
  assert.equal((await runApp(app, ["go"])).stdout, "mine\n");
});

Deno.test("checking knows the filter", () => assert.deepEqual(checkApp(build({ go: BODY })), []));

Deno.test("--template pays for Markdown from its budget", async () => {
  const app = build({}, { handler: () => ({ body: "a ".repeat(200_000) }) });
  const { code, stderr } = await runApp(app, ["go", "--template", BODY]);
  assert.equal(code, 2);
  assert.match(stderr, /makes too much text/);
});

Deno.test("preview has the filter", () =>
  inFolder({ "t.liquid": '{% render "p" %}', "p.liquid": FIXED }, async (folder) => {
    assert.equal(
      await ok(argv`deno run -A --quiet tool/mod.ts preview ${folder}/t.liquid`),
      "• a\n",
    );
  }));

Deno.test("only a run that shows Markdown loads marked and entities", () => {
  const telling = (name) =>
    `export * from "${manifest.imports[name.split("/")[0]]}${
      name.slice(name.split("/")[0].length)
    }";
    console.error("loaded ${name}");`;
  const imports = {
    ...manifest.imports,
    marked: "./marked.js",
    "entities/decode": "./entities.js",
  };
  return inFolder({
    "deno.json": JSON.stringify({ imports }),
    "marked.js": telling("marked"),
    "entities.js": telling("entities/decode"),
    "main.ts": `import { App, command } from "${ROOT_URL}/mod.ts";
      import "${ROOT_URL}/cli/mod.ts";
      const handler = () => ({ body: "*a*" });
      await App.builder({ name: "app" })
        .commands(command({ name: "plain", handler }), command({ name: "rich", handler }))
        .templates({ plain: "{{ body }}", rich: "${BODY}", "standout/error": '${FIXED}' })
        .topics({ "t.md": "# A *b* &amp; c" }).build().run();`,
  }, async (folder) => {
    const loaded = async (words) => {
      const { stdout, stderr } = await run(
        argv`deno run --quiet --no-check main.ts ${words.split(" ")}`,
        {
          cwd: folder,
        },
      );
      assert.notEqual(stdout, "", stderr);
      return stderr.split("\n").filter(Boolean).sort();
    };
    for (const words of ["plain", "--help", "help topics", "rich --output json"]) {
      assert.deepEqual(await loaded(words), [], words);
    }
    for (const words of ["rich", "help t"]) {
      assert.deepEqual(await loaded(words), ["loaded entities/decode", "loaded marked"], words);
    }
  });
});

import assert from "node:assert/strict";
import {
  App,
  arg,
  CliError,
  command,
  dispatch,
  flag,
  group,
  lazy,
  listView,
  outcome,
  Style,
  Theme,
} from "@standout/core";
import { checkDefaults } from "../../cli/program/check_slips.ts";
import { programOf } from "../../cli/program/program.ts";
import { ProblemList } from "../../render/check_template.ts";
import { Topic } from "@standout/core/topics";
import { runApp } from "@standout/core/testing";
import { appWith, go } from "../support/app.ts";
import { failure } from "../support/render.ts";
import { screen } from "../support/terminal.ts";

const out = async (app, ...words) => (await runApp(app, words)).stdout;

Deno.test("groups nest, and templates are found by the command's path", async () => {
  const add = command({
    name: "add",
    aliases: ["new"],
    args: { url: arg.string({ positional: true }), force: flag({ short: "f" }) },
    handler: (_, { path, matches, options, state, env }) => ({
      path,
      matches,
      options,
      state,
      home: env("HOME"),
    }),
  });
  const app = App.builder({
    name: "app",
    options: { dir: arg.string({ short: "C" }) },
    state: ({ options }) => Promise.resolve(`in ${options.dir}`),
  })
    .templates({ "a/b/add": "{{ state }}" })
    .commands(group({ name: "a", commands: [group({ name: "b", commands: [add] })] })).build();
  const { data, stdout } = await runApp(app, ["a", "-C", "d", "b", "new", "u", "-f"], {
    env: { HOME: "h" },
  });
  assert.deepEqual(data, {
    path: ["a", "b", "add"],
    matches: { dir: ["d"], force: ["-f"], url: ["u"] },
    options: { dir: "d" },
    state: "in d",
    home: "h",
  });
  assert.equal(stdout, "in d\n");
});

Deno.test("a default command takes its own options and positionals", async () => {
  const app = appWith({
    args: { a: flag({ short: "a" }), word: arg.string({ positional: true }) },
    inlineTemplate: "{{ a }} {{ word }}",
  })
    .command("other", () => "other").defaultCommand("go").build();
  assert.deepEqual(
    await Promise.all(
      [[], ["-a"], ["x"], ["other"], ["--", "other"]].map((words) => out(app, ...words)),
    ),
    ["false \n", "true \n", "false x\n", "other\n", "false other\n"],
  );
});

Deno.test("a lazy handler is loaded by its command, and not by help", async () => {
  let loads = 0;
  const app = appWith({ handler: lazy(() => Promise.resolve({ default: (loads++, () => "hi") })) })
    .completions().build();
  for (const words of [["--help"], ["help", "go"], ["completions", "bash"]]) {
    assert(await out(app, ...words));
  }
  assert.equal(loads, 0);
  assert.deepEqual([await out(app, "go"), loads], ["hi\n", 1]);
});

Deno.test("dispatch() binds a table to handlers by name", async () => {
  const commands = dispatch({ addItem: { args: { n: arg.integer({ default: 2 }) } } }, {
    addItem: ({ n }) => n * 2,
    helper() {},
  });
  assert.equal(
    await out(App.builder({ name: "app" }).commands(commands).build(), "add-item"),
    "4\n",
  );
  assert.equal(await commands.addItem.run({ n: 4 }), 8);
  assert.match(failure(() => dispatch({ list: {} }, { lsit() {} })).message, /no handler "list"/);
});

Deno.test("outcomes choose silence, verbatim text, bytes, an exit code or a template", async () => {
  const run = (result, words = [], options = {}) =>
    runApp(appWith({ handler: () => result }).templates({ other: "<{{ a }}>" }).build(), [
      "go",
      ...words,
    ], options);
  const json = ["--output", "json"];
  for (const silent of [undefined, outcome.silent()]) {
    assert.equal((await run(silent, json)).stdout, "");
  }
  assert.equal((await run(outcome.text("[a]\t"), json)).stdout, "[a]\t");
  assert.deepEqual(
    (await run(outcome.binary(Uint8Array.of(0, 255)))).stdoutBytes,
    Uint8Array.of(0, 255),
  );
  assert.match(
    (await run(outcome.binary(Uint8Array.of(0)), [], { tty: true })).stderr,
    /binary.*--output-file/s,
  );
  const { stdout, code } = await run(outcome.data({ a: 1 }, { exitCode: 3, template: "other" }));
  assert.deepEqual([stdout, code], ["<1>\n", 3]);
  assert.equal((await run({ kind: "silent" })).stdout, "kind  silent\n");
  assert.equal((await run([], json)).stdout, "[]\n");
});

Deno.test("hooks run around the handler, outermost first and last", async () => {
  const hooks = (name) => ({
    before: (_, ctx) => void ctx.values.set("log", (ctx.values.get("log") ?? "") + name),
    onData: (data) => `${data} ${name}`,
    onOutput: (text) => Promise.resolve(text + name),
  });
  const inner = command({
    name: "c",
    hooks: hooks("c"),
    handler: (_, ctx) => ctx.values.get("log"),
  });
  const app = App.builder({ name: "app" }).hooks(hooks("a")).commands(
    group({ name: "g", hooks: hooks("g"), commands: [inner] }),
  ).build();
  assert.deepEqual(
    await Promise.all([out(app, "g", "c"), out(app, "g", "c")]),
    Array(2).fill("agc c g a\ncga"),
  );
});

Deno.test("a failure is short, inert and on stderr, with a stack only on request", async () => {
  const handler = () => assert.fail("bad \x1b[2J");
  const plain = await go({ handler });
  assert.deepEqual([plain.code, plain.stdout, plain.stderr], [1, "", "error: bad ␛[2J\n"]);
  assert.match(
    (await go({ handler }, [], { env: { STANDOUT_DEBUG: "1" } })).stderr,
    /at .*app_test/,
  );
  const own = await go({
    handler: () => Promise.reject(new CliError("No", { exitCode: 7, hint: "Do this" })),
  });
  assert.deepEqual([own.code, own.stderr], [7, "error: No\nhint: Do this\n"]);
  for (const thrown of [null, "text", Object.create(null), new CliError("x", { exitCode: 256 })]) {
    assert.equal((await go({ handler: () => Promise.reject(thrown) })).code, 1);
  }
});

Deno.test("in a structured mode every failure and warning is one JSON line on stderr", async () => {
  const fail = () =>
    Promise.reject(new CliError("No", { exitCode: 7, hint: "h", details: { id: 1n } }));
  const cycle = [];
  cycle.push(cycle);
  const line = async (definition, words = []) => {
    const { stdout, stderr, code } = await go(definition, [...words, "--output", "json"], {
      tty: true,
    });
    assert.equal(stdout, "");
    assert.equal(JSON.parse(stderr).exitCode, code);
    return JSON.parse(stderr);
  };
  assert.deepEqual(await line({ handler: fail }), {
    kind: "handler",
    message: "No",
    hint: "h",
    exitCode: 7,
    details: { id: 1 },
  });
  assert.equal((await line({}, ["--bad"])).kind, "usage");
  assert.equal((await line({ hooks: { before: fail }, handler: assert.fail })).kind, "hook");
  assert.equal((await line({ handler: () => cycle })).kind, "render");
  const { stdout, stderr } = await go({
    handler: (_, ctx) => (ctx.warn("w", cycle), ctx.progress().advance(), [1]),
  }, ["--output", "json"]);
  assert.deepEqual([JSON.parse(stdout), JSON.parse(stderr)], [[1], {
    kind: "warning",
    message: "w",
    hint: null,
    exitCode: null,
    details: null,
  }]);
  assert.equal(
    JSON.parse((await runApp(appWith({}).build(), ["nonsense", "--output=csv"])).stderr).kind,
    "usage",
  );
});

Deno.test("a template that does not parse fails before the handler changes anything", async () => {
  const { code, stderr } = await go({ handler: assert.fail, inlineTemplate: "{{ a | nope }}" });
  assert.equal(code, 1);
  assert.match(stderr, /Unknown filter "nope"/);
});

Deno.test("the framework's flags go before or after the command, and can be renamed or removed", async () => {
  const definition = { args: { output: arg.string(), host: arg.string({ short: "h" }) } };
  const app = appWith(definition, {
    flags: { output: "format", help: { long: "help" }, color: false },
  }).build();
  assert.equal(
    await out(app, "--format", "ndjson", "go", "--output", "o", "-h", "x"),
    '{"output":"o","host":"x"}\n',
  );
  assert.equal((await runApp(app, ["go", "--color", "never"])).code, 2);
  assert.equal((await runApp(app, ["go", "--fields", "a"])).code, 2);
  assert.equal(await out(app, "go", "--version"), "app 1.2.3\n");
  assert.match(
    failure(() => appWith(definition).build()).message,
    /--output that clashes.*flags: \{ output: "other-name" \}/s,
  );
});

Deno.test("an app chooses its theme and mode for each run, and flags win", async () => {
  const app = appWith({ inlineTemplate: "[a]x[/a][b]y[/b]" }, {
    options: { theme: arg.string({ env: "THEME" }) },
  })
    .settings(({ options, env }) => ({
      theme: options.theme,
      output: env("MODE"),
      color: "always",
    }))
    .styles({ "default.css": ".a { color: red }", ocean: "a: blue" }).theme(
      new Theme().add("b", new Style().bold()),
    ).build();
  const looks = async (env) =>
    (await screen((await runApp(app, ["go"], { env })).stdout)).cells.map(({ look }) => look);
  assert.deepEqual([await looks({}), await looks({ THEME: "ocean" })], [["fg:1", "bold"], [
    "fg:4",
    "bold",
  ]]);
  assert.equal((await runApp(app, ["go"], { env: { MODE: "json" } })).stdout, "{}\n");
  assert.equal(
    (await runApp(app, ["go", "--output", "text"], { env: { MODE: "json" } })).stdout,
    "xy\n",
  );
  assert.match(
    (await runApp(app, ["go", "--theme", "ocaen"])).stderr,
    /Unknown theme "ocaen".*"ocean"/s,
  );
});

Deno.test("build() reports all faults at once", () => {
  const bad = App.builder({ name: "app" })
    .commands(
      command({
        name: "a",
        template: "lsit",
        args: { x: flag({ short: "x" }), y: flag({ short: "x", conflicts: ["z"] }) },
      }),
      command({
        name: "b",
        aliases: ["a"],
        args: {
          p: arg.string({ positional: true }),
          q: arg.string({ positional: true, required: true }),
        },
      }),
    ).defaultCommand("c").templates({ list: "" }).styles({ default: ".a { color: gren }" }).topics({
      b: "Title",
    });
  const { problems, kind } = failure(() => bad.build());
  const expected = [
    /two commands called "a"/,
    /default command "c"/,
    /refers to "z"/,
    /two options -x/,
    /positional "q"/,
    /unknown template "lsit"/,
    /"gren"/,
    /topic "b"/,
  ];
  assert.deepEqual([kind, problems.length], ["setup", expected.length]);
  expected.forEach((pattern, i) => assert.match(problems[i].summary, pattern));
});

Deno.test("the order of builder calls does not matter", async () => {
  const steps = [
    (b) => b.command("go", () => ({ v: 1 })),
    (b) => b.templates({ go: "{{ v | twice }}{{ mark }}" }),
    (b) => b.filters({ twice: (v) => v * 2 }),
    (b) => b.context({ mark: "!" }),
    (b) => b.defaultCommand("go"),
  ];
  for (const order of [steps, steps.toReversed()]) {
    assert.equal(
      await out(order.reduce((b, step) => step(b), App.builder({ name: "app" })).build()),
      "2!\n",
    );
  }
});

Deno.test("--output-file gets the result, unstyled, and stays whole on a failure", async () => {
  const options = { tty: true, files: { "out.txt": "old" } };
  const done = await go(
    { inlineTemplate: "[bold]new[/bold]" },
    ["--output-file", "out.txt"],
    options,
  );
  assert.equal((await go({ handler: assert.fail }, ["--output-file", ""])).code, 2);
  assert.deepEqual([done.stdout, done.files], ["", { "out.txt": "new\n" }]);
  assert.deepEqual(
    (await go({ inlineTemplate: "{{ nope }}" }, ["--output-file", "out.txt"], options)).files,
    { "out.txt": "old" },
  );
});

Deno.test("a command with a schema filters, sorts and pages in every mode", async () => {
  const rows = [{ n: 1 }, { n: 3 }, { n: 2 }, { n: 4 }];
  const words = ["--where", "n>1", "--sort", "-n", "--offset", "1", "--limit", "1"];
  const run = async (handler, ...more) =>
    (await go({ query: { n: "number" }, handler }, [...words, ...more])).stdout;
  assert.equal(await run(() => rows), "n\n3\n");
  assert.equal(
    await run(() => ({ title: "t", rows }), "--output", "ndjson"),
    '{"title":"t","rows":[{"n":3}]}\n',
  );
  assert.equal(await run(() => rows.values(), "--output", "csv"), "n\r\n3\r\n");
  assert.equal(await run(() => listView(rows)), "n\n3\nShowing 1 of 3 (n>1)\n");
  const { code, stderr } = await go({ query: { n: "number" }, handler: assert.fail }, [
    "--where",
    "m=1",
  ]);
  assert.deepEqual([code, /Valid fields: n\./.test(stderr)], [2, true]);
});

Deno.test("build() lists mistakes in flags, limits and topics together with the others", () => {
  const builder = App.builder({ name: "a", flags: { colour: false }, limits: { depth: -1 } })
    .commands(command({ name: "go", flags: { jsn: true, json: { format: "xml" } } }))
    .topics([Topic.fromText("# One"), Topic.fromText("# One")]).defaultCommand("nope");
  assert.throws(() => builder.build(), ({ kind, message }) => {
    assert.equal(kind, "setup");
    for (const word of ['"colour"', "depth", '"jsn"', '"xml"', '"one"', '"nope"']) {
      assert(message.includes(word), `${word} in ${message}`);
    }
    return true;
  });
});

Deno.test("a check warns of a default that is no day or UUID", () => {
  const args = {
    on: arg.day({ default: "today" }),
    ids: arg.uuid({ repeated: true, default: ["x"] }),
    fine: arg.day({ default: "2026-03-04" }),
    none: arg.uuid(),
  };
  const problems = new ProblemList("main.ts");
  checkDefaults(
    programOf(App.builder({ name: "a" }).main(command({ name: "a", args })).build()),
    problems,
  );
  assert.deepEqual(problems.findings().map(({ severity, message }) => `${severity}: ${message}`), [
    'warning: "a" has an argument "on" whose default is not a day',
    'warning: "a" has an argument "ids" whose default is not a uuid',
  ]);
});

// Options of a group, and a main command beside subcommands.
import assert from "node:assert/strict";
import { App, arg, command, flag, group } from "@standout/core";
import { mcp } from "@standout/core/mcp";
import { checkApp, runApp } from "@standout/core/testing";
import { programOf } from "../../cli/program/program.ts";
import { splitInput, toolsOf } from "../../mcp/schema.ts";
import { failure } from "../support/render.ts";

const echo = (name, args = {}, more = {}) =>
  command({
    name,
    args,
    effect: "read",
    handler: (args, { path, options }) => ({ path: path.join(" "), args, options }),
    ...more,
  });

const keys = group({
  name: "keys",
  options: { kind: arg.string({ repeated: true }) },
  commands: [echo("list"), echo("add", { org: arg.string({ required: true, help: "Whose key" }) })],
});
const env = group({
  name: "env",
  options: {
    org: arg.string({ short: "o", config: "org", help: "The organisation" }),
    token: arg.string({ secret: true }),
    deep: flag({ config: true }),
  },
  main: echo("show", {
    id: arg.string({ positional: true }),
    plain: flag({ config: true }),
    wide: flag(),
  }),
  commands: [echo("list", { plain: flag() }), keys],
});
const seen = [];
const app = App.builder({
  name: "app",
  options: { dry: flag() },
  state: ({ options }) => seen.push(options.org),
}).commands(env, echo("other")).config().manPage()
  .settings(({ options }) => options.org === "yaml" ? { output: "yaml" } : {}).build();

const run = (line, options) => runApp(app, line.split(" "), options);
const dataOf = async (line, options) => (await run(line, options)).data;
const problemsOf = (...commands) =>
  failure(() =>
    App.builder({ name: "a", options: { dir: arg.string() } }).commands(commands).build()
  ).message;

Deno.test("a group's option is typed anywhere after the group's name", async () => {
  for (const line of ["env -o a keys list", "env keys --org a list", "env keys list --org=a"]) {
    const options = { dry: false, org: "a", token: undefined, deep: false, kind: [] };
    assert.deepEqual(await dataOf(line), { path: "env keys list", args: {}, options });
  }
  assert.deepEqual((await dataOf("other")).options, { dry: false });
  assert.match(
    (await run("--org a env list")).stderr,
    /Unknown option "--org"\nhint: It belongs after "env"/,
  );
  assert.equal((await run("other --org a")).code, 2);
});

Deno.test("state, settings, config and invoke have a group's options", async () => {
  assert.match((await run("env list --org yaml")).stdout, /^path: env list/);
  assert.equal(seen.at(-1), "yaml");
  const files = { ".app.toml": 'org = "file"\n[env]\ndeep = true\nplain = true' };
  const { args, options } = await dataOf("env", { files });
  assert.deepEqual([options.org, options.deep, args.plain], ["file", true, true]);
  assert.equal((await run("config get org", { files })).stdout, "file\n");
  const { data } = await app.invoke(["env", "keys", "list"], {}, {
    options: { org: "x", kind: ["k"] },
  });
  assert.deepEqual([data.options.org, data.options.kind], ["x", ["k"]]);
  await assert.rejects(
    app.invoke(["other"], {}, { options: { org: "x" } }),
    /Unknown option "org"/,
  );
});

Deno.test("an option that is declared again applies wherever it is typed", async () => {
  for (const line of ["env --org a keys add", "env -o x keys add -o a", "env keys add --org a"]) {
    const { args, options } = await dataOf(line);
    assert.deepEqual([args.org, options.org], ["a", "a"], line);
  }
  assert.match((await run("env keys add")).stderr, /Missing option --org/);
  assert.equal(
    (await dataOf("env keys add", { files: { ".app.toml": 'org = "f"' } })).args.org,
    "f",
  );
  for (const call of [[{ org: "a" }], [{}, { options: { org: "a" } }]]) {
    const { data } = await app.invoke(["env", "keys", "add"], ...call);
    assert.deepEqual([data.args.org, data.options.org], ["a", "a"]);
  }
  const help = (await run("env keys add --help")).stdout;
  assert.equal(help.match(/-o, --org/g).length, 1);
  assert.match(help, /--org <org> +Whose key \(required/);
});

Deno.test("a secret stays secret when it is declared again, and a default command is not chosen by it", async () => {
  const show = echo("show", { token: arg.string({ required: true }) }, {
    handler: () => ({}),
    inlineTemplate: "{{ args.token }}",
  });
  const options = { token: arg.string({ secret: true }) };
  const own = App.builder({ name: "a", options }).commands(show, echo("list")).defaultCommand(
    "show",
  ).build();
  assert.equal((await runApp(own, ["--token", "hunter2"])).stdout, "********\n");
  assert.equal((await runApp(own, ["--token", "hunter2", "list"])).data.path, "list");
});

Deno.test("the same key under another name is a separate value", async () => {
  const go = echo("go", { dir: arg.string({ long: "folder" }) });
  const own = App.builder({ name: "a", options: { dir: arg.string() } }).commands(go).build();
  const { data } = await runApp(own, ["go", "--dir", "a", "--folder", "b"]);
  assert.deepEqual([data.options.dir, data.args.dir], ["a", "b"]);
});

Deno.test("build() refuses what would be ambiguous, with the reason", () => {
  const g = (more) => group({ name: "g", commands: [echo("list")], ...more });
  const cases = [
    [g({ options: { other: arg.string({ long: "dir" }) } }), /two options --dir/],
    [g({ options: { dir: arg.string({ long: "folder" }) } }), /also inherits under another name/],
    [echo("c", { dir: flag() }), /declared again with another type or form/],
    [echo("c", { dir: arg.integer() }), /declared again with another type or form/],
    [g({ options: { id: arg.string({ positional: true }) } }), /positional option "id"/],
    [g({ options: { output: arg.string() } }), /clashes with the framework's/],
    [g({ main: echo("list") }), /both called "list"/],
    [g({ main: echo("m"), defaultCommand: "list" }), /both a main command and a default/],
    [g({ main: g() }), /a group as its main command/],
  ];
  for (const [member, reason] of cases) assert.match(problemsOf(member), reason);
});

Deno.test("help, JSON help and the man page show a group's options", async () => {
  assert.match((await run("env --help")).stdout, /Options:.*-o, --org <org> +The organisation/s);
  const page = (await run("env keys list --help")).stdout;
  assert.match(
    page,
    /Options of "app env keys":\n +--kind.*Options of "app env":\n +-o, --org.*--dry/s,
  );
  assert.doesNotMatch((await run("--help")).stdout, /--org/);
  const { commands } = JSON.parse((await run("help --output json")).stdout);
  assert(commands[0].globalOptions.some(({ long }) => long === "org"));
  assert.deepEqual(commands[0].commands.map(({ name }) => name), ["list", "keys"]);
  assert.match((await run("man")).stdout, /\.SS "app env .*The organisation/s);
});

Deno.test("a group's main runs when no subcommand is named, and its name is no word", async () => {
  assert.equal((await dataOf("env")).path, "env show");
  assert.equal((await dataOf("env show")).args.id, "show");
  assert.equal((await dataOf("env -- list")).args.id, "list");
  assert.equal((await app.invoke(["env"], { id: "7" })).data.args.id, "7");
});

Deno.test("a subcommand may follow an option of the main or the hidden default command", async () => {
  const commands = [
    echo("show", { id: arg.string({ positional: true }), plain: flag(), wide: flag() }, {
      hidden: true,
    }),
    echo("list", { plain: flag() }),
  ];
  const old = App.builder({ name: "app" }).commands(
    group({ name: "env", commands, defaultCommand: "show" }),
  ).build();
  for (const one of [app, old]) {
    const { data } = await runApp(one, ["env", "--plain", "list"]);
    assert.deepEqual([data.path, data.args], ["env list", { plain: true }]);
    const { code, stderr } = await runApp(one, ["env", "--wide", "list"]);
    assert.equal(code, 2);
    assert.match(stderr, /Unknown option "--wide"\nhint: .*"app env list" does not have it/);
    assert.equal((await runApp(one, ["env", "--plain", "--", "list"])).data.args.id, "list");
  }
});

Deno.test("the app's main may have commands beside it, and the framework's stay flags", async () => {
  const publish = echo("publish", { words: arg.string({ positional: true, repeated: true }) });
  const own = App.builder({ name: "a" }).main(publish).commands(echo("login"), mcp()).completions()
    .build();
  const result = (line) => runApp(own, line.split(" "));
  assert.equal((await result("login")).data.path, "login");
  assert.deepEqual((await result("help completions")).data.args.words, ["help", "completions"]);
  assert.deepEqual((await result("-- login")).data.args.words, ["login"]);
  assert.match((await result("--completions bash")).stdout, /complete -o nospace/);
  const help = (await result("--help")).stdout;
  assert.match(
    help,
    /Usage: a \[options\] \[words\]\.\.\.\n +a \[options\] <command>\n\nCommands:\n +login\n +mcp .*\n\n/,
  );
  assert.match(help, /See "a <command> --help"/);
});

Deno.test("a tool takes its groups' options, but no secret or app-wide one", () => {
  const tools = new Map(toolsOf(programOf(app)).map((tool) => [tool.name, tool]));
  const inputsOf = (name) => Object.keys(tools.get(name).inputSchema.properties).sort();
  assert.deepEqual(inputsOf("env_show"), ["deep", "fields", "id", "org", "plain", "wide"]);
  assert.deepEqual(splitInput(tools.get("env_list"), { plain: true, org: "o" }), {
    args: { plain: true },
    options: { org: "o" },
    fields: undefined,
  });
  assert.throws(
    () => splitInput(tools.get("env_list"), { token: "t" }),
    /Unknown argument "token"/,
  );
  const again = App.builder({ name: "a", options: { dir: arg.string() } })
    .commands(echo("go", { dir: arg.string({ required: true }) })).build();
  assert.deepEqual(Object.keys(toolsOf(programOf(again))[0].inputSchema.properties), ["fields"]);
});

Deno.test("a check reports a misspelt key, and a promise in place of commands", () => {
  const own = App.builder({ name: "a", verison: "1" })
    .commands(
      Promise.resolve([]),
      group({ name: "g", comands: [] }),
      echo("c", {}, { abuot: "", mine: 1 }),
    ).build();
  assert.deepEqual(checkApp(own).map(({ message, hint }) => `${message}. ${hint}`), [
    '"a" has the unknown key "verison". Did you mean "version"?',
    '"a" is given a Promise in place of commands, which adds none. Await it.',
    '"a g" has the unknown key "comands". Did you mean "commands"?',
    '"a c" has the unknown key "abuot". Did you mean "about"?',
  ]);
  assert.deepEqual(checkApp(app), []);
});

Deno.test("an app with options and no commands lists no commands", async () => {
  const own = App.builder({ name: "a", options: { dry: flag() } }).build();
  assert.doesNotMatch((await runApp(own, ["--help"])).stdout, /Commands|<command>/);
});

Deno.test("a word that a main command cannot take gets a hint about the commands", async () => {
  const main = echo("status", { dir: arg.string({ positional: true }) });
  const own = App.builder({ name: "a" }).main(main)
    .commands(echo("deploy"), group({ name: "env", commands: [echo("list")] })).completions()
    .build();
  const hints = {
    "deplyo x": 'Did you mean "deploy"?',
    "completions bash": "Did you mean --completions?",
    "help deploy": "Did you mean --help?",
    "x deploy": 'To run the command "deploy", type it first.',
    "env -- list": 'To run the command of that name, type it before "--".',
  };
  for (const [line, hint] of Object.entries(hints)) {
    assert.equal((await runApp(own, line.split(" "))).stderr.split("\n")[1], `hint: ${hint}`);
  }
});

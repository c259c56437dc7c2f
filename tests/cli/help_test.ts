import assert from "node:assert/strict";
import { App, arg, command, flag, group } from "@standout/core";
import { runApp } from "@standout/core/testing";
import { appWith, go } from "../support/app.ts";

const add = command({
  name: "add",
  about: "Add a [bold]remote[/bold]",
  aliases: ["new"],
  args: {
    url: arg.string({ positional: true, required: true, help: "Where it is" }),
    kind: arg.choice(["a", "b"], { short: "k", default: "a", env: "KIND", help: "What it is" }),
    tags: flag({ negatable: true }),
    secret: flag({ hidden: true }),
  },
  examples: [{ command: "app remote add x", about: "The usual" }],
});
const builder = () =>
  App.builder({
    name: "my-app",
    version: "1.0",
    flags: { output: true, outputFile: false, color: false, noPager: true },
  })
    .commands(
      group({ name: "remote", about: "Remotes", commands: [add] }),
      command({ name: "ghost", hidden: true }),
    )
    .topics({ "storage.md": "# Storage\n\n**Here**", long: `Long\n${"line\n".repeat(50)}` });
const app = builder().build();
const out = async (words, options) => (await runApp(app, words.split(" "), options)).stdout;

Deno.test("help shows defaults, choices, env names and examples", async () => {
  assert.equal(
    await out("remote add --help"),
    `Add a [bold]remote[/bold]

Usage: my-app remote add [options] <url>

Aliases:
  new

Arguments:
  <url>  Where it is

Options:
  -k, --kind <kind>  What it is (one of: a, b; default: a; env: KIND)
      --[no-]tags

Examples:
  # The usual
  app remote add x

Global options: --output, --no-pager, --help, --version (see "my-app --help")
`,
  );
});

Deno.test("every way to ask gives the same help, whatever else is wrong with the line", async () => {
  for (
    const words of ["remote add -h", "help remote new", "remote help add", "-h remote add --bad"]
  ) {
    assert.equal(await out(words), await out("remote add --help"), words);
  }
  assert.doesNotMatch(await out("help"), /ghost/);
});

Deno.test("help is themed, wrapped to the terminal, and can be replaced", async () => {
  assert.match(
    await out("--help --output term-debug"),
    /\[help-heading\]Commands:.*\[help-literal\]remote/s,
  );
  for (const line of (await out("remote add -h", { env: { COLUMNS: "30" } })).split("\n")) {
    assert(line.length <= 30, line);
  }
  const own = builder().templates({
    "standout/help": "{{ name }}: {{ sections | map: 'title' | join: '/' }}",
  }).build();
  assert.equal((await runApp(own, ["-h"])).stdout, "my-app: Commands/Global options/Topics\n");
});

Deno.test("a group with no command shows its help on stderr, and exits with 2", async () => {
  const { code, stdout, stderr } = await runApp(app, ["remote"]);
  assert.deepEqual([code, stdout, stderr], [2, "", await out("help remote")]);
});

Deno.test("help shows topics and their list, and suggests a near name", async () => {
  assert.equal(await out("help storage"), "Storage\n\nHere\n");
  assert.match(await out("help topics"), /^Topics\n {2}long {5}Long\n {2}storage {2}Storage\n/);
  const { code, stderr } = await runApp(app, ["help", "storge"]);
  assert.deepEqual([code, /Did you mean "storage"/.test(stderr)], [2, true]);
});

Deno.test("help as JSON gives the command tree with a format version", async () => {
  const tree = JSON.parse(await out("help --output json"));
  assert.deepEqual([tree.formatVersion, tree.version, tree.commands.map(({ name }) => name)], [
    1,
    "1.0",
    ["remote", "help"],
  ]);
  assert.deepEqual(tree.commands[0].commands[0].options[0], {
    key: "kind",
    long: "kind",
    short: "k",
    valueName: "kind",
    type: "choice",
    help: "What it is",
    required: false,
    repeated: false,
    negatable: false,
    default: "a",
    choices: ["a", "b"],
    env: "KIND",
    config: null,
    secret: false,
    conflicts: [],
    requires: [],
    min: null,
    max: null,
    aliases: [],
    optionalValue: false,
    implied: null,
    list: false,
    variadic: false,
    separator: null,
    rest: false,
    optional: false,
    requireEquals: false,
    unknownOptions: false,
    section: null,
    deprecated: false,
  });
});

Deno.test("the pager is for long text on a terminal, or on request", async () => {
  const pager = async (words, options) =>
    (await runApp(app, words.split(" "), { tty: true, ...options })).pager;
  assert.deepEqual(await pager("help long"), ["less"]);
  assert.deepEqual(await pager("help storage --page", { env: { PAGER: "most -s 'a b'" } }), [
    "most",
    "-s",
    "a b",
  ]);
  assert.deepEqual(await pager("help long", { env: { PAGER: "most", MY_APP_PAGER: "mine" } }), [
    "mine",
  ]);
  for (
    const [words, options] of [
      ["help storage"],
      ["help long --no-pager"],
      ["help long", { tty: false }],
      ["help long", { env: { PAGER: "" } }],
      ["help --output json"],
    ]
  ) {
    assert.equal(await pager(words, options), undefined, words);
  }
  const long = { handler: () => Array(50).fill("x") };
  assert.deepEqual([
    (await go(long, [], { tty: true })).pager,
    (await go({ ...long, pager: true }, [], { tty: true })).pager,
  ], [undefined, ["less"]]);
});

Deno.test("an empty --help-topic is an unknown topic, and does not run the program", async () => {
  const main = command({ name: "app", handler: () => "ran" });
  const app = App.builder({ name: "app" }).main(main).topics({ "sync.md": "# Sync" }).build();
  const { stdout, stderr, code } = await runApp(app, ["--help-topic", ""]);
  assert.deepEqual([stdout, code], ["", 2]);
  assert.match(stderr, /Unknown topic ""/);
});

Deno.test("help blames the word that follows a topic, not the topic", async () => {
  const app = appWith({}).topics({ "sync.md": "# Sync" }).build();
  for (const subject of ["sync", "topics"]) {
    const { stderr } = await runApp(app, ["help", subject, "now"]);
    assert.match(stderr, /^error: Unexpected argument "now"/);
  }
});

Deno.test("help says what an option conflicts with and needs, but names nothing hidden", async () => {
  const args = {
    id: arg.integer({ positional: true }),
    all: flag({ conflicts: ["id", "teamName", "debug"] }),
    teamName: arg.string({ requires: ["id"] }),
    debug: flag({ hidden: true }),
  };
  const { stdout } = await go({ args }, ["--help"]);
  assert.match(stdout, /--all +\(not with <id>, --team-name\)\n/);
  assert.match(stdout, /--team-name <team-name> +\(needs <id>\)\n/);
});

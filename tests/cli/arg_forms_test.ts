import assert from "node:assert/strict";
import { App, arg, command, flag, group } from "@standout/core";
import { runApp } from "@standout/core/testing";
import { z } from "zod";
import { appWith, go } from "../support/app.ts";

const words = (line) => line.split(" ").filter(Boolean);
async function parsed(args, line, options?) {
  const { data, code, stderr } = await go({ args }, words(line), options);
  assert.equal(code, 0, stderr);
  return data;
}
async function refusal(args, line) {
  const { code, stderr } = await go({ args }, words(line));
  assert.equal(code, 2);
  return stderr;
}
const echo = (name, more = {}) =>
  command({ name, handler: (args, { options }) => ({ name, ...args, ...options }), ...more });

Deno.test("an optional value is never an option, and on a choice only one of the choices", async () => {
  const args = {
    site: arg.string({ implied: "new", short: "s" }),
    level: arg.choice(["low", "high"], { implied: "high" }),
    port: arg.integer({ implied: true }),
    prod: flag(),
    file: arg.string({ positional: true }),
  };
  const given = async (line) =>
    Object.fromEntries(Object.entries(await parsed(args, line)).filter(([, value]) => value));
  assert.deepEqual(await given("--site --prod"), { site: "new", prod: true });
  assert.deepEqual(await given("--site x a"), { site: "x", file: "a" });
  assert.deepEqual(await given("-s -- a"), { site: "new", file: "a" });
  assert.deepEqual(await given("--site=--prod"), { site: "--prod" });
  assert.deepEqual(await given("--level a"), { level: "high", file: "a" });
  assert.deepEqual(await given("--level low --port -1"), { level: "low", port: -1 });
  assert.deepEqual(await given("--port"), { port: true });
  assert.match(await refusal(args, "a --level hihg"), /"hihg"\nhint: Did you mean "high"/);
  assert.match(await refusal(args, "--level=a"), /Invalid value "a"/);
});

Deno.test("a variadic option takes words up to the next option", async () => {
  const args = {
    context: arg.string({ variadic: true }),
    prod: flag(),
    file: arg.string({ positional: true, required: true }),
  };
  assert.deepEqual(await parsed(args, "--context a b --prod f --context c"), {
    context: ["a", "b", "c"],
    prod: true,
    file: "f",
  });
  assert.deepEqual((await parsed(args, "--context=a f")).context, ["a"]);
  assert.match(await refusal(args, "f --context --prod"), /--context needs a value/);
  assert.match(await refusal(args, "--context a f"), /"f" was taken as a value of --context/);
});

Deno.test("an app-wide option that need not take a word leaves a command's name alone", async () => {
  const options = { tag: arg.string({ variadic: true }), profile: arg.string({ implied: "p" }) };
  const app = App.builder({ name: "app", options }).commands(echo("list")).build();
  const data = async (line) => (await runApp(app, words(line))).data;
  assert.deepEqual(await data("--tag a b list"), {
    name: "list",
    tag: ["a", "b"],
    profile: undefined,
  });
  assert.deepEqual(await data("--profile list --tag list"), {
    name: "list",
    tag: ["list"],
    profile: "p",
  });
});

Deno.test("a separator splits typed values and variables, and each part is checked", async () => {
  const args = { ids: arg.integer({ separator: ",", env: "IDS", default: [9] }) };
  assert.deepEqual(await parsed(args, "--ids 1,2 --ids 3,"), { ids: [1, 2, 3] });
  assert.deepEqual(await parsed(args, "", { env: { IDS: "4,5" } }), { ids: [4, 5] });
  assert.deepEqual([await parsed(args, ""), await parsed(args, "--ids=")], [{ ids: [9] }, {
    ids: [],
  }]);
  assert.match(await refusal(args, "--ids 1,x"), /Invalid value "x" for --ids/);
  assert.match(
    await refusal({ a: arg.string({ separator: ",", required: true }) }, "--a ,"),
    /Missing/,
  );
});

Deno.test("from the first word of a rest argument on, all is passed as typed", async () => {
  const args = { dry: flag(), argv: arg.string({ positional: true, rest: true }) };
  assert.deepEqual(await parsed(args, "--dry node --version -h -- --output json"), {
    dry: true,
    argv: words("node --version -h -- --output json"),
  });
  assert.deepEqual(await parsed(args, "-- --dry"), { dry: false, argv: ["--dry"] });
  assert.match(await refusal(args, "--nope x"), /put "--" before it/);
});

Deno.test("aliases and short-only options are typed, and named in errors, as declared", async () => {
  const args = {
    shade: flag({ aliases: ["tint"], default: true }),
    one: flag({ short: "1", long: false }),
    n: arg.integer({ short: "n", long: false }),
  };
  assert.deepEqual(await parsed(args, "--tint --no-tint -1n5"), { shade: false, one: true, n: 5 });
  assert.match(await refusal(args, "--one"), /Unknown option "--one"/);
  assert.match(await refusal(args, "-n x"), /"x" for -n:/);
});

Deno.test("what is deprecated works, and warns only when it is used", async () => {
  const args = { old: flag({ deprecated: "Use --site.", env: "OLD" }) };
  const { data, stderr } = await go({ args }, ["--old"]);
  assert.deepEqual([data, stderr], [{ old: true }, "warning: --old is deprecated. Use --site.\n"]);
  assert.match(
    (await go({ args }, [], { env: { OLD: "1" } })).stderr,
    /\(from OLD\) is deprecated/,
  );
  assert.equal((await go({ args })).stderr, "");
  assert.deepEqual((await go({ deprecated: true })).warnings, ['"app go" is deprecated.']);
  assert.equal((await go({ deprecated: true }, ["--help"])).stderr, "");
});

Deno.test("run and call fill in the defaults of the new forms", async () => {
  const args = {
    a: arg.string({ variadic: true }),
    b: arg.string({ separator: ",", default: ["x"] }),
    c: arg.string({ implied: "y" }),
    d: arg.string({ positional: true, rest: true }),
  };
  const deploy = command({ name: "deploy", args, handler: (values) => values });
  assert.deepEqual(await deploy.run(), { a: [], b: ["x"], c: undefined, d: [] });
  assert.deepEqual((await deploy.call().d(["-x"]).run()).d, ["-x"]);
});

Deno.test("a declaration that leaves a doubt fails build(), and says why", () => {
  const rest = arg.string({ positional: true, rest: true });
  const cases = [
    [{ a: rest, b: arg.string({ positional: true, required: true }) }, /must be last/],
    [{ a: arg.string({ positional: true, repeated: true }), b: rest }, /cannot tell/],
    [{ a: arg.string({ rest: true }) }, /is an option/],
    [{ a: arg.string({ positional: true, rest: true, separator: "," }) }, /has a separator/],
    [{ a: arg.string({ positional: true, variadic: true }) }, /Use repeated or rest/],
    [{ a: arg.string({ positional: true, implied: "x" }) }, /implied value/],
    [{ a: arg.choice(["x"], { implied: "y" }) }, /not among its choices/],
    [{ a: arg.choice(["x,y"], { separator: "," }) }, /holds its separator/],
    [{ a: arg.string({ separator: "" }) }, /separator is not text/],
    [{ a: flag({ long: false }) }, /neither a long nor a short name/],
    [{ a: flag({ long: false, short: "a", default: true }) }, /never be turned off/],
    [{ a: flag({ aliases: ["b"] }), b: flag() }, /two options --b/],
    [{ a: flag({ aliases: ["--b"] }) }, /Leave out the dashes/],
    [{ a: flag({ aliases: ["color"] }) }, /clashes with the framework's/],
    [{ a: arg.string({ complete: "folders" }) }, /cannot complete/],
  ];
  for (const [args, message] of cases) assert.throws(() => appWith({ args }).build(), message);
});

Deno.test("a long option with one dash is recognised, and a bare --color is always", async () => {
  const args = { dryRun: flag(), a: flag({ short: "a" }) };
  assert.match(await refusal(args, "-dry-run"), /"-dry-run"\nhint: Did you mean "--dry-run"/);
  assert.match(await refusal(args, "-ax"), /Unknown option "-x"/);
  const app = appWith({ inlineTemplate: "[error]x[/error]" }).build();
  for (const line of ["go --color", "--color go"]) {
    assert.notEqual((await runApp(app, words(line))).stdout, "x\n");
  }
  assert.equal((await runApp(app, words("go --color never"), { tty: true })).stdout, "x\n");
});

Deno.test("a validator's message names the field", async () => {
  const json = z.string().transform((text) => JSON.parse(text));
  const args = { user: arg.schema(json.pipe(z.object({ tags: z.array(z.string()) }))) };
  assert.match(await refusal(args, '--user {"tags":[1]}'), /for --user: tags\.0: /);
});

Deno.test("a command or a group changes the framework's flags for itself", async () => {
  const paint = echo("paint", { flags: { color: false }, args: { color: arg.string() } });
  const api = group({
    name: "api",
    flags: { output: "format" },
    commands: [echo("get", { args: { output: arg.string() } })],
  });
  const app = App.builder({ name: "app" }).commands(paint, api, echo("other")).build();
  const run = (line) => runApp(app, words(line));
  assert.equal((await run("--color never paint --color red")).data.color, "red");
  assert.equal((await run("other --color red")).code, 2);
  assert.equal(
    (await run("api get --output f --format ndjson")).stdout,
    '{"name":"get","output":"f"}\n',
  );
  assert.equal((await run("--output csv api get --format ndjson")).stdout, '{"name":"get"}\n');
  assert.throws(
    () => appWith({ flags: { colour: false } }).build(),
    /Unknown framework flag "colour"/,
  );
});

Deno.test("--json is --output json, with or without a list of fields", async () => {
  const handler = () => [{ id: 1, title: "a", body: "b" }];
  const app = App.builder({ name: "app", flags: { json: { fields: true } } }).commands(
    command({ name: "list", handler }),
    command({
      name: "view",
      handler,
      flags: { json: {} },
      args: { id: arg.string({ positional: true }) },
    }),
  ).build();
  const json = async (line) => JSON.parse((await runApp(app, words(line))).stdout);
  for (const line of ["list --json", "--json list", "view --json id"]) {
    assert.deepEqual(await json(line), handler());
  }
  for (
    const line of ["list --json id,title", "--json id,title list", "list --json=id --json title"]
  ) {
    assert.deepEqual(await json(line), [{ id: 1, title: "a" }]);
  }
  const error = async (line) => (await runApp(app, words(line))).stderr;
  assert.equal(JSON.parse(await error("list --json titel")).message, 'Unknown field "titel"');
  assert.match(await error("list --json --output csv"), /--json cannot be used with --output csv/);

  const one = appWith({ flags: { json: true }, handler }).commands(echo("other")).build();
  assert.deepEqual(JSON.parse((await runApp(one, words("go --json"))).stdout), handler());
  assert.match((await runApp(one, words("--json go"))).stderr, /It belongs after "go"/);
  assert.equal((await runApp(one, words("other --json"))).code, 2);
});

Deno.test("in a program with one job, every word is the command's", async () => {
  const search = echo("search", {
    flags: { color: false },
    args: {
      color: flag(),
      words: arg.string({ positional: true, repeated: true, required: true }),
    },
  });
  const builder = () => App.builder({ name: "grepish" }).main(search);
  const app = builder().completions().manPage().topics({ tips: "Tips\nRead this." }).build();
  const run = (line) => runApp(app, words(line));
  for (const word of ["search", "help", "man", "completions"]) {
    assert.deepEqual((await run(`${word} --color`)).data, {
      name: "search",
      color: true,
      words: [word],
    });
  }
  assert.match((await run("")).stderr, /^error: Missing argument <words>/);
  assert.match((await run("--man")).stdout, /^\.TH "GREPISH"/);
  assert.match((await run("--completions fish")).stdout, /complete -c 'grepish'/);
  assert.match((await run("--help-topic tips")).stdout, /Read this/);
  assert.match((await runApp(builder().build(), ["--man"])).stderr, /Unknown option "--man"/);
});

Deno.test("parse and tryRun give the invocation where no handler is declared", async () => {
  const bare = App.builder({ name: "app", options: { a: flag() } }).build();
  assert.deepEqual((await bare.parse(["--a"])).options, { a: true });

  const old = command({ name: "old", args: { n: arg.integer() } });
  const attempt = await App.builder({ name: "app" }).commands(old).build().tryRun(
    words("old --n 3"),
  );
  assert.deepEqual([attempt.handled, attempt.args], [false, ["old", "--n", "3"]]);
  assert.deepEqual(attempt.invocation.argsOf(old), { n: 3 });
});

Deno.test("a command's name after an option of the hidden default command gets a hint", async () => {
  const commands = [echo("show", { hidden: true, args: { all: flag() } }), echo("set")];
  const app = App.builder({ name: "app" }).commands(commands).defaultCommand("show").build();
  assert.match((await runApp(app, words("--all set"))).stderr, /"app set" does not have it/);
});

Deno.test("a usage error does not name a hidden default group", async () => {
  const commands = [echo("list", { args: { n: arg.integer() } })];
  const inner = group({ name: "inner", hidden: true, defaultCommand: "list", commands });
  const app = App.builder({ name: "app" }).commands(inner).defaultCommand("inner").build();
  const { stderr } = await runApp(app, words("--n x"));
  assert.match(stderr, /Usage: app list /);
  assert.doesNotMatch(stderr, /inner/);
  assert.equal((await runApp(app, words("list --n 1"))).data.n, 1);
});

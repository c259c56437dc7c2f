// Flags with three states, attached values, a rest that starts at an option, and paths.
import assert from "node:assert/strict";
import { resolve } from "node:path";
import { App, arg, command, flag } from "@standout/core";
import { runApp } from "@standout/core/testing";
import { appWith, go } from "../support/app.ts";
import { failure } from "../support/render.ts";

const argsOf = async (args, line, options) =>
  (await go({ args }, line ? line.split(" ") : [], options)).data;
const errorOf = async (args, line, options) => {
  const { code, stderr } = await go({ args }, line.split(" "), options);
  assert.equal(code, 2, line);
  return stderr.split("\n\n")[0];
};

Deno.test("an optional flag has three states, and a negatable one takes =true and =false", async () => {
  const args = { open: flag({ optional: true, short: "o" }) };
  const lines = {
    "": undefined,
    "--open": true,
    "--no-open": false,
    "--open=false": false,
    "--open=true": true,
    "-o=false": false,
    "--open=false --open": true,
  };
  for (const [line, open] of Object.entries(lines)) {
    assert.deepEqual(await argsOf(args, line), { open }, line);
  }
  assert.match(await errorOf(args, "--open=maybe"), /takes true or false, but got "maybe"/);
  assert.match(await errorOf(args, "--no-open=true"), /takes no value/);
  assert.match(await errorOf({ open: flag() }, "--open=false"), /takes no value/);
  assert.match(await errorOf({ open: flag() }, "--no-open"), /hint: --open has no such form/);
  assert.deepEqual(await command({ name: "c", args, handler: (given) => given }).run(), {
    open: undefined,
  });
  assert.deepEqual((await appWith({ args }).build().invoke(["go"], { open: false })).data, {
    open: false,
  });
});

Deno.test("a flag with a variable or a config key is negatable, unless that spelling is taken", async () => {
  const force = flag({ env: "FORCE" });
  const env = { FORCE: "1" };
  assert.deepEqual(await argsOf({ force }, "--no-force", { env }), { force: false });
  assert.deepEqual(await argsOf({ force, noForce: flag() }, "--no-force", { env }), {
    force: true,
    noForce: true,
  });
  assert.deepEqual(await argsOf({ pager: flag({ env: "FORCE" }) }, "--no-pager", { env }), {
    pager: true,
  });
  const app = appWith({ args: { noForce: flag() } }, { options: { force } }).build();
  assert.deepEqual((await runApp(app, ["go", "--no-force"])).data, { noForce: true });
});

Deno.test("requireEquals takes only an attached value", async () => {
  const args = {
    inspect: arg.string({ implied: "9229", requireEquals: true }),
    file: arg.string({ positional: true }),
  };
  assert.deepEqual(await argsOf(args, "--inspect a.js"), { inspect: "9229", file: "a.js" });
  assert.deepEqual(await argsOf(args, "--inspect=1 a.js"), { inspect: "1", file: "a.js" });
  assert.match((await go({ args }, ["--help"])).stdout, /--inspect\[=inspect\]/);
  assert.match(
    await errorOf({ port: arg.integer({ requireEquals: true }) }, "--port 1"),
    /as in --port=<port>/,
  );
});

Deno.test("a short option's value may follow an equals sign", async () => {
  const args = { all: flag({ short: "a" }), tag: arg.string({ short: "t" }) };
  const lines = { "-t=v1": "v1", "-at=v1": "v1", "-t=": "=", "-t==": "=", "-ta=b": "a=b" };
  for (const [line, tag] of Object.entries(lines)) {
    assert.equal((await argsOf(args, line)).tag, tag, line);
  }
  assert.equal(await errorOf(args, "-Phunter2"), 'error: Unknown option "-P"');
});

Deno.test("a rest may start at an unknown option", async () => {
  const extra = arg.string({ positional: true, rest: true, unknownOptions: true });
  const args = { all: flag({ short: "a" }), dir: arg.string({ positional: true }), extra };
  assert.deepEqual(await argsOf(args, "-a --port 1 -a"), {
    all: true,
    dir: undefined,
    extra: ["--port", "1", "-a"],
  });
  assert.deepEqual(await argsOf(args, "d -ax --help"), {
    all: false,
    dir: "d",
    extra: ["-ax", "--help"],
  });
  const required = { dir: arg.string({ positional: true, required: true }), extra };
  assert.match(await errorOf(required, "--port 1"), /Unknown option "--port"/);
});

Deno.test("build() refuses forms that contradict each other", () => {
  for (
    const [a, reason] of [
      [arg.string({ unknownOptions: true }), /but not the rest/],
      [arg.string({ positional: true, requireEquals: true }), /requires "=", but is positional/],
      [arg.string({ variadic: true, requireEquals: true }), /requires "=", but is variadic/],
      [flag({ optional: true, default: true }), /is optional, but has a default/],
      [flag({ optional: true, counted: true }), /is optional, but is counted/],
    ]
  ) assert.match(failure(() => appWith({ args: { a } }).build()).message, reason);
});

Deno.test("a path starts from its config file, the working directory or the home folder", async () => {
  const args = { dir: arg.path({ config: "dir", env: "DIR", default: "out" }) };
  const app = appWith({ args }).config().build();
  const dirOf = async (words, { file, ...more } = {}) => {
    const files = file ? { "/p/.app.toml": `dir = "${file}"`, "/p/sub/c/x.toml": 'dir = "x"' } : {};
    const result = await runApp(app, ["go", ...words], {
      cwd: "/p/sub",
      env: { HOME: "/p/sub/c", ...more },
      files,
    });
    return result.data?.dir ?? result.stderr.split("\n")[0];
  };
  assert.equal(await dirOf([]), "/p/sub/out");
  assert.equal(await dirOf([], { file: "logs" }), "/p/logs");
  assert.equal(await dirOf([], { file: "~/logs" }), "/p/sub/c/logs");
  assert.equal(await dirOf([], { file: "logs", DIR: "./a/../b/" }), "/p/sub/b");
  assert.equal(await dirOf(["--dir", "../a"], { file: "logs" }), "/p/a");
  assert.equal(await dirOf(["--config", "c/x.toml"], { file: "logs" }), "/p/sub/c/x");
  assert.equal(await dirOf(["--config=~/x.toml"], { file: "logs" }), "/p/sub/c/x");
  assert.equal(await dirOf(["--no-config"], { file: "logs" }), "/p/sub/out");
  assert.equal(await dirOf(["--dir", "~x"]), "/p/sub/~x");
  assert.equal(await dirOf(["--dir", "-"]), "-");
  assert.match(await dirOf(["--dir="]), /expected a path/);
  assert.match(await dirOf(["--dir=~/a"], { HOME: undefined }), /Cannot find the home folder/);
  assert.match(await dirOf(["--no-config", "--config", "x.toml"]), /cannot be used with --config/);
});

Deno.test("a path is absolute in a call from code too, and opens a test's file", async () => {
  const args = { file: arg.path({ default: "a.txt" }) };
  const read = command({
    name: "read",
    args,
    handler: async ({ file }, ctx) => [file, await ctx.open(file).text()],
  });
  const [path, text] = await read.run({}, { files: { "a.txt": "A" } });
  assert.deepEqual([path, text], [resolve("a.txt"), "A"]);
  assert.equal((await appWith({ args }).build().invoke(["go"], { file: "a.txt" })).data.file, path);
});

Deno.test("the framework's own paths expand the home folder", async () => {
  const options = { env: { HOME: "/h" }, files: { "/h/in": "text" } };
  const { files } = await go({ args: { body: arg.text() }, handler: ({ body }) => body }, [
    "--body-file=~/in",
    "--output-file=~/out",
  ], options);
  assert.equal(files["/h/out"], "text\n");
});

Deno.test("--no-config reads no file, and an app's own option of that name keeps it", async () => {
  const files = { ".app.toml": "broken [" };
  assert.equal(
    (await runApp(appWith({}).config().build(), ["go", "--no-config"], { files })).code,
    0,
  );
  const own = appWith({ args: { noConfig: flag(), n: arg.integer({ config: "n" }) } }).config()
    .build();
  const { data } = await runApp(own, ["go", "--no-config"], { files: { ".app.toml": "n = 1" } });
  assert.deepEqual(data, { noConfig: true, n: 1 });
  App.builder({ name: "a", options: { config: flag({ default: true }) }, flags: { config: false } })
    .config().build();
});

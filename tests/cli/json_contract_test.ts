// What lets an app keep the JSON that its scripts already read.
import assert from "node:assert/strict";
import { App, arg, CliError, command } from "@standout/core";
import { runApp } from "@standout/core/testing";
import { appWith, go } from "../support/app.ts";
import { argv, inFolder, ROOT, run } from "../support/process.ts";

Deno.test("--json may mean NDJSON for one command", async () => {
  const handler = () => [{ a: 1 }, { a: 2 }];
  const app = App.builder({ name: "a", flags: { json: { long: "raw", short: "r" } } })
    .commands(command({ name: "logs", flags: { json: { format: "ndjson" } }, handler }))
    .command("list", handler).build();
  const run = (line) => runApp(app, line.split(" "));
  for (const line of ["logs --raw", "-r logs", "logs -r --output ndjson"]) {
    assert.equal((await run(line)).stdout, '{"a":1}\n{"a":2}\n', line);
  }
  assert.deepEqual(JSON.parse((await run("list --raw")).stdout), handler());
  assert.equal((await run("logs --raw --output json")).code, 2);
  assert.match((await run("logs --help")).stdout, /-r, --raw +Write the result as NDJSON/);
});

Deno.test("structuredError reshapes each failure, and nothing else", async () => {
  const run = (structuredError, ...words) => {
    const handler = ({ token }, ctx) => {
      ctx.warn("careful");
      throw new CliError(`Refused ${token}`, { exitCode: 3 });
    };
    const app = appWith({ args: { token: arg.string({ secret: true }) }, handler }, {
      structuredError,
    }).build();
    return runApp(app, ["go", "--token", "hunter22", ...words]);
  };
  const own = ({ kind, message }) => ({ error: { code: kind, message } });
  const lines = ({ stderr }) => stderr.trimEnd().split("\n").map((line) => JSON.parse(line));
  const failed = await run(own, "--output", "json");
  assert.equal(failed.code, 3);
  assert.equal(lines(failed)[0].kind, "warning");
  assert.deepEqual(lines(failed)[1], { error: { code: "handler", message: "Refused ********" } });
  assert.equal(lines(await run(own, "--output", "json", "--nope"))[0].error.code, "usage");
  assert.match((await run(own)).stderr, /^error: Refused/m);

  const broken = await run(() => assert.fail("oops"), "--output", "json");
  assert.deepEqual(lines(broken).slice(1).map(({ message }) => message), [
    "Refused ********",
    "structuredError failed: oops",
  ]);
  assert.equal(broken.code, 3);
});

Deno.test("ctx.output is the mode, with auto resolved", async () => {
  const handler = (_, ctx) => ctx.output;
  assert.equal((await go({ handler })).data, "text");
  assert.equal((await go({ handler }, [], { tty: true })).data, "term");
  assert.equal((await go({ handler }, ["--output", "csv"])).data, "csv");
  assert.equal((await appWith({ handler }).build().invoke(["go"])).data, "json");
  assert.equal(await command({ name: "c", handler }).run(), "text");
  assert.equal(await command({ name: "c", handler }).run({}, { output: "yaml" }), "yaml");
});

Deno.test("onError can tell a usage error", async () => {
  const seen = [];
  const hooks = {
    onError: (error) => void seen.push([error instanceof CliError, error.kind, error.exitCode]),
  };
  const flags = { fields: true };
  assert.equal(
    (await go({ hooks, handler: () => [{ a: 1 }] }, ["--fields", "nope"], { flags })).code,
    2,
  );
  assert.equal((await go({ hooks, handler: (_, ctx) => ctx.confirm("Sure?") })).code, 2);
  await go({ hooks, handler: () => Promise.reject(new CliError("No")) });
  assert.deepEqual(seen, [[true, "usage", 2], [true, "usage", 2], [true, undefined, 1]]);
});

Deno.test("an invocation runs later, with the framework's flags and its long text", () => {
  const main = `import { App, arg, command } from "@standout/core";
    const list = command({
      name: "list",
      args: { body: arg.text({ from: ["stdin"] }), old: arg.string({ deprecated: true }) },
      query: { a: "number" },
      handler: ({ body }) => [{ a: 1, body }, { a: 2, body }],
    });
    const invocation = await App.builder({ name: "a" }).commands(list).build().parse();
    console.log(invocation.output);
    console.log(await invocation.run());`;
  return inFolder({ "main.js": main }, async (cwd) => {
    const deno = argv`deno run -q --config ${ROOT}/deno.json`;
    const { stdout, stderr } = await run(
      argv`${deno} main.js list --where a=2 --output csv --old x`,
      { cwd, env: { NO_COLOR: "1" }, input: "hi" },
    );
    assert.equal(stdout.replaceAll("\r", ""), "csv\na,body\n2,hi\n0\n");
    assert.equal(stderr.match(/deprecated/g).length, 1);
  });
});

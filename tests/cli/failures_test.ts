import assert from "node:assert/strict";
import { App, CliError, command, group, outcome } from "@standout/core";
import { checkApp, runApp } from "@standout/core/testing";
import { appWith, go } from "../support/app.ts";

const throwing = (error) => () => {
  throw error;
};
const failWith = (error, words = []) => go({ handler: throwing(error) }, words);

Deno.test("causes are shown briefly, and are a list in JSON", async () => {
  const error = new Error("Cannot load", { cause: new Error("No route", { cause: "offline" }) });
  assert.equal(
    (await failWith(error)).stderr,
    "error: Cannot load\n  caused by: No route\n  caused by: offline\n",
  );
  const { causes } = JSON.parse((await failWith(error, ["--output", "json"])).stderr);
  assert.deepEqual(causes, ["No route", "offline"]);

  const attempts = Array.from({ length: 8 }, (_, i) => new Error(`mirror ${i}\n\x1b[2J`));
  const lines = (await failWith(new AggregateError(attempts, "All failed"))).stderr.split("\n");
  assert.deepEqual([lines[1], lines[6]], ["  caused by: mirror 0 ␛[2J", "  and 3 more"]);
});

Deno.test("a cause that repeats the message or leads round in a circle is shown once", async () => {
  const inner = new Error("timeout");
  inner.cause = new Error("Cannot load: timeout", { cause: inner });
  assert.equal((await failWith(inner.cause)).stderr, "error: Cannot load: timeout\n");
});

Deno.test("anything at all may be thrown", async () => {
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const cycle = {};
  cycle.self = cycle;
  const hostile = Object.defineProperties(new Error("hostile"), {
    cause: { get: throwing(new Error("getter")) },
    stack: { get: throwing(new Error("getter")) },
  });
  const cases = [
    [undefined, "undefined"],
    [null, "null"],
    ["", "Unknown error"],
    [Symbol("s"), "Symbol(s)"],
    [10n, "10"],
    [{ code: 42 }, '{"code":42}'],
    [Object.create(null), "Unknown error"],
    [cycle, "Unknown error"],
    [revoked.proxy, "Unknown error"],
    [hostile, "hostile"],
  ];
  for (const [error, message] of cases) {
    const { code, stderr } = await failWith(error);
    assert.deepEqual([code, stderr], [1, `error: ${message}\n`]);
    const debug = { env: { STANDOUT_DEBUG: "1" } };
    const json = await go({ handler: throwing(error) }, ["--output", "json"], debug);
    assert.equal(JSON.parse(json.stderr).message, message);
  }
});

Deno.test("a CliError with no message prints nothing, and keeps its code", async () => {
  const { code, stderr } = await failWith(new CliError("", { exitCode: 4 }));
  assert.deepEqual([code, stderr], [4, ""]);
});

Deno.test("a generator's returned outcome gives the exit code, and a yielded one fails", async () => {
  const rows = (last, words = []) =>
    go({
      inlineTemplate: "{{ data }}",
      *handler() {
        yield 1;
        return yield* last();
      },
    }, words);
  const returning = (value) =>
    // deno-lint-ignore require-yield
    function* () {
      return value;
    };
  const silent = await rows(returning(outcome.silent({ exitCode: 3 })));
  assert.deepEqual([silent.code, silent.stdout, silent.stderr], [3, "1\n", ""]);
  const withData = await rows(returning(outcome.data(2, { exitCode: 4 })));
  assert.deepEqual([withData.code, withData.warnings.length], [4, 1]);
  const yielded = await rows(() => [outcome.silent()]);
  assert.deepEqual([yielded.code, yielded.stdout], [1, "1\n"]);
  assert.match(yielded.stderr, /yielded an outcome/);
});

Deno.test("onError and after run innermost first, and after runs last", async () => {
  const calls = [];
  const hooks = (name) => ({
    onError: (error) => calls.push(`${name} ${error.message}`),
    after: () => calls.push(`${name} after`),
  });
  const leaf = command({ name: "b", hooks: hooks("command"), handler: throwing(new Error("x")) });
  const app = App.builder({ name: "app" }).hooks(hooks("app"))
    .commands(group({ name: "a", commands: [leaf], hooks: hooks("group") })).build();
  assert.equal((await runApp(app, ["a", "b"])).stderr, "error: x\n");
  await runApp(app, ["a", "b", "--help"]);
  assert.deepEqual(calls, [
    ...["command x", "group x", "app x"],
    ...["command after", "group after", "app after"],
  ]);
});

Deno.test("onError maps an error to another, or to an outcome", async () => {
  const handler = throwing(new RangeError("deep"));
  const onError = throwing(new CliError("Not found", { exitCode: 44 }));
  const mapped = await go({ handler, hooks: { onError } });
  assert.deepEqual([mapped.code, mapped.stderr], [44, "error: Not found\n"]);

  const recovering = (result, words) => go({ handler, hooks: { onError: () => result } }, words);
  const data = await recovering(outcome.data({ ok: false }, { exitCode: 5 }), ["--output=ndjson"]);
  assert.deepEqual([data.code, data.stdout, data.stderr], [5, '{"ok":false}\n', ""]);
  const silent = await recovering(outcome.silent(), []);
  assert.deepEqual([silent.code, silent.stdout, silent.stderr], [0, "", ""]);
});

Deno.test("an outcome from onError never leaves half a stream in the output file", async () => {
  const run = (result) =>
    go(
      {
        *handler() {
          yield "half";
          throw new Error("x");
        },
        inlineTemplate: "{{ data }}",
        hooks: { onError: () => result },
      },
      ["--output-file", "out"],
      { files: { out: "old" } },
    );
  assert.deepEqual((await run(outcome.silent())).files, { out: "old" });
  assert.deepEqual((await run(outcome.text("new"))).files, { out: "new" });
});

Deno.test("a hook that fails too does not hide the first failure", async () => {
  const handler = throwing(new CliError("first", { exitCode: 7 }));
  const second = throwing(new TypeError("second"));
  for (const hooks of [{ onError: second }, { after: second }]) {
    const { code, stderr } = await go({ handler, hooks });
    assert.deepEqual([code, stderr], [7, "error: first\nerror: second\n"]);
  }
  const unwritable = { onError: () => outcome.data(1, { template: "nope" }) };
  const { code, stderr } = await go({ handler, hooks: unwritable });
  assert.equal(code, 7);
  assert.match(stderr, /^error: first\nerror: Unknown template/);
});

Deno.test("an after hook that fails fails the run, and the others still run", async () => {
  let isClosed = false;
  const app = appWith({ handler: () => "done", hooks: { after: throwing(new Error("late")) } })
    .hooks({ after: () => isClosed = true }).build();
  const { code, stdout, stderr } = await runApp(app, ["go"]);
  assert.deepEqual([code, stdout, stderr, isClosed], [1, "done\n", "error: late\n", true]);
});

Deno.test("standout/error replaces the text of a failure", async () => {
  const error = new CliError("No [b]task[/b]", { hint: "Add one.", cause: new Error("empty") });
  const withTemplate = (text) =>
    appWith({ handler: throwing(error) }).templates({ "standout/error": text }).build();
  const app = withTemplate(
    "{{ name }}: {{ message }} ({{ kind }}; {{ hint }}; {{ causes | join }})",
  );
  assert.deepEqual(checkApp(app), []);
  const stderr = async (app, ...words) => (await runApp(app, words)).stderr;
  assert.equal(await stderr(app, "go"), "app: No [b]task[/b] (handler; Add one.; empty)\n");
  assert.equal(await stderr(app, "go", "x"), 'app: Unexpected argument "x" (usage; ; )\n');
  assert.equal(JSON.parse(await stderr(app, "go", "--output=json")).message, "No [b]task[/b]");
  assert.match(await stderr(withTemplate("{{ nope }}"), "go"), /^error: No .*error: Undefined/s);
});

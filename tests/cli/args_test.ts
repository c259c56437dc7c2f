import assert from "node:assert/strict";
import { z } from "zod";
import { arg, command, flag } from "@standout/core";
import { Rational } from "@standout/core/cli";
import { go } from "../support/app.ts";

const parsed = async (args, words, options) => {
  const { data, stderr } = await go({ args, inlineTemplate: "" }, words, options);
  assert.equal(stderr, "");
  return data;
};

async function refused(args, words, options) {
  const { code, stdout, stderr } = await go({ args }, words, options);
  assert.deepEqual([code, stdout], [2, ""], words.join(" "));
  return stderr;
}

const posix = {
  all: flag({ short: "a" }),
  brief: flag({ short: "b" }),
  maxRows: arg.number({ short: "n" }),
  name: arg.string(),
  rest: arg.string({ positional: true, repeated: true }),
};

Deno.test("words are parsed as POSIX and GNU users expect", async () => {
  const none = { all: false, brief: false, maxRows: undefined, name: undefined, rest: [] };
  const cases = [
    [["-ab"], { all: true, brief: true }],
    [["-abn5"], { all: true, brief: true, maxRows: 5 }],
    [["-an", "5"], { all: true, maxRows: 5 }],
    [["--max-rows", "-2.5"], { maxRows: -2.5 }],
    [["--name=a=b"], { name: "a=b" }],
    [["--name="], { name: "" }],
    [["--name", "", ""], { name: "", rest: [""] }],
    [["--name", "--all"], { name: "--all" }],
    [["--name", "a", "--name", "b"], { name: "b" }],
    [["x", "-a", "-", "-7", "1.10", "007"], { all: true, rest: ["x", "-", "-7", "1.10", "007"] }],
    [["--", "-a", "--", "--help"], { rest: ["-a", "--", "--help"] }],
  ];
  for (const [words, values] of cases) {
    assert.deepEqual(await parsed(posix, words), { ...none, ...values });
  }
});

Deno.test("a usage error names the culprit, suggests a match and shows the usage", async () => {
  assert.equal(
    await refused(posix, ["--max-row", "1"]),
    `error: Unknown option "--max-row"
hint: Did you mean "--max-rows"?

Usage: app go [options] [rest]...
See "app go --help" for more.
`,
  );
  assert.match(await refused(posix, ["-ax"]), /Unknown option "-x"/);
  assert.match(await refused(posix, ["--name"]), /--name needs a value/);
  assert.match(await refused(posix, ["--all=no"]), /--all takes no value/);
  assert.match(await refused({}, ["\x1b[2J"]), /Unexpected argument "␛\[2J"/);
  assert.match(
    await refused({ a: arg.string({ positional: true, required: true }) }, []),
    /Missing argument <a>/,
  );
  assert.doesNotMatch(await refused(posix, ["--zzzzz"]), /Did you mean/);
});

Deno.test("flags may be negated and counted, and options repeated", async () => {
  const args = {
    cache: flag({ default: true }),
    loud: flag({ short: "l", counted: true }),
    tag: arg.string({ repeated: true, default: ["d"] }),
  };
  assert.deepEqual(await parsed(args, []), { cache: true, loud: 0, tag: ["d"] });
  assert.deepEqual(await parsed(args, ["--no-cache", "-ll", "--loud", "--tag", "a", "--tag=b"]), {
    cache: false,
    loud: 3,
    tag: ["a", "b"],
  });
});

Deno.test("a repeated positional leaves words for those after it", async () => {
  const args = {
    from: arg.string({ positional: true, repeated: true, required: true }),
    to: arg.string({ positional: true, required: true }),
  };
  assert.deepEqual(await parsed(args, ["a", "b", "c"]), { from: ["a", "b"], to: "c" });
  assert.match(await refused(args, ["a"]), /Missing argument <to>/);
});

Deno.test("the command line beats the environment, which beats the default", async () => {
  const args = { port: arg.integer({ env: "PORT", default: 1 }), fast: flag({ env: "FAST" }) };
  assert.deepEqual(await parsed(args, [], { env: { PORT: "2", FAST: "yes" } }), {
    port: 2,
    fast: true,
  });
  assert.deepEqual(await parsed(args, ["--port", "3"], { env: { PORT: "x", FAST: "0" } }), {
    port: 3,
    fast: false,
  });
  assert.match(await refused(args, [], { env: { PORT: "x" } }), /--port \(from PORT\)/);
});

Deno.test("conflicts and requires are enforced", async () => {
  const args = {
    a: flag({ conflicts: ["b"] }),
    b: flag({ env: "B" }),
    c: flag({ requires: ["b"] }),
  };
  assert.match(await refused(args, ["--b", "--a"]), /--a cannot be used with --b/);
  assert.match(await refused(args, ["--c"]), /--c needs --b/);
  assert.deepEqual(await parsed(args, ["--a"], { env: { B: "1" } }), {
    a: true,
    b: false,
    c: false,
  });
});

Deno.test("each type reads its values exactly, and refuses the rest", async () => {
  const uuid = "123E4567-e89b-12d3-a456-426614174000";
  const types = [
    [arg.integer({ max: 2 ** 60 }), "-007", -7, [
      "1.0",
      "1e3",
      "0x10",
      "",
      " 1",
      "9007199254740993",
    ]],
    [arg.integer({ min: 1, max: 5 }), "5", 5, ["0", "6"]],
    [arg.number(), "1.50e1", 15, [
      "NaN",
      "Infinity",
      "1e999",
      "1e-999",
      "1,5",
      "",
      "0.12345678901234567890123",
    ]],
    [arg.bigint(), "9007199254740993", 9007199254740993n, ["1.5", ""]],
    [arg.boolean(), "No", false, ["maybe"]],
    [arg.choice(["a", "b"]), "b", "b", ["B", "constructor"]],
    [arg.date(), "2026-03-04T10:00+02:00", new Date("2026-03-04T08:00Z"), [
      "03/04/2026",
      "2026-02-30",
    ]],
    [arg.uuid(), uuid, uuid, ["123"]],
    [arg.bytes(), "aGk=", Uint8Array.of(104, 105), ["a!"]],
    [arg.bytes({ encoding: "hex" }), "00fF", Uint8Array.of(0, 255), ["abc", "zz"]],
    [arg.rational(), "-19.50", new Rational(-39n, 2n), ["1/0", ".", "1e3"]],
    [arg.rational(), "2/6", new Rational(-1n, -3n), []],
    [arg.custom((text) => new URL(text).host), "https://example.com/a", "example.com", ["nope"]],
    [arg.schema(z.string().min(2).transform((text) => Promise.resolve(text.length))), "abc", 3, [
      "a",
    ]],
  ];
  for (const [v, text, value, bad] of types) {
    assert.deepEqual(await parsed({ v }, ["--v", text]), { v: value });
    for (const text of bad) {
      assert.match(await refused({ v }, ["--v", text]), /^error: Invalid value ".*" for --v/);
    }
  }
});

Deno.test("__proto__ and constructor are ordinary names of arguments", async () => {
  const args = { ["__proto__"]: arg.string(), constructor: flag() };
  assert.deepEqual(Object.entries(await parsed(args, ["--__proto__=x"])), [["__proto__", "x"], [
    "constructor",
    false,
  ]]);
  assert.match(await refused({}, ["--constructor=1"]), /Unknown option "--constructor"/);
});

Deno.test("run() and call() apply defaults and parse nothing", async () => {
  const add = command({
    name: "add",
    args: {
      a: arg.integer({ required: true }),
      b: arg.integer({ default: 20, max: 0 }),
      name: flag(),
    },
    handler: async ({ a, b, name }, ctx) => [a + b, name, await ctx.stdin.text()],
  });
  assert.deepEqual(await add.run({ a: 10, b: undefined }), [30, false, ""]);
  const started = add.call().a(1);
  assert.deepEqual(await started.b(2).name(true).run({ stdin: "in" }), [3, true, "in"]);
  assert.deepEqual(await started.run(), [21, false, ""]);
  await assert.rejects(add.run({}), /Missing argument "a"/);
  await assert.rejects(add.run({ a: 1, c: 1 }), /Unknown argument "c"/);
});

Deno.test("a short flag with a value is told that it takes none", async () => {
  const { stderr } = await go({ args: { fetch: flag({ short: "f" }) } }, ["-f=no"]);
  assert.match(stderr, /^error: The flag -f takes no value, but got "no"/);
});

import assert from "node:assert/strict";
import { App, arg, command } from "@standout/core";
import { runApp } from "@standout/core/testing";

function builderWith(complete) {
  return App.builder({
    name: "app",
    options: { repo: arg.string({ env: "REPO" }), token: arg.string({ required: true }) },
    state: ({ options }) => ({ repo: options.repo }),
  }).commands(command({
    name: "go",
    args: { to: arg.string({ complete }), count: arg.integer({ required: true }) },
    handler: (args) => args.to,
  }));
}

Deno.test("a candidate in another case is left to the shell's own matching", async () => {
  const result = await ask(() => ["Release-1", "main"], { prefix: "rel" });
  assert.deepEqual(candidates(result), ["Release-1\t"]);
});

function ask(complete, { prefix = "", words = ["go", "--to"], ...options } = {}) {
  const app = builderWith(complete).completions().build();
  return runApp(app, ["---complete", "--to", prefix, ...words], options);
}

const candidates = ({ stdout }) => stdout.match(/(?<=^standout-candidate:).*/gm) ?? [];

Deno.test("a completer gets the state and what was typed, but not stdin", async () => {
  const result = await ask(async (prefix, ctx) => [
    `${prefix} ${ctx.state.repo} ${ctx.options.token} ${ctx.matches.count} ${ctx.path}`,
    `${prefix} [${await ctx.stdin.text()}${await ctx.open("-").text()}] ${ctx.signal.aborted}`,
  ], { prefix: "p", words: ["go", "--count", "x", "--to"], env: { REPO: "r" }, stdin: "keys" });
  assert.deepEqual(candidates(result), ["p r undefined x go\t", "p [] false\t"]);
});

Deno.test("candidates are filtered, given once, and kept to one line", async () => {
  const found = ["ab", "ab", "b", "a\nb", "a\tb", { value: "ac", description: "x\t\x1b\ny" }];
  assert.deepEqual(candidates(await ask(() => found, { prefix: "a" })), ["ab\t", "ac\tx␉␛"]);
});

Deno.test("the framework's flags on the unfinished line do nothing", async () => {
  const words = ["go", "--help", "--output", "json", "--output-file", "kept", "--to"];
  const result = await ask(() => ["a"], { words, files: { kept: "old" } });
  assert.deepEqual(candidates(result), ["a\t"]);
  assert.deepEqual(result.files, { kept: "old" });
});

Deno.test("a completer that fails gives no candidates, and its author a reason", async () => {
  for (
    const [complete, reason] of [
      [() => Promise.reject(new Error("offline")), /offline/],
      [() => "main", /must give a list, not "main"/],
      [() => ["a", 5], /A candidate cannot be 5/],
      [undefined, /"app go" has no complete function for "--to"/],
    ]
  ) {
    const { stdout, stderr, code } = await ask(complete);
    assert.equal(stdout, "");
    assert.match(stderr, reason);
    assert.notEqual(code, 0);
  }
});

Deno.test("a completer that takes too long is aborted", async () => {
  const { stdout, stderr } = await ask((_, { signal }) =>
    new Promise((resolve) => signal.addEventListener("abort", () => resolve(["late"])))
  );
  assert.equal(stdout, "");
  assert.match(stderr, /took over 2 seconds/);
});

Deno.test("the request needs .completions(), and is one only as the first word", async () => {
  const without = builderWith(() => ["a"]).build();
  const refused = await runApp(without, ["---complete", "--to", "", "go"]);
  assert.match(refused.stderr, /Unknown option "---complete"/);
  const app = builderWith(() => ["a"]).completions().build();
  const { data } = await runApp(app, "go --token t --count 1 --to ---complete".split(" "));
  assert.equal(data, "---complete");
});

Deno.test("a completer is found by any spelling of its option", async () => {
  const to = arg.string({ short: "t", aliases: ["into"], complete: () => ["main"] });
  const go = command({ name: "go", args: { to } });
  const app = App.builder({ name: "app" }).commands(go).completions().build();
  for (const name of ["--to", "--into", "-t"]) {
    assert.deepEqual(candidates(await runApp(app, ["---complete", name, "", "go"])), ["main\t"]);
  }
});

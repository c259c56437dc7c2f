import assert from "node:assert/strict";
import { App, arg, CliError, command, flag, group, listView, outcome } from "@standout/core";
import { programOf } from "../../cli/program/program.ts";
import { invokeCommand } from "../../cli/invoke.ts";
import { memoryHost } from "../../internal/host/memory.ts";
import { appWith } from "../support/app.ts";
import { argv, inFolder, ROOT, run } from "../support/process.ts";

const invoke = (definition, args?, options?) =>
  appWith(definition).build().invoke(["go"], args, options);
const pause = (millis) => new Promise((resolve) => setTimeout(resolve, millis));

Deno.test("invoke checks values as typed ones are checked, and never reads them as words", async () => {
  const args = {
    text: arg.string({ positional: true, required: true }),
    n: arg.integer({ default: 5, max: 9 }),
    tags: arg.string({ separator: "," }),
    when: arg.date(),
    url: arg.custom((text) => new URL(text)),
    big: arg.bigint(),
    cache: flag({ default: true }),
    verbose: flag({ counted: true, conflicts: ["big"] }),
  };
  const given = {
    text: "--output-file=x",
    tags: ["a,b"],
    when: "2026-03-01",
    url: "https://a.example/",
    cache: false,
    verbose: 2,
    n: null,
  };
  assert.deepEqual((await invoke({ args }, given)).data, {
    ...given,
    n: 5,
    when: new Date("2026-03-01"),
    url: new URL(given.url),
    big: undefined,
  });
  const cases = [
    [{ text: undefined }, /Missing argument "text"/],
    [{ n: 10 }, /for "n": expected 9 or less/],
    [{ big: 2 ** 53 }, /expected a string, since it is so large/],
    [{ n: 1.5 }, /whole number/],
    [{ n: "1" }, /expected a number/],
    [{ text: 1 }, /expected a string/],
    [{ cache: "no" }, /true or false/],
    [{ when: new Date(NaN) }, /Invalid value/],
    [{ verbose: 1, big: 1n }, /"verbose" cannot be used with "big"/],
    [{ outputFile: "x" }, /Unknown argument "outputFile"/],
  ];
  for (const [more, message] of cases) {
    await assert.rejects(invoke({ args }, { text: "a", ...more }), {
      name: "CliError",
      exitCode: 2,
      message,
    });
  }
});

Deno.test("invoke runs state, hooks and the query, and gives warnings and the exit code", async () => {
  const calls = [];
  const list = command({
    name: "list",
    query: { id: "number" },
    handler(_, { state, warn }) {
      warn("stale");
      return outcome.data(listView([{ id: 1 }, { id: state }, { id: 3 }]), { exitCode: 3 });
    },
  });
  const app = App.builder({
    name: "app",
    options: { seed: arg.integer() },
    state: ({ options }) => options.seed,
  })
    .hooks({ before: () => calls.push("before"), after: () => calls.push("after") })
    .commands(group({ name: "issue", commands: [list] })).build();
  const result = await app.invoke(["issue", "list"], { where: ["id>1"], sort: "-id" }, {
    options: { seed: 7 },
  });
  assert.deepEqual(result, { data: [{ id: 7 }, { id: 3 }], warnings: ["stale"], exitCode: 3 });
  assert.deepEqual(calls, ["before", "after"]);
  await assert.rejects(app.invoke(["issue", "lst"]), { exitCode: 2, hint: 'Did you mean "list"?' });
  for (const path of [["issue"], ["help"]]) await assert.rejects(app.invoke(path), { exitCode: 2 });
});

Deno.test("invoke rejects with what was thrown, after the onError hooks", async () => {
  const error = new RangeError("deep");
  const handler = () => Promise.reject(error);
  await assert.rejects(invoke({ handler }), (thrown) => thrown === error);
  const onError = () => Promise.reject(new CliError("mapped", { exitCode: 9 }));
  await assert.rejects(invoke({ handler, hooks: { onError } }), { exitCode: 9 });
  assert.equal(
    (await invoke({ handler, hooks: { onError: () => outcome.data("instead") } })).data,
    "instead",
  );
});

Deno.test("a stream's items are a list, each as it was, and a limit or a signal ends it", async () => {
  let ended = 0;
  const endless = {
    query: { n: "number" },
    *handler() {
      try {
        for (const row = { n: 0 };; row.n++) yield row;
      } finally {
        ended++;
      }
    },
  };
  assert.deepEqual((await invoke(endless, { offset: 1, limit: 2 })).data, [{ n: 1 }, { n: 2 }]);
  await assert.rejects(invoke(endless, { where: ["n<0"] }, { signal: AbortSignal.timeout(50) }), {
    name: "TimeoutError",
  });
  assert.equal(ended, 2);
  await assert.rejects(
    invoke({ handler: () => ended++ }, {}, { signal: AbortSignal.abort("no") }),
    (reason) => reason === "no",
  );
  assert.equal(ended, 2);
});

Deno.test("a question is never yes unless the caller says so", async () => {
  const asking = { effect: "destructive", handler: (_, ctx) => ctx.confirm("Sure?") };
  await assert.rejects(invoke(asking), /nobody to ask "Sure\?"/);
  assert.equal((await invoke(asking, { yes: true })).data, true);
  assert.equal(
    (await invoke(asking, {}, { confirm: (question) => question === "Sure?" })).data,
    true,
  );
  assert.equal((await invoke(asking, {}, { confirm: () => "no" })).data, false);
});

Deno.test("overlapping calls keep their results apart", async () => {
  const app = appWith({
    args: { n: arg.integer() },
    async handler({ n }, ctx) {
      await pause(n % 5);
      ctx.warn(`w${n}`);
      return outcome.data(n, { exitCode: n });
    },
  }).build();
  const results = await Promise.all(
    Array.from({ length: 50 }, (_, n) => app.invoke(["go"], { n })),
  );
  results.forEach((result, n) =>
    assert.deepEqual(result, { data: n, warnings: [`w${n}`], exitCode: n })
  );
});

Deno.test("invoke reads the real variables and config, and leaves the process alone", () =>
  inFolder({
    ".app.toml": 'team = "core"',
    "main.ts": `import { App, arg, command, outcome } from "@standout/core";
      const args = { team: arg.string({ config: "team" }), user: arg.string({ env: "WHO" }) };
      const go = command({ name: "go", args, async handler(values, ctx) {
        ctx.warn("quiet");
        ctx.progress({ label: "Quiet" }).finish({ label: "Quiet" });
        return outcome.data({ ...values, stdin: await ctx.stdin.text() }, { exitCode: 4 });
      } });
      Deno.exitCode = 9;
      const { data } = await App.builder({ name: "app" }).config().commands(go).build().invoke(["go"]);
      console.log(JSON.stringify(data));`,
  }, async (cwd) => {
    assert.deepEqual(
      await run(argv`deno run -qA --config ${ROOT}/deno.json main.ts`, {
        cwd,
        env: { WHO: "ann" },
        input: "piped\n",
      }),
      {
        code: 9,
        stdout: '{"team":"core","user":"ann","stdin":""}\n',
        stderr: "",
      },
    );
  }));

Deno.test("a call is told of a missing text and of doubtful fields in its own terms", async () => {
  const args = { body: arg.text({ required: true, from: ["file", "editor"] }) };
  await assert.rejects(invoke({ args }), { message: 'Missing argument "body"', hint: undefined });

  const program = programOf(appWith({ handler: () => ({ text: "a", tags: [] }) }).build());
  const call = { node: program.root.child("go"), args: {}, fields: ["txet"] };
  const { warnings } = await invokeCommand(program, memoryHost({}), call);
  assert.match(warnings.join(), /"tags" was taken for the rows/);
});

Deno.test("in a call, an empty list conflicts with nothing, and a null item is refused", async () => {
  const args = {
    urls: arg.custom((text) => new URL(text), { repeated: true }),
    all: flag({ conflicts: ["urls"] }),
  };
  assert.deepEqual((await invoke({ args }, { urls: [], all: true })).data, { urls: [], all: true });
  await assert.rejects(invoke({ args }, { urls: [null] }), /Invalid value null for "urls"/);
});

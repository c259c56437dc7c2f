import assert from "node:assert/strict";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { App, command, group } from "@standout/core";
import { mcp } from "@standout/core/mcp";
import { runApp } from "@standout/core/testing";
import { programOf } from "../../cli/program/program.ts";
import { canAsk, isYes } from "../../mcp/question.ts";
import { toolsOf } from "../../mcp/schema.ts";
import { argv, bundleOf, ok, start } from "../support/process.ts";
import { testWith } from "../support/systems.ts";
import { until } from "../support/waiting.ts";

const APPS = {
  "server_app.ts": await bundleOf("tests/mcp/server_app.ts"),
  "clock_app.ts": await bundleOf("tests/mcp/clock_app.ts"),
};
const serve = (app = "server_app.ts") => ["run", "-q", "--no-prompt", APPS[app], "mcp"];
const VERSIONS = { current: { pin: "2026-07-28" }, earlier: "legacy" };

async function withClient({ app, mode = VERSIONS.current, answer, flags = [] }, test) {
  const client = new Client({ name: "test", version: "1" }, {
    capabilities: answer ? { elicitation: {} } : {},
    versionNegotiation: { mode },
  });
  if (answer) {
    client.setRequestHandler("elicitation/create", ({ params }) => answer(params.message, call));
  }
  const args = [...serve(app), ...flags];
  const env = Deno.env.toObject();
  await client.connect(
    new StdioClientTransport({ command: Deno.execPath(), args, env, stderr: "ignore" }),
  );
  const call = (name, input = {}, options) => client.callTool({ name, arguments: input }, options);
  const body = async (name, input) => (await call(name, input)).structuredContent;
  try {
    await test({ call, body });
  } finally {
    await client.close();
  }
}

/** A server that is spoken to line by line, to see what a client hides. */
function rawServer() {
  const child = start([Deno.execPath(), ...serve()]);
  const _meta = {
    "io.modelcontextprotocol/protocolVersion": "2026-07-28",
    "io.modelcontextprotocol/clientInfo": { name: "test", version: "1" },
    "io.modelcontextprotocol/clientCapabilities": { elicitation: {} },
  };
  let lastId = 0;
  const send = (params) => {
    const message = {
      jsonrpc: "2.0",
      id: ++lastId,
      method: "tools/call",
      params: { ...params, _meta },
    };
    return child.type(`${JSON.stringify(message)}\n`);
  };
  const call = async (params) => {
    await send(params);
    let line;
    await child.until({
      test: (seen) => line = seen.match(new RegExp(`^.*"id":${lastId}[,}].*(?=\n)`, "m"))?.[0],
    });
    return JSON.parse(line).result;
  };
  return { ...child, send, call };
}

const idle = (name) => command({ name, effect: "read", handler() {} });
const accept = (confirm) => ({ action: "accept", content: { confirm } });
const size = (data) => new TextEncoder().encode(JSON.stringify(data)).length;

Deno.test("build() refuses two commands that would be the same tool, but only with mcp()", () => {
  const commands = [idle("a_b"), group({ name: "a", commands: [idle("b")] })];
  const builder = () => App.builder({ name: "app" }).commands(...commands);
  builder().build();
  assert.throws(() => builder().commands(mcp()).build(), /would both be the tool "a_b"/);
});

Deno.test("mcp() refuses a size that is no whole number above 0", () => {
  for (const maxBytes of [0, 1.5, NaN]) assert.throws(() => mcp({ maxBytes }), /maxBytes/);
});

Deno.test("the help has a client's configuration, with the words that start the server", async () => {
  const app = App.builder({ name: "sky" }).commands(group({ name: "serve", commands: [mcp()] }))
    .build();
  const { stdout } = await runApp(app, ["serve", "mcp", "--help"]);
  assert.deepEqual(JSON.parse(stdout.match(/\{.*\}/s)[0]), {
    mcpServers: { sky: { command: "sky", args: ["serve", "mcp"] } },
  });
  assert.match((await runApp(app, ["serve", "mcp"])).stderr, /needs the stdin and stdout/);
});

Deno.test("the SDK is reached only from ./mcp, and only by a dynamic import", async () => {
  const graphOf = async (file) => JSON.parse(await ok(argv`deno info --json ${file}`));
  const hasSdk = ({ specifier }) => specifier.includes("modelcontextprotocol");
  assert(!(await graphOf("mod.ts")).modules.some(hasSdk));
  const { roots, modules } = await graphOf("mcp/mod.ts");
  const loaded = new Set(roots);
  for (const url of loaded) {
    const { dependencies = [] } = modules.find(({ specifier }) => specifier === url) ?? {};
    for (const { code, isDynamic } of dependencies) {
      if (code && !isDynamic) loaded.add(code.specifier);
    }
  }
  assert(modules.some(hasSdk));
  assert(![...loaded].some((specifier) => hasSdk({ specifier })));
});

Deno.test("a long result is cut at an item, and says how to get the rest", () =>
  withClient({}, async ({ body }) => {
    const ids = [];
    for (let offset = 0, calls = 0; offset !== undefined && calls < 20; calls++) {
      const { data, cut } = await body("rows", { offset });
      assert(size(data) <= 1000);
      assert.equal(data.note, "kept");
      ids.push(...data.rows.map(({ id }) => id));
      offset = cut?.nextOffset;
    }
    assert.deepEqual(ids, [...Array(100).keys()]);
    assert.match((await body("plain")).cut.message, /cut after item 16.*"fields".*"hard plain"/);

    const huge = await body("huge");
    assert.deepEqual([huge.data, huge.cut.nextOffset], [[], 1]);
    assert.deepEqual(await body("huge", { fields: ["id"] }), { data: [{ id: 0 }, { id: 1 }] });
    const record = await body("record");
    assert.equal(record.data, null);
    assert.match(record.cut.message, /left out/);
    const text = await body("text", { count: 1000 });
    assert(
      text.cut && text.data.isWellFormed() && size(text.data) <= 1000 && size(text.data) > 900,
    );
  }));

Deno.test("an endless stream is closed, even if it is sorted or nothing matches", () =>
  withClient({}, async ({ body }) => {
    const { data, cut } = await body("endless");
    assert.equal(cut.nextOffset, data.length);
    assert.equal((await body("endless", { offset: cut.nextOffset })).data[0].id, data.length);
    const none = await body("endless", { where: ["id<0"] });
    assert.deepEqual(none.data, []);
    assert.match(none.cut.message, /had not ended/);
    const sorted = await body("endless", { sort: ["-id"], limit: 1 });
    assert.deepEqual(sorted.data, [{ id: 100_000 }]);
    assert.match(sorted.cut.message, /cover only those/);
    assert.deepEqual((await body("events")).data, Array(4).fill("closed"));
  }));

Deno.test("a command that writes finishes its work, although its result is cut", () =>
  withClient({}, async ({ body }) => {
    assert.match((await body("migrate")).cut.message, /would repeat its effect/);
    assert.deepEqual((await body("events")).data, ["migrated"]);
  }));

Deno.test("a stream is stopped at its first item after 20 seconds, unless the command writes", () =>
  withClient({ app: "clock_app.ts" }, async ({ body }) => {
    const seconds = (length) => Array.from({ length }, (_, i) => i + 1);
    const { data, cut } = await body("read");
    assert.deepEqual(data, seconds(21));
    assert.match(cut.message, /had not ended after 21 items/);
    assert.deepEqual((await body("events")).data, ["closed"]);
    assert.deepEqual(await body("write"), { data: seconds(30) });
  }));

for (const [version, mode] of Object.entries(VERSIONS)) {
  Deno.test(`${version} protocol: a question expires after ten minutes, and a late yes is void`, () => {
    const tenMinutes = 10 * 60_000;
    const delays = [tenMinutes - 1, tenMinutes];
    const answer = async (_question, call) => {
      await call("advance", { milliseconds: delays.shift() });
      return accept(true);
    };
    return withClient({ app: "clock_app.ts", mode, answer }, async ({ body }) => {
      assert.deepEqual(await body("ask"), { data: true });
      const expected = version === "current" ? /has expired/ : /no answer to "Sure\?"/;
      assert.match((await body("ask")).error.message, expected);
      assert.deepEqual((await body("events")).data, ["rejected"]);
    });
  });

  Deno.test(`${version} protocol: every kind of outcome and failure is a result`, () =>
    withClient({ mode }, async ({ call, body }) => {
      const values = await call("values");
      const json =
        '{"big":18446744073709551616,"small":1,"at":"1970-01-01T00:00:00.000Z","bytes":"AQI="}';
      assert.equal(values.content[0].text, `{"data":${json}}`);
      assert.deepEqual(values.structuredContent, { data: JSON.parse(json) });
      assert.deepEqual(await body("text", { count: 1 }), { data: "😀" });
      assert.deepEqual(await body("binary"), { data: "AQI=" });
      assert.deepEqual(await body("silent"), { data: null });
      const differs = await call("differs");
      assert(differs.isError);
      assert.deepEqual(differs.structuredContent, {
        data: { same: false },
        warnings: ["Careful"],
        exitCode: 3,
      });
      const fails = await call("fails");
      assert.deepEqual([fails.isError, fails.content[0].text], [true, "No luck\nhint: Try later."]);
      assert.match((await body("cycle")).error.message, /has a cycle/);
      assert.match((await body("text", { cuont: 1 })).error.hint, /"count"/);
    }));

  Deno.test(`${version} protocol: progress only increases, and cancelling aborts the signal`, () =>
    withClient({ mode }, async ({ call, body }) => {
      const seen = [];
      await call("work", {}, { onprogress: (one) => seen.push(one) });
      assert(seen.length < 1000);
      assert(seen.every(({ progress }, i) => i === 0 || progress > seen[i - 1].progress));
      assert.deepEqual(seen.at(-1), { progress: 20_000, total: 20_000, message: "Second" });

      const controller = new AbortController();
      const { signal } = controller;
      await assert.rejects(call("wait", {}, { signal, onprogress: () => controller.abort() }));
      let events;
      await until(async () => (events = (await body("events")).data).length > 0);
      assert.deepEqual(events, ["aborted"]);
    }));

  Deno.test(`${version} protocol: a handler asks several questions and runs once`, () => {
    const answers = {
      "One?": accept(true),
      "Two?": accept(false),
      // Only the action counts, whatever the form holds.
      "Three?": { action: "decline", content: { confirm: true } },
    };
    return withClient({ mode, answer: (question) => answers[question] }, async ({ body }) => {
      assert.deepEqual(await body("ask"), {
        data: [true, false, false],
        warnings: ["The user declined: Two?", "The user declined: Three?"],
      });
      assert.deepEqual((await body("events")).data, ["began"]);
    });
  });

  Deno.test(`${version} protocol: without a user to ask, only the server's --yes says yes`, async () => {
    await withClient({ mode }, async ({ body }) => {
      assert.match((await body("ask")).error.message, /Cannot ask "One\?"/);
      assert.match((await body("ask", { yes: true })).error.message, /Unknown argument "yes"/);
    });
    await withClient({ mode, flags: ["--yes"] }, async ({ body }) => {
      assert.deepEqual(await body("ask"), { data: [true, true, true] });
    });
  });
}

Deno.test("an answer counts once, and only for the call that asked", async () => {
  const server = rawServer();
  const yes = { name: "ask", arguments: { id: 1 }, inputResponses: { confirm: accept(true) } };
  const { requestState, inputRequests } = await server.call(yes);
  assert.equal(inputRequests.confirm.params.message, "One?");
  assert((await server.call({ ...yes, requestState: "other" })).isError);
  assert((await server.call({ ...yes, requestState, arguments: { id: 2 } })).isError);
  const next = await server.call({ ...yes, requestState });
  assert.equal(next.inputRequests.confirm.params.message, "Two?");
  assert((await server.call({ ...yes, requestState })).isError);
  await server.endInput();
  assert.equal((await server.result()).code, 0);
});

Deno.test("what a handler prints goes to stderr, and a stray rejection ends nothing", async () => {
  const server = rawServer();
  assert.deepEqual((await server.call({ name: "noisy" })).structuredContent, { data: "" });
  assert.deepEqual((await server.call({ name: "silent" })).structuredContent, { data: null });
  await server.endInput();
  const { code, stdout, stderr } = await server.result();
  assert.equal(code, 0);
  assert.deepEqual(stdout.trim().split("\n").map((line) => JSON.parse(line).id), [1, 2]);
  assert.match(stderr, /logged.*tabled.*written.*warning: Stray/s);
});

async function checkCleanUp(end, expectedCode) {
  const server = rawServer();
  await server.send({ name: "wait" });
  await server.until(/waiting/);
  await end(server);
  const { code, stderr } = await server.result();
  assert.equal(code, expectedCode);
  assert.match(stderr, /cleaned up/);
}

Deno.test("calls clean up when stdin closes", () => checkCleanUp((server) => server.endInput(), 0));

testWith("Unix signals")(
  "calls clean up when a signal comes",
  () => checkCleanUp((server) => server.kill("SIGTERM"), 143),
);

Deno.test("results are whole and well formed, and hold no secret", () =>
  withClient({}, async ({ call, body }) => {
    const half = await call("half");
    assert.deepEqual(half.structuredContent, { data: { "\ufffd": "a\ufffd" } });
    assert.deepEqual(JSON.parse(half.content[0].text), half.structuredContent);
    assert((await body("long")).error.message.isWellFormed());
    assert.deepEqual((await body("tags", { tags: '["a", "b"]' })).data, ["a", "b"]);
    assert.deepEqual((await body("tags", { tags: "[a]" })).data, ["[a]"]);

    const created = await call("create", { fields: ["nope"] });
    assert.deepEqual([created.isError, created.structuredContent.data], [undefined, { id: 7 }]);
    assert.match(created.structuredContent.warnings[0], /Unknown field "nope"/);
    const migrated = await body("migrate", { fields: ["nope"] });
    assert.deepEqual([Object.keys(migrated.data[0]), migrated.warnings.length], [
      ["id", "text"],
      1,
    ]);
    assert.deepEqual((await body("migrate", { fields: ["id"] })).data[0], { id: 0 });

    const imported = await call("import");
    assert.deepEqual(imported.structuredContent, {
      error: { message: "Row 3 is bad", details: { row: 3 } },
      data: [{ id: 1 }, { id: 2 }],
      exitCode: 1,
    });
    assert.match(imported.content[0].text, /"row":3.*"id":2/s);

    const flooded = await body("flood");
    assert(size(flooded.data) <= 1000);
    assert.match(flooded.cut.message, /was cut.*has run/);

    const seen = [];
    const refused = await call("login", {}, { onprogress: ({ message }) => seen.push(message) });
    assert.deepEqual(refused.structuredContent.error.details, { token: "********" });
    assert.doesNotMatch(JSON.stringify([refused, seen]), /hunter2/);
  }));

Deno.test("a request is answered although stdin closes right after it", async () => {
  const server = rawServer();
  await server.send({ name: "create" });
  await server.endInput();
  const { code, stdout } = await server.result();
  assert.deepEqual([code, JSON.parse(stdout).result.structuredContent], [0, { data: { id: 7 } }]);
});

Deno.test("commands whose names are in another script are different tools", () => {
  const app = App.builder({ name: "app" }).commands(idle("一覧"), idle("追加"), idle("café"), mcp())
    .build();
  assert.deepEqual(toolsOf(programOf(app)).map(({ name }) => name), [
    "u4e00u89a7",
    "u8ffdu52a0",
    "caf_",
  ]);
});

Deno.test("a client can be asked if it has forms, or names no mode", () => {
  const cases = [[undefined, false], [{}, true], [{ form: {} }, true], [{ url: {} }, false], [
    { form: {}, url: {} },
    true,
  ]];
  for (const [elicitation, expected] of cases) {
    const server = { server: { getClientCapabilities: () => ({ elicitation }) } };
    assert.equal(canAsk({ server, context: { mcpReq: {} } }), expected);
  }
});

Deno.test("only an accepted form with its box ticked is a yes", () => {
  assert(isYes(accept(true)));
  const cancelled = { action: "cancel", content: { confirm: true } };
  for (const no of [accept("true"), accept(1), accept(), { action: "accept" }, cancelled, null]) {
    assert(!isYes(no));
  }
});

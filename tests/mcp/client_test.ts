// The official clients of the current and the previous SDK, against a process of examples/issues.

import assert from "node:assert/strict";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { Client as PreviousClient } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport as PreviousTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { ElicitRequestSchema } from "@modelcontextprotocol/sdk/types.js";
import { bundleOf, inFolder } from "../support/process.ts";

const INFO = { name: "test", version: "1.0.0" };
const EXAMPLE = await bundleOf("examples/issues/main.ts");
const YES = { action: "accept", content: { confirm: true } };

async function connectCurrent(server, onQuestion) {
  const client = new Client(INFO, {
    capabilities: onQuestion ? { elicitation: { form: {} } } : {},
    versionNegotiation: { mode: "auto" },
  });
  if (onQuestion) client.setRequestHandler("elicitation/create", onQuestion);
  await client.connect(new StdioClientTransport(server));
  return {
    client,
    version: client.getNegotiatedProtocolVersion(),
    call: (name, args, options) => client.callTool({ name, arguments: args }, options),
  };
}

async function connectPrevious(server, onQuestion) {
  const client = new PreviousClient(INFO, {
    capabilities: onQuestion ? { elicitation: { form: {} } } : {},
  });
  if (onQuestion) client.setRequestHandler(ElicitRequestSchema, onQuestion);
  const transport = new PreviousTransport(server);
  // This client tells only its transport which version was agreed.
  let version;
  transport.setProtocolVersion = (agreed) => version = agreed;
  await client.connect(transport);
  return {
    client,
    version,
    call: (name, args, options) => client.callTool({ name, arguments: args }, undefined, options),
  };
}

/** Serves a store of open issues, titled "Issue 1" and so on. Without `answer`, nobody can be asked. */
function withServer(connect, { answer, flags = [], count = 5 }, test) {
  const issues = Array.from({ length: count }, (_, i) => ({
    id: i + 1,
    title: `Issue ${i + 1}`,
    state: "open",
    labels: [],
    author: "mei",
    createdAt: "2026-03-04T10:00:00Z",
    body: "",
  }));
  const files = { "store.json": JSON.stringify({ version: 1, labels: [], issues }) };
  return inFolder(files, async (folder) => {
    const store = `${folder}/store.json`;
    const server = {
      command: Deno.execPath(),
      args: ["run", "-A", EXAMPLE, "--store", store, "mcp", ...flags],
      cwd: folder,
      env: { ...Deno.env.toObject(), XDG_CONFIG_HOME: folder, DENO_NO_UPDATE_CHECK: "1" },
    };
    const questions = [];
    const onQuestion = answer && (({ params }) => {
      questions.push(params.message);
      return answer(params.message);
    });
    const closedIds = () =>
      JSON.parse(Deno.readTextFileSync(store)).issues
        .filter(({ state }) => state === "closed").map(({ id }) => id);
    const connection = await connect(server, onQuestion);
    try {
      await test({ ...connection, folder, store, questions, closedIds });
    } finally {
      await connection.client.close();
    }
  });
}

const textOf = ({ content }) => content.map(({ text }) => text).join("\n");

/** The data of a call that succeeded, which must be the same as text and as structured content. */
function dataOf(result) {
  assert(!result.isError, textOf(result));
  assert.deepEqual(JSON.parse(result.content[0].text), result.structuredContent);
  return result.structuredContent.data;
}

function errorOf(result) {
  assert(result.isError, textOf(result));
  return textOf(result);
}

const CLIENTS = [
  { name: "current", connect: connectCurrent, expectedVersion: "2026-07-28" },
  { name: "previous", connect: connectPrevious, expectedVersion: "2025-11-25" },
];

for (const { name, connect, expectedVersion } of CLIENTS) {
  const test = (behaviour, options, body) =>
    Deno.test(`the ${name} client ${behaviour}`, () => withServer(connect, options, body));

  test(`agrees on ${expectedVersion}, and lists the tools`, {}, async ({ client, version }) => {
    assert.equal(version, expectedVersion);
    const { tools } = await client.listTools();
    assert.deepEqual(
      tools.map(({ name, annotations, inputSchema }) => [
        name,
        annotations.readOnlyHint,
        annotations.destructiveHint,
        Object.keys(inputSchema.properties).join(" "),
      ]),
      [
        ["list", true, false, "all label where sort limit offset fields"],
        ["view", true, false, "id fields"],
        ["create", false, false, "title labels author body fields"],
        ["close", false, true, "id fields"],
      ],
    );
    assert.match(tools[0].description, /^List issues.*issues list --label bug/s);
  });

  test("calls each tool", { answer: () => YES }, async ({ call, questions, closedIds }) => {
    const created = dataOf(await call("create", { title: "Crash", labels: ["bug"], body: "Now" }));
    assert.deepEqual([created.id, created.labels, created.author], [6, ["bug"], "anonymous"]);
    assert.deepEqual(dataOf(await call("view", { id: 6, fields: ["title", "body"] })), {
      title: "Crash",
      body: "Now",
    });
    const query = { where: ["author=mei"], sort: ["id"], offset: 1, limit: 2, fields: ["id"] };
    assert.deepEqual(dataOf(await call("list", query)).issues, [{ id: 2 }, { id: 3 }]);
    assert.equal(dataOf(await call("close", { id: [6] }))[0].state, "closed");
    assert.deepEqual([questions, closedIds()], [["Close #6 (Crash)?"], [6]]);
  });

  test("reads a topic", {}, async ({ client }) => {
    const { resources } = await client.listResources();
    assert.deepEqual(resources.map(({ name }) => name), ["setup"]);
    const { contents } = await client.readResource({ uri: resources[0].uri });
    assert.equal(contents[0].mimeType, "text/markdown");
    assert.match(contents[0].text, /Put your choices in `\.issues\.toml`/);
  });

  test("gets a failure as a tool error, and goes on", {}, async ({ call, folder }) => {
    assert.match(errorOf(await call("view", { id: 99 })), /no issue #99.*issues list --all/s);
    assert.match(errorOf(await call("view", { id: "one" })), /Invalid value "one"/);
    assert.match(errorOf(await call("list", { lable: "x" })), /Did you mean "label"/);
    assert.match(errorOf(await call("list", { store: "other.json" })), /Unknown argument "store"/);
    assert.match(errorOf(await call("close", { id: [1], yes: true })), /Unknown argument "yes"/);
    const title = "--output-file=x";
    assert.equal(dataOf(await call("create", { title })).title, title);
    assert.throws(() => Deno.statSync(`${folder}/x`), Deno.errors.NotFound);
  });

  test("sees progress", { answer: () => YES }, async ({ call }) => {
    const seen = [];
    dataOf(await call("close", { id: [1, 2, 3] }, { onprogress: (one) => seen.push(one) }));
    const ours = seen.filter(({ message }) => message?.includes("Closing"));
    assert(ours.length > 0 && ours.every(({ total }) => total === 3), JSON.stringify(seen));
    assert(ours.every(({ progress }, i) => i === 0 || progress > ours[i - 1].progress));
  });

  test("cancels a call, which stops", { flags: ["--yes"] }, async ({ call, store, closedIds }) => {
    // While the store is locked, the call cannot get past its first issue.
    using lock = await Deno.open(`${store}.lock`, { write: true, create: true });
    await lock.lock(true);
    const controller = new AbortController();
    const options = { signal: controller.signal, onprogress: () => controller.abort() };
    await assert.rejects(call("close", { id: [1, 2, 3] }, options), /abort/i);
    // Messages are read in order, so after this answer the server has seen the cancellation.
    dataOf(await call("view", { id: 1 }));
    // Closing frees the lock. Under Wine, `unlock()` throws.
    lock.close();
    // Changes take turns, so a call that went on would close its issues between these.
    for (const title of ["a", "b", "c"]) dataOf(await call("create", { title }));
    assert.deepEqual(closedIds().filter((id) => id !== 1), []);
  });

  const refusals = [
    { action: "accept", content: { confirm: false } },
    { action: "decline" },
    { action: "cancel" },
  ];
  let asked = 0;
  test("says no, and nothing is closed", { answer: () => refusals[asked++] }, async (server) => {
    for (let i = 0; i < refusals.length; i++) errorOf(await server.call("close", { id: [1] }));
    assert.deepEqual(server.questions, refusals.map(() => "Close #1 (Issue 1)?"));
    assert.deepEqual(server.closedIds(), []);
  });

  test("fails a call whose question it cannot ask", {}, async ({ call, closedIds }) => {
    assert.match(errorOf(await call("close", { id: [1] })), /--yes/);
    assert.deepEqual(closedIds(), []);
  });

  const isEven = (id) => id % 2 === 0;
  const yesToEven = (message) => isEven(/#(\d+)/.exec(message)[1]) ? YES : { action: "decline" };
  test("makes 200 overlapping calls", { count: 50, answer: yesToEven }, async (server) => {
    const { call, questions, closedIds } = server;
    const ids = Array.from({ length: 50 }, (_, i) => i + 1);
    const results = await Promise.all(ids.map((id) =>
      Promise.all([
        call("view", { id }),
        call("list", { all: true, where: [`id=${id}`], fields: ["title"] }),
        call("create", { title: `New ${id}` }),
        call("close", { id: [id] }),
      ])
    ));
    for (const id of ids) {
      const [viewed, listed, created, closed] = results[id - 1];
      assert.equal(dataOf(viewed).title, `Issue ${id}`);
      assert.deepEqual(dataOf(listed).issues, [{ title: `Issue ${id}` }]);
      assert.equal(dataOf(created).title, `New ${id}`);
      if (isEven(id)) assert.deepEqual(dataOf(closed).map(({ id }) => id), [id]);
      else errorOf(closed);
    }
    assert.equal(new Set(results.map(([, , created]) => dataOf(created).id)).size, 50);
    assert.equal(questions.length, 50);
    assert.deepEqual(closedIds(), ids.filter(isEven));
  });
}

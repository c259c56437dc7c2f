// An app's tools as an MCP client sees them. The program starts itself as the server.
import { App, arg, CliError, command, flag, group, outcome } from "@standout/core";
import { mcp, type McpOptions } from "@standout/core/mcp";

const list = command({
  name: "list",
  about: "List issues",
  effect: "read",
  args: { count: arg.integer({ default: 3, min: 1, max: 99, help: "How many" }) },
  query: { id: "number", title: "string" },
  *handler({ count }) {
    for (let id = 1; id <= count; id++) yield { id, title: `Issue ${id}` };
  },
});
const create = command({
  name: "create",
  about: "Open an issue",
  effect: "write",
  args: {
    title: arg.string({ positional: true, required: true }),
    kind: arg.choice(["bug", "idea"], { default: "bug" }),
    labels: arg.string({ separator: "," }),
    dryRun: flag(),
    body: arg.text(),
    token: arg.string({ secret: true }),
  },
  rows: false,
  handler(args, ctx) {
    if (args.title === "Taken") {
      throw new CliError("That title is taken", { hint: "Pick another." });
    }
    if (args.dryRun) ctx.warn("Nothing was saved");
    return { ...args, ...ctx.options as object };
  },
});
const close = command({
  name: "close",
  about: "Close all issues",
  effect: "destructive",
  handler: async (_, ctx) => ({ isClosed: await ctx.confirm("Close all?") }),
});
const dump = command({
  name: "dump",
  about: "Export the issues",
  effect: "read",
  args: { as: arg.choice(["text", "binary", "silent", "partial"], { required: true }) },
  handler: (args) =>
    ({
      text: outcome.text("Plain"),
      binary: outcome.binary(new Uint8Array([0, 1, 255])),
      silent: outcome.silent(),
      partial: outcome.data({ done: 1 }, { exitCode: 3 }),
    })[args.as],
});
const limits: McpOptions = { maxBytes: 200 };
const app = App.builder({ name: "app", version: "1.2.3", options: { team: arg.string() } })
  .commands(list, group({ name: "issue", commands: [create, close] }), dump, mcp(limits))
  .command("local", () => "A command with no effect is not a tool")
  .topics({ "setup.md": "# Setup\n\nText." })
  .build();

if (Deno.args.length > 0) Deno.exit(await app.run());

// deno-lint-ignore no-explicit-any
type Json = any;

const server = new Deno.Command(Deno.execPath(), {
  args: ["run", "-A", "--quiet", import.meta.filename!, "mcp", "--team", "core"],
  stdin: "piped",
  stdout: "piped",
}).spawn();
// Only a hang meets this. It closes the server's stdout, which ends every read below.
const watchdog = setTimeout(() => server.kill("SIGKILL"), 120_000);
const writer = server.stdin.getWriter();
const send = (message: object): Promise<void> =>
  writer.write(new TextEncoder().encode(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`));

async function* readMessages(): AsyncGenerator<Json> {
  let rest = "";
  for await (const text of server.stdout.pipeThrough(new TextDecoderStream())) {
    const lines = (rest + text).split("\n");
    rest = lines.pop()!;
    yield* lines.map((line) => JSON.parse(line));
  }
}
const messages = readMessages();
const questions: Json[] = [];
let lastId = 0;

/** Sends a request, gives `answer` to each question that it raises, and returns its result. */
async function request(method: string, params: object, answer?: object): Promise<Json> {
  const id = ++lastId;
  await send({ id, method, params });
  for (let count = 0; count < 100; count++) {
    const { done, value: message } = await messages.next();
    if (done) break;
    if (message.method === "elicitation/create") {
      questions.push(message.params);
      await send({ id: message.id, result: answer });
    } else if (message.id === id && message.result) return message.result;
  }
  throw new Error(`The server gave no result for ${method}`);
}
const call = (name: string, args: object, answer?: object): Promise<Json> =>
  request("tools/call", { name, arguments: args }, answer);

const same: Record<string, unknown> = {};
const atLeast: Record<string, unknown> = {};

const { protocolVersion, serverInfo } = await request("initialize", {
  protocolVersion: "2025-06-18",
  capabilities: { elicitation: {} },
  clientInfo: { name: "client", version: "1.0.0" },
});
await send({ method: "notifications/initialized" });
same.server = [protocolVersion, serverInfo.name, serverInfo.version];

const { tools } = await request("tools/list", {});
same.tools = tools.map((tool: Json) => ({
  name: tool.name,
  isReadOnly: tool.annotations.readOnlyHint,
  required: tool.inputSchema.required ?? [],
}));
const tool = (name: string): Json => tools.find((tool: Json) => tool.name === name);
same.isDestructive = tool("issue_close").annotations.destructiveHint;
same.showsSecret = "token" in tool("issue_create").inputSchema.properties;
// Descriptions may be reworded.
atLeast.schemas = JSON.parse(
  JSON.stringify(
    Object.fromEntries(tools.map((tool: Json) => [tool.name, tool.inputSchema])),
    (key, value) => key === "description" ? undefined : value,
  ),
);

const calls: Record<string, [tool: string, args: object, answer?: object]> = {
  "defaults": ["list", {}],
  "query": ["list", { count: 9, where: ["id>2"], sort: "-id", limit: 2, offset: 1 }],
  "fields": ["list", { fields: ["id"] }],
  "write": ["issue_create", { title: "--help", labels: ["a", "b"], body: "Café\n", dryRun: true }],
  "text": ["dump", { as: "text" }],
  "binary": ["dump", { as: "binary" }],
  "silent": ["dump", { as: "silent" }],
  "exit code": ["dump", { as: "partial" }],
  "thrown": ["issue_create", { title: "Taken" }],
  "ticked": ["issue_close", {}, { action: "accept", content: { confirm: true } }],
  "not ticked": ["issue_close", {}, { action: "accept", content: { confirm: false } }],
};
for (const [name, [tool, args, answer]] of Object.entries(calls)) {
  const { isError = false, structuredContent, content } = await call(tool, args, answer);
  same[name] = { isError, data: structuredContent.data };
  atLeast[name] = structuredContent;
  if (name === "defaults") atLeast["defaults as text"] = JSON.parse(content[0].text);
}
same.declined = (await call("issue_close", {}, { action: "decline" })).structuredContent.data;
same.questions = questions.map(({ message, requestedSchema }) => [
  message,
  requestedSchema.properties.confirm.type,
]);

const { data, cut } = (await call("list", { count: 99, offset: 2 })).structuredContent;
same.cut = { data, nextOffset: cut.nextOffset };

for (const args of [{}, { title: "A", kind: "x" }, { title: "A", token: "x" }]) {
  same[`refused ${JSON.stringify(args)}`] = (await call("issue_create", args)).isError;
}

atLeast.resources = (await request("resources/list", {})).resources.map(({ uri }: Json) => uri);
atLeast.topic = await request("resources/read", { uri: "topic:///setup" });

await writer.close();
same.code = (await server.status).code;
clearTimeout(watchdog);

console.log(JSON.stringify({ same, atLeast }, null, 2));

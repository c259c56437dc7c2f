// Gives the SDK an app's tools and topics, and serves until the client leaves.

import {
  fromJsonSchema,
  type JsonSchemaType,
  type jsonSchemaValidator,
  McpServer,
} from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { toFailure } from "../cli/define/failure.ts";
import type { Session } from "../cli/session/session.ts";
import { openTopics } from "../topics/registry.ts";
import type { Topic } from "../topics/topic.ts";
import { Calls } from "./calls.ts";
import { reserveStdio } from "./reserved_stdio.ts";
import { type Tool, toolsOf } from "./schema.ts";
import { PatientTransport } from "./transport.ts";

/** A call checks its own arguments, so that a mistake gets the app's message and hint. */
const ACCEPT_ALL: jsonSchemaValidator = {
  getValidator: () => (input) => ({ valid: true, data: input as never, errorMessage: undefined }),
};

function addTopic(server: McpServer, { name, title, content, format }: Topic): void {
  const isMarkdown = format === "markdown";
  const mimeType = isMarkdown ? "text/markdown" : "text/plain";
  const text = `${isMarkdown ? "# " : ""}${title}\n\n${content}`;
  const uri = `topic:///${encodeURIComponent(name)}`;
  server.registerResource(name, uri, { title, mimeType }, () => ({
    contents: [{ uri, mimeType, text }],
  }));
}

interface Catalog {
  readonly tools: readonly Tool[];
  readonly topics: readonly Topic[];
  readonly calls: Calls;
}

function createServer({ program }: Session, { tools, topics, calls }: Catalog): McpServer {
  const { name, about, longAbout } = program.root.definition;
  const server = new McpServer({ name, version: program.version ?? "0.0.0" }, {
    instructions: longAbout ?? about,
    capabilities: { tools: { listChanged: false }, resources: { listChanged: false } },
  });
  for (const tool of tools) {
    const { description, annotations } = tool;
    const schema = tool.inputSchema as JsonSchemaType;
    const inputSchema = fromJsonSchema<Record<string, unknown>>(schema, ACCEPT_ALL);
    server.registerTool(
      tool.name,
      { description, annotations, inputSchema },
      (input, context) => calls.answer(tool, input, { server, context }),
    );
  }
  for (const topic of topics) addTopic(server, topic);
  return server;
}

/** Resolves when stdin has closed or the run is told to stop, and every call has cleaned up. */
export async function serve(session: Session, maxBytes: number): Promise<void> {
  const { program, host, lifetime, warnOfFile } = session;
  const tools = toolsOf(program);
  const loaders = openTopics(program.topics, host, program.limits, warnOfFile).values();
  const topics = Array.from(loaders, (load) => load());
  const calls = new Calls(session, maxBytes);
  const warn = (error: unknown) => session.remark("warning", toFailure("handler", error).message);
  if (tools.length === 0) warn("There are no tools, since no command declares an effect");
  if (host.isTerminal("stdin")) {
    session.remark("info", "Waiting for an MCP client on stdin. --help shows how to set one up.");
  }
  // Nothing tells which call an uncaught error came from, and the others must go on.
  lifetime.onUncaught = warn;
  lifetime.listen({ workCleansUp: true });

  const stdio = reserveStdio();
  try {
    const transport = new PatientTransport(stdio.input, stdio.output);
    const factory = () => createServer(session, { tools, topics, calls });
    const connection = serveStdio(factory, { transport, onerror: warn });
    transport.watchRequests();
    await new Promise<void>((resolve) => {
      const { onclose } = transport;
      transport.onclose = () => {
        onclose?.();
        resolve();
      };
      if (lifetime.reason) resolve();
      lifetime.abortSignal.addEventListener("abort", () => resolve());
    });
    await connection.close();
    await calls.stopAll();
    // A handler that ignored its signal must not keep the process alive.
    if (calls.hasStoppedAny) lifetime.abandonWork();
  } finally {
    stdio.release();
  }
}

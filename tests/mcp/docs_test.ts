// Starts the app of docs/mcp.md, and compares what a real client sees with the page's JSON.

import assert from "node:assert/strict";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { argv, inFolder, ok, ROOT } from "../support/process.ts";

const page = Deno.readTextFileSync(`${ROOT}/docs/mcp.md`);

function blocks(language) {
  return Array.from(page.matchAll(/```(\w+)\n(.*?)```/gs))
    .filter((match) => match[1] === language).map((match) => match[2]);
}

Deno.test("a client sees the configuration, tool and results that the MCP page shows", () =>
  inFolder({ "sky.ts": blocks("ts")[0] }, async (folder) => {
    const [configuration, tool, call, result, failingCall, failure, ...unchecked] = blocks("json")
      .map((text) => JSON.parse(text));
    assert.deepEqual(unchecked, []);
    // The manual says that the server needs no permission, so it gets none.
    const run = ["run", "--config", `${ROOT}/deno.json`, `${folder}/sky.ts`];

    const help = await ok(argv`deno ${run} mcp --help`);
    assert.deepEqual(JSON.parse(help.match(/\{\s+"mcpServers".*\}/s)[0]), configuration);

    const client = new Client({ name: "test", version: "1.0.0" });
    await client.connect(
      new StdioClientTransport({
        command: Deno.execPath(),
        args: [...run, ...configuration.mcpServers.sky.args],
        env: { ...Deno.env.toObject(), DENO_NO_UPDATE_CHECK: "1" },
      }),
    );
    try {
      assert.deepEqual((await client.listTools()).tools, [tool]);
      assert.deepEqual((await client.callTool(call)).structuredContent, result);
      const failed = await client.callTool(failingCall);
      assert.deepEqual(failed.structuredContent, failure);
      assert.equal(failed.isError, true);
    } finally {
      await client.close();
    }
  }));

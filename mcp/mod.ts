/**
 * Serves an app's commands to agents over the Model Context Protocol.
 *
 * @module
 */

import { CliError } from "../cli/define/cli_error.ts";
import type { Mountable } from "../cli/define/command_types.ts";
import { type Definition, withDefinition } from "../cli/define/definition.ts";
import { outcome } from "../cli/define/outcome.ts";
import { sessionOf } from "../cli/session/handler_context.ts";
import { StandoutError } from "../internal/error.ts";
import { quote } from "../internal/inert.ts";
import { toolNodes } from "./schema.ts";

/** Options for {@linkcode mcp}. */
export interface McpOptions {
  /** The size, as JSON, past which a call's data is cut. Default 50,000. */
  readonly maxBytes?: number;
}

const SDK = "@modelcontextprotocol/server";

function clientSetup(app: string, path: readonly string[]): string {
  const name = JSON.stringify(app);
  return [
    "Add this to your MCP client's configuration:",
    "",
    "  {",
    '    "mcpServers": {',
    `      ${name}: {`,
    `        "command": ${name},`,
    `        "args": [${path.map((word) => JSON.stringify(word)).join(", ")}]`,
    "      }",
    "    }",
    "  }",
    "",
    'Options that you add to "args" hold for every call.',
  ].join("\n");
}

async function loadServer(): Promise<typeof import("./server.ts")> {
  try {
    return await import("./server.ts");
  } catch (error) {
    const { code, message } = error as { code?: string; message: string };
    if (code !== "ERR_MODULE_NOT_FOUND" || !message.includes(SDK)) throw error;
    throw new CliError(`Serving MCP needs the package ${quote(SDK)}, which is not installed`, {
      hint: `Run: npm install ${SDK}@2`,
    });
  }
}

/**
 * The `mcp` command. It serves each command that declares an `effect` as a tool, on stdio.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, command } from "@standout/core";
 * import { mcp } from "@standout/core/mcp";
 * import { runApp } from "@standout/core/testing";
 *
 * const now = command({ name: "now", effect: "read", handler: () => ({ time: new Date() }) });
 * const app = App.builder({ name: "clock" }).commands(now, mcp()).build();
 *
 * // Its help shows what to put in a client's configuration.
 * assert.match((await runApp(app, ["mcp", "--help"])).stdout, /"mcpServers"/);
 * ```
 */
export function mcp({ maxBytes = 50_000 }: McpOptions = {}): Mountable<unknown, unknown> {
  if (!Number.isSafeInteger(maxBytes) || maxBytes < 1) {
    const summary = `maxBytes must be a whole number above 0, not ${quote(String(maxBytes))}`;
    throw new StandoutError("setup", summary);
  }
  const definition: Definition = {
    name: "mcp",
    about: "Serve the commands to agents over MCP",
    flags: { yes: true },
    afterHelpFor: clientSetup,
    checkApp: toolNodes,
    async handler(_args, ctx) {
      const session = sessionOf(ctx);
      if (!session || session.observer) {
        throw new CliError("The MCP server needs the stdin and stdout of a process of its own", {
          hint: "Start the app from an MCP client.",
        });
      }
      await (await loadServer()).serve(session, maxBytes);
      return outcome.silent();
    },
  };
  return withDefinition({ name: definition.name }, definition);
}

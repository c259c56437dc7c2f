// Puts a yes-or-no question to the client's user.

import {
  CLIENT_CAPABILITIES_META_KEY,
  type ClientCapabilities,
  type ElicitRequestFormParams,
  type McpServer,
  type ServerContext,
} from "@modelcontextprotocol/server";
import { inert } from "../internal/inert.ts";

/** How many milliseconds a handler waits for its answer. */
export const ANSWER_TIMEOUT = 10 * 60_000;

/** One `tools/call` request. */
export interface ToolRequest {
  readonly server: McpServer;
  readonly context: ServerContext;
}

/**
 * The client's capabilities. From protocol 2026-07-28 on they are in each request; older versions
 * send them in the handshake.
 */
function capabilitiesInRequest({ context }: ToolRequest): ClientCapabilities | undefined {
  const envelope = context.mcpReq.envelope as Record<string, ClientCapabilities> | undefined;
  return envelope?.[CLIENT_CAPABILITIES_META_KEY];
}

/** Whether a question goes out as the request's result, and its answer comes in a new request. */
export function asksByResult(request: ToolRequest): boolean {
  return capabilitiesInRequest(request) !== undefined;
}

export function canAsk(request: ToolRequest): boolean {
  const { elicitation } = capabilitiesInRequest(request) ??
    request.server.server.getClientCapabilities() ?? {};
  // A client that names no mode supports forms.
  return elicitation !== undefined && (!!elicitation.form || !elicitation.url);
}

/**
 * The form for a question. Its checkbox starts off, so a client that accepts a form unchanged
 * answers no.
 */
export function formFor(question: string): ElicitRequestFormParams {
  return {
    mode: "form",
    message: inert(question),
    requestedSchema: {
      type: "object",
      properties: { confirm: { type: "boolean", title: "Yes", default: false } },
      required: ["confirm"],
    },
  };
}

export function isYes(response: unknown): boolean {
  const { action, content } = (response ?? {}) as {
    action?: string;
    content?: { confirm?: unknown };
  };
  return action === "accept" && content?.confirm === true;
}

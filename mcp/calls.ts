import {
  type CallToolResult,
  inputRequired,
  type InputRequiredResult,
} from "@modelcontextprotocol/server";
import { isDeepStrictEqual } from "node:util";
import type { Session } from "../cli/session/session.ts";
import { ANSWER_TIMEOUT, formFor, isYes, type ToolRequest } from "./question.ts";
import { failedResult } from "./result.ts";
import type { Tool } from "./schema.ts";
import { type Question, ToolCall } from "./tool_call.ts";

type Reply = CallToolResult | InputRequiredResult;

interface WaitingCall {
  readonly call: ToolCall;
  readonly question: Question;
  readonly expiry: ReturnType<typeof setTimeout>;
}

const UNKNOWN_STATE = {
  message: "No call is waiting for this answer: it has been answered, or has expired",
  hint: "Call the tool again, without requestState.",
  causes: [],
};

/**
 * A server's tool calls. In the current protocol, the server asks a question by returning it as the
 * request's result, and the client repeats the call with the answer. The handler stays suspended in
 * between, so that it runs only once.
 */
export class Calls {
  /** Whether any handler was told to stop. It may still be running. */
  hasStoppedAny = false;
  readonly #session: Session;
  readonly #maxBytes: number;
  readonly #running = new Set<ToolCall>();
  /** By the `requestState` that the client must send back. */
  readonly #waiting = new Map<string, WaitingCall>();

  constructor(session: Session, maxBytes: number) {
    this.#session = session;
    this.#maxBytes = maxBytes;
  }

  /** Answers a `tools/call` request. */
  async answer(tool: Tool, input: Record<string, unknown>, request: ToolRequest): Promise<Reply> {
    const { requestState, inputResponses } = request.context.mcpReq;
    const state = requestState<string>();
    if (state === undefined) return await this.#follow(this.#start(tool, input, request), request);

    const waiting = this.#waiting.get(state);
    if (waiting?.call.tool !== tool || !isDeepStrictEqual(waiting.call.input, input)) {
      return failedResult(UNKNOWN_STATE);
    }
    this.#waiting.delete(state);
    clearTimeout(waiting.expiry);
    const response = inputResponses?.confirm;
    if (response === undefined) return this.#ask(waiting.call, waiting.question);
    waiting.question.answer(isYes(response));
    return await this.#follow(waiting.call, request);
  }

  #start(tool: Tool, input: Record<string, unknown>, request: ToolRequest): ToolCall {
    const call = new ToolCall(this.#session, { tool, input, request, maxBytes: this.#maxBytes });
    this.#running.add(call);
    call.ended.then(() => {
      this.#running.delete(call);
      this.hasStoppedAny ||= call.wasStopped;
    });
    return call;
  }

  async #follow(call: ToolCall, request: ToolRequest): Promise<Reply> {
    const step = await call.nextStep(request);
    return "result" in step ? step.result : this.#ask(call, step.question);
  }

  #ask(call: ToolCall, question: Question): InputRequiredResult {
    const requestState = crypto.randomUUID();
    const expiry = setTimeout(() => {
      this.#waiting.delete(requestState);
      call.stop();
    }, ANSWER_TIMEOUT);
    this.#waiting.set(requestState, { call, question, expiry });
    const confirm = inputRequired.elicit(formFor(question.text));
    return inputRequired({ requestState, inputRequests: { confirm } });
  }

  /** Cancels every call, and waits for each to clean up. */
  async stopAll(): Promise<void> {
    for (const call of this.#running) call.stop();
    await Promise.all(Array.from(this.#running, (call) => call.ended));
    for (const { expiry } of this.#waiting.values()) clearTimeout(expiry);
  }
}

// The SDK's transport on stdio, with two changes: it sends only well-formed strings, and it stays open
// for a while after stdin has closed, so that the requests which came before that get their answers.
import type { JSONRPCMessage } from "@modelcontextprotocol/server";
import { StdioServerTransport } from "@modelcontextprotocol/server/stdio";
import { PassThrough, type Readable, type Writable } from "node:stream";
import { wellFormed } from "./result.ts";

/** Milliseconds that requests get to be answered after stdin has closed. */
const ANSWER_GRACE = 3000;
/** Milliseconds between two looks at whether they have been. */
const POLL_INTERVAL = 10;

export class PatientTransport extends StdioServerTransport {
  readonly #unanswered = new Set<unknown>();

  constructor(stdin: Readable, stdout: Writable) {
    const input = new PassThrough();
    super(input, stdout);
    stdin.pipe(input, { end: false });
    const end = () => this.#waitForAnswers().then(() => input.end());
    stdin.once("end", end).once("error", end);
  }

  /** Call this once the SDK has set `onmessage`. */
  watchRequests(): void {
    const { onmessage } = this;
    this.onmessage = (message) => {
      const { id, method, params } = message as {
        id?: unknown;
        method?: string;
        params?: { requestId?: unknown };
      };
      // A subscription lasts as long as the connection, and so is never answered before it ends.
      if (id !== undefined && method && method !== "subscriptions/listen") this.#unanswered.add(id);
      if (method === "notifications/cancelled") this.#unanswered.delete(params?.requestId);
      onmessage?.(message);
    };
  }

  override async send(message: JSONRPCMessage): Promise<void> {
    await super.send(wellFormed(message));
    if ("id" in message && !("method" in message)) this.#unanswered.delete(message.id);
  }

  async #waitForAnswers(): Promise<void> {
    const deadline = performance.now() + ANSWER_GRACE;
    do await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL)); while (
      this.#unanswered.size > 0 && performance.now() < deadline
    );
  }
}

// The SDK removes an argument named "__proto__" when it validates a call, so a tool would never
// learn of it, and could not refuse it as it does any other unknown argument.

import type { JSONRPCMessage, RequestId } from "@modelcontextprotocol/server";

const NAME = "__proto__";

/** Takes note of that argument in the messages as they arrive, and puts it back afterwards. */
export class DroppedArgument {
  readonly #values = new Map<RequestId, unknown>();

  see(message: JSONRPCMessage): void {
    if (!("id" in message && "method" in message) || message.method !== "tools/call") return;
    const given = Object.getOwnPropertyDescriptor(message.params?.arguments ?? {}, NAME);
    if (given) this.#values.set(message.id, given.value);
    // An earlier request with this id may have failed before it reached a tool.
    else this.#values.delete(message.id);
  }

  /** The input of a request as its client sent it. */
  restore(id: RequestId, input: Record<string, unknown>): Record<string, unknown> {
    const value = this.#values.get(id);
    // A computed key makes an ordinary property, and does not set the prototype.
    return this.#values.delete(id) ? { ...input, [NAME]: value } : input;
  }
}

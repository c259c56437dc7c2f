import { denoHost } from "./deno.ts";
import type { Host } from "./host.ts";

async function loadNodeHost(): Promise<Host> {
  const { nodeHost } = await import("./node.ts");
  return nodeHost();
}

/** The real process. Deno never loads the Node host. */
export const systemHost: Host = "Deno" in globalThis ? denoHost() : await loadNodeHost();

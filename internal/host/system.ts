import { denoHost } from "./deno.ts";
import type { Host } from "./host.ts";
import { nodeHost } from "./node.ts";

/**
 * The host of the running process. Both back ends are imported statically, since `require()`
 * refuses a module with a top-level await.
 */
export const systemHost: Host = "Deno" in globalThis ? denoHost() : nodeHost();

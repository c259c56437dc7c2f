import { denoHost } from "./deno.ts";
import type { Host } from "./host.ts";

/** The real process. Deno never loads the Node host. */
export const systemHost: Host = "Deno" in globalThis
  ? denoHost()
  : await (await import("./node.ts")).nodeHost();

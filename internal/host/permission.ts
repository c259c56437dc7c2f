import { isBuilt } from "../built.ts";
import { StandoutError } from "../error.ts";
import { quote } from "../inert.ts";
import type { Host } from "./host.ts";

/** The hint for a missing permission. The user of a built app cannot pass `flags` to Deno. */
export function permissionHint(flags: string): string {
  return isBuilt()
    ? `This program was built without ${flags}. Its author can add it with "standout build --allow".`
    : `Run Deno with ${flags}.`;
}

/**
 * Throws an error that names the flag to add if `path` is not permitted, so that Deno never
 * prompts.
 */
export function requirePermission(host: Host, permission: "read" | "write", path: string): void {
  if (host.allowed(permission, path)) return;
  throw new StandoutError("file", `No permission to ${permission} ${quote(path)}`, {
    hint: permissionHint(`--allow-${permission}=${path} or --allow-${permission}`),
  });
}

import { StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import type { Host } from "./host.ts";

/** For a path that the user named. Throws an error with the flag to add, so Deno never prompts. */
export function requirePermission(host: Host, permission: "read" | "write", path: string): void {
  if (host.allowed(permission, path)) return;
  throw new StandoutError("file", `No permission to ${permission} ${quote(path)}`, {
    hint: `Run Deno with --allow-${permission}=${path} or --allow-${permission}.`,
  });
}

import { StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import type { Host } from "./host.ts";

/** For what the user asked for outright: fails with the flag to add, rather than prompt. */
export function requirePermission(host: Host, permission: "read" | "write", path: string): void {
  if (host.allowed(permission, path)) return;
  throw new StandoutError("file", `No permission to ${permission} ${quote(path)}`, {
    hint: `Run Deno with --allow-${permission}=${path} or --allow-${permission}.`,
  });
}

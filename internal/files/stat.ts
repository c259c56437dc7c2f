import type { FileInfo, Host } from "../host/host.ts";
import { requirePermission } from "../host/permission.ts";
import { onFile } from "../host/system_error.ts";

/**
 * Stats a path that the user named; `undefined` if it does not exist. Throws without read
 * permission.
 */
export function statFile(host: Host, path: string): FileInfo | undefined {
  requirePermission(host, "read", path);
  return onFile("read", path, () => host.files.stat(path));
}

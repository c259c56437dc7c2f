import { onFile } from "../host/file_error.ts";
import type { FileInfo } from "../host/files.ts";
import type { Host } from "../host/host.ts";
import { requirePermission } from "../host/permission.ts";

/** What is at a path that the user named; `undefined` if nothing is. Throws without permission. */
export function statFile(host: Host, path: string): FileInfo | undefined {
  requirePermission(host, "read", path);
  return onFile("read", path, () => host.files.stat(path));
}

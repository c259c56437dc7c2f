import { onFile } from "./file_error.ts";
import type { FileInfo } from "./files.ts";
import type { Host } from "./host.ts";
import { requirePermission } from "./permission.ts";

/** What is at a path that the user named; `undefined` if nothing is. Throws without permission. */
export function statFile(host: Host, path: string): FileInfo | undefined {
  requirePermission(host, "read", path);
  return onFile("read", path, () => host.files.stat(path));
}

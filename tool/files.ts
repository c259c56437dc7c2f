import { toBytes } from "../host/bytes.ts";
import { onFile } from "../host/file_error.ts";
import type { FileInfo } from "../host/files.ts";
import { openOutputFile } from "../host/output_file.ts";
import { requirePermission } from "../host/permission.ts";
import { statFile } from "../host/stat.ts";
import { systemHost } from "../host/system.ts";

export function stat(path: string): FileInfo | undefined {
  return statFile(systemHost, path);
}

/** The absolute path of something that exists. */
export function realPath(path: string): string {
  requirePermission(systemHost, "read", path);
  return onFile("read", path, () => systemHost.files.realPath(path));
}

export function writeText(path: string, text: string): void {
  const file = openOutputFile(systemHost, path);
  try {
    file.write(toBytes(text));
    file.commit();
  } finally {
    file.discard();
  }
}

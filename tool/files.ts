import { toBytes } from "../host/bytes.ts";
import { openOutputFile } from "../host/output_file.ts";
import { systemHost } from "../host/system.ts";
import { demand, onFile, statFile } from "../host/text_file.ts";
import type { FileInfo } from "../host/host.ts";

export function stat(path: string): FileInfo | undefined {
  return statFile(systemHost, path);
}

/** The absolute path of something that exists. */
export function realPath(path: string): string {
  demand(systemHost, "read", path);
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

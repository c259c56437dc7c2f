import { openOutputFile } from "../internal/files/output_file.ts";
import { statFile } from "../internal/files/stat.ts";
import { toBytes } from "../internal/host/bytes.ts";
import type { FileInfo } from "../internal/host/host.ts";
import { dirname, isAbsolute, joinPath, relativePath } from "../internal/host/path.ts";
import { requirePermission } from "../internal/host/permission.ts";
import { systemHost } from "../internal/host/system.ts";
import { onFile } from "../internal/host/system_error.ts";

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

/** A path below the working directory becomes relative to it. Any other stays as it is. */
export function shortenPath(file: string): string {
  const relative = isAbsolute(file) ? relativePath(realPath("."), file) : file;
  return relative?.startsWith("./") ? relative.slice("./".length) : file;
}

/** A UTF-8 file exactly as it is, whatever its size. */
export function readSource(path: string): string {
  requirePermission(systemHost, "read", path);
  return new TextDecoder().decode(onFile("read", path, () => systemHost.files.read(path)));
}

/** Makes a file that does not exist yet, and the folders above it. */
export function createFile(path: string, text: string, mode?: number): void {
  onFile("write", path, () => {
    systemHost.files.makeDirectory(dirname(path));
    const handle = systemHost.files.open(path, { create: "new", mode });
    handle.write(toBytes(text));
    handle.close();
  });
}

/** Every path below a folder, with each folder after what it holds. Links are not followed. */
export function pathsBelow(folder: string): string[] {
  const { files } = systemHost;
  return onFile("read", folder, () => files.list(folder)).sort().flatMap((name) => {
    const path = joinPath(folder, name);
    const isFolder = files.readLink(path) === undefined && stat(path)?.kind === "directory";
    return [...(isFolder ? pathsBelow(path).map((below) => `${name}/${below}`) : []), name];
  });
}

export function removeFolder(folder: string): void {
  for (const path of pathsBelow(folder)) systemHost.files.remove(joinPath(folder, path));
  systemHost.files.remove(folder);
}

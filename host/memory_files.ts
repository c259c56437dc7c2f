import { concatBytes } from "./bytes.ts";
import { systemError } from "./file_error.ts";
import type { FileInfo, Files } from "./files.ts";
import { memoryFile } from "./memory_file.ts";
import { dirname } from "./path.ts";
import { systemHost } from "./system.ts";

/** A path as the map of files holds it: without "./" before it or "/" after it. */
export function toKey(path: string): string {
  return path.replace(/^(\.\/)+/, "").replace(/(?<=.)\/$/, "");
}

/** Files in memory, over a read-only view of what the process may read anyway. */
export function memoryFiles(stored: Map<string, Uint8Array[]>): Files {
  const disk = (path: string) => systemHost.allowed("read", path) ? systemHost.files : undefined;
  const namesBelow = (path: string) => {
    const prefix = toKey(path) === "." ? "" : `${toKey(path)}/`;
    return [...stored.keys()].filter((key) => key.startsWith(prefix))
      .map((key) => key.slice(prefix.length).split("/")[0]);
  };
  const inMemory = (path: string) => stored.has(toKey(path)) || namesBelow(path).length > 0;
  const stat = (path: string): FileInfo | undefined => {
    if (!inMemory(path) && path !== ".") return disk(path)?.stat(path);
    const chunks = stored.get(toKey(path));
    const kind = chunks ? "file" : "directory";
    const size = concatBytes(chunks ?? []).length;
    return { kind, size, mode: undefined, links: 1, owner: undefined, group: undefined };
  };
  return {
    stat,
    read: (path) => inMemory(path) ? concatBytes(stored.get(toKey(path))!) : disk(path)!.read(path),
    async *stream(path) {
      yield* inMemory(path) ? stored.get(toKey(path))! : disk(path)!.stream(path);
    },
    list: (path) => inMemory(path) ? [...new Set(namesBelow(path))] : disk(path)?.list(path) ?? [],
    realPath: (path) => inMemory(path) ? toKey(path) : disk(path)?.realPath(path) ?? path,
    readLink: (path) => inMemory(path) ? undefined : disk(path)?.readLink(path),
    workingDirectory: () => ".",
    open(path, { create, keepContent } = {}) {
      const folder = dirname(path);
      if (!inMemory(folder) && disk(folder) && !stat(folder)) throw systemError("ENOENT");
      if (create === "new" && stored.has(toKey(path))) throw systemError("EEXIST");
      if (create === "never" && !stat(path)) throw systemError("ENOENT");
      // Copied, since the first content is the caller's own.
      const chunks = keepContent
        ? (stored.get(toKey(path)) ?? []).map((chunk) => new Uint8Array(chunk))
        : [];
      const store = () => void stored.set(toKey(path), chunks);
      if (!keepContent) store();
      return memoryFile(chunks, keepContent ? store : undefined);
    },
    setMode() {},
    rename(from, to) {
      stored.set(toKey(to), stored.get(toKey(from))!);
      stored.delete(toKey(from));
    },
    remove(path) {
      stored.delete(toKey(path));
    },
    makeDirectory() {},
  };
}

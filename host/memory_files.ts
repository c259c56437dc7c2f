import { concatBytes } from "./bytes.ts";
import type { Files } from "./files.ts";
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
  return {
    stat(path) {
      if (!inMemory(path) && path !== ".") return disk(path)?.stat(path);
      const chunks = stored.get(toKey(path));
      const size = concatBytes(chunks ?? []).length;
      return { kind: chunks ? "file" : "directory", size, mode: undefined };
    },
    read: (path) => inMemory(path) ? concatBytes(stored.get(toKey(path))!) : disk(path)!.read(path),
    async *stream(path) {
      yield* inMemory(path) ? stored.get(toKey(path))! : disk(path)!.stream(path);
    },
    list: (path) => inMemory(path) ? [...new Set(namesBelow(path))] : disk(path)?.list(path) ?? [],
    realPath: (path) => inMemory(path) ? toKey(path) : disk(path)?.realPath(path) ?? path,
    readLink: (path) => inMemory(path) ? undefined : disk(path)?.readLink(path),
    open(path) {
      const chunks: Uint8Array[] = [];
      stored.set(toKey(path), chunks);
      return {
        write(bytes) {
          chunks.push(bytes);
        },
        sync() {},
        close() {},
      };
    },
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

import { concatBytes } from "./bytes.ts";
import { systemError } from "./file_error.ts";
import type { FileInfo, Files } from "./files.ts";
import { memoryFile } from "./memory_file.ts";
import { dirname, joinPath, resolvePath, toSlashes } from "./path.ts";
import { systemHost } from "./system.ts";

/** A path as the map of files holds it: without "./" before it or "/" after it. */
export function toKey(path: string): string {
  return path.replace(/^(\.\/)+/, "").replace(/(?<=.)\/$/, "");
}

/** The path as seen from `cwd`, with no "." or ".." left. Without a `cwd` it stays as it is. */
export function locate(cwd: string | undefined, path: string): string {
  if (cwd === undefined) return path;
  const names: string[] = [];
  for (const name of toSlashes(resolvePath(cwd, path)).split("/")) {
    if (name === "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  // A Windows path starts with its drive.
  return /^[a-z]:$/i.test(names[0] ?? "") ? names.join("/") : `/${names.join("/")}`;
}

/**
 * Files in memory. With `seesDisk` they lie over a read-only view of what the process may read
 * anyway. `stored` has each file under the path that first named it.
 */
export function memoryFiles(
  stored: Map<string, Uint8Array[]>,
  { cwd, seesDisk }: { cwd: string | undefined; seesDisk: boolean },
): Files {
  const at = (path: string) => locate(cwd, path);
  const placeOf = (path: string) => toKey(at(path));
  const keyOf = (path: string) =>
    [...stored.keys()].find((key) => placeOf(key) === placeOf(path)) ?? toKey(path);
  const disk = (path: string) =>
    seesDisk && systemHost.allowed("read", at(path)) ? systemHost.files : undefined;
  const namesBelow = (path: string) => {
    const prefix = placeOf(path) === "." ? "" : joinPath(placeOf(path), "");
    return [...stored.keys()].map(placeOf).filter((place) => place.startsWith(prefix))
      .map((place) => place.slice(prefix.length).split("/")[0]);
  };
  const inMemory = (path: string) => stored.has(keyOf(path)) || namesBelow(path).length > 0;
  const holdsCwd = (path: string) =>
    cwd === undefined ? path === "." : `${cwd}/`.startsWith(joinPath(at(path), ""));
  const stat = (path: string): FileInfo | undefined => {
    if (!inMemory(path) && !holdsCwd(path)) return disk(path)?.stat(at(path));
    const chunks = stored.get(keyOf(path));
    const kind = chunks ? "file" : "directory";
    const size = concatBytes(chunks ?? []).length;
    return { kind, size, mode: undefined, links: 1, owner: undefined, group: undefined };
  };
  return {
    stat,
    read: (path) =>
      inMemory(path) ? concatBytes(stored.get(keyOf(path))!) : disk(path)!.read(at(path)),
    async *stream(path) {
      yield* inMemory(path) ? stored.get(keyOf(path))! : disk(path)!.stream(at(path));
    },
    list: (path) =>
      inMemory(path) ? [...new Set(namesBelow(path))] : disk(path)?.list(at(path)) ?? [],
    realPath: (path) => inMemory(path) ? placeOf(path) : disk(path)?.realPath(at(path)) ?? path,
    readLink: (path) => inMemory(path) ? undefined : disk(path)?.readLink(at(path)),
    workingDirectory: () => cwd ?? ".",
    open(path, { create, keepContent } = {}) {
      const folder = dirname(path);
      if (!inMemory(folder) && disk(folder) && !stat(folder)) throw systemError("ENOENT");
      if (create === "new" && stored.has(keyOf(path))) throw systemError("EEXIST");
      if (create === "never" && !stat(path)) throw systemError("ENOENT");
      // Copied, since the first content is the caller's own.
      const chunks = keepContent
        ? (stored.get(keyOf(path)) ?? []).map((chunk) => new Uint8Array(chunk))
        : [];
      const store = () => void stored.set(keyOf(path), chunks);
      if (!keepContent) store();
      return memoryFile(chunks, keepContent ? store : undefined);
    },
    setMode() {},
    rename(from, to) {
      stored.set(keyOf(to), stored.get(keyOf(from))!);
      stored.delete(keyOf(from));
    },
    remove(path) {
      stored.delete(keyOf(path));
    },
    makeDirectory() {},
  };
}

import type { FileInfo, Files } from "./files.ts";
import { whenReady, writeAllSync } from "./stream_io.ts";
import { attempt, unlessMissing } from "./system_error.ts";

const CHUNK_SIZE = 65_536;

export async function readChunk(from: Pick<Deno.FsFile, "read">): Promise<Uint8Array | undefined> {
  const buffer = new Uint8Array(CHUNK_SIZE);
  const count = await whenReady(() => from.read(buffer));
  return count === null ? undefined : buffer.subarray(0, count);
}

function kindOf(info: Deno.FileInfo): FileInfo["kind"] {
  if (info.isFile) return "file";
  return info.isDirectory ? "directory" : "other";
}

export const denoFiles: Files = {
  stat(path) {
    const info = unlessMissing(() => Deno.statSync(path));
    if (!info) return undefined;
    return { kind: kindOf(info), size: info.size, mode: info.mode ?? undefined };
  },
  read: (path) => Deno.readFileSync(path),
  async *stream(path) {
    const file = await Deno.open(path);
    try {
      while (true) {
        const chunk = await readChunk(file);
        if (!chunk) return;
        yield chunk;
      }
    } finally {
      file.close();
    }
  },
  list: (path) => Array.from(Deno.readDirSync(path), (entry) => entry.name),
  realPath: (path) => Deno.realPathSync(path),
  readLink: (path) => attempt(() => Deno.readLinkSync(path)),
  open(path, { createNew, mode } = {}) {
    const file = Deno.openSync(path, {
      write: true,
      create: true,
      truncate: true,
      createNew,
      mode,
    });
    // The umask would otherwise narrow the mode.
    if (mode !== undefined) attempt(() => Deno.chmodSync(path, mode));
    return {
      write: (bytes) => writeAllSync((part) => file.writeSync(part), bytes),
      sync: () => file.syncSync(),
      close: () => file.close(),
    };
  },
  rename: (from, to) => Deno.renameSync(from, to),
  remove: (path) => Deno.removeSync(path),
  makeDirectory: (path) => Deno.mkdirSync(path, { recursive: true }),
};

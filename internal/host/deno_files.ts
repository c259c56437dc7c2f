import type { FileInfo, Files, OpenFile, OpenOptions } from "./files.ts";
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

function openFile(path: string, { create, keepContent, read, mode }: OpenOptions = {}): OpenFile {
  const file = Deno.openSync(path, {
    read,
    write: true,
    create: create !== "never",
    createNew: create === "new",
    truncate: !keepContent,
    mode,
  });
  const write = (bytes: Uint8Array) => writeAllSync((part) => file.writeSync(part), bytes);
  let isOpen = true;
  return {
    write,
    writeAt(position, bytes) {
      file.seekSync(position, Deno.SeekMode.Start);
      write(bytes);
    },
    readAt(position, length) {
      const buffer = new Uint8Array(length);
      file.seekSync(position, Deno.SeekMode.Start);
      return buffer.subarray(0, file.readSync(buffer) ?? 0);
    },
    size: () => file.seekSync(0, Deno.SeekMode.End),
    truncate: (length) => file.truncateSync(length),
    sync: () => file.syncSync(),
    close() {
      if (!isOpen) return;
      isOpen = false;
      file.close();
    },
  };
}

export const denoFiles: Files = {
  stat(path) {
    const info = unlessMissing(() => Deno.statSync(path));
    if (!info) return undefined;
    return {
      kind: kindOf(info),
      size: info.size,
      mode: info.mode ?? undefined,
      links: info.nlink ?? 1,
      owner: info.uid ?? undefined,
      group: info.gid ?? undefined,
    };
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
  workingDirectory: () => Deno.cwd(),
  open: openFile,
  setMode: (path, mode) => Deno.chmodSync(path, mode),
  rename: (from, to) => Deno.renameSync(from, to),
  remove: (path) => Deno.removeSync(path),
  makeDirectory: (path) => Deno.mkdirSync(path, { recursive: true }),
};

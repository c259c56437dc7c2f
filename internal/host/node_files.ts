import type { FileInfo, Files, OpenFile, OpenOptions } from "./files.ts";
import { writeAllSync } from "./stream_io.ts";
import { attempt, unlessMissing } from "./system_error.ts";

function kindOf(info: import("node:fs").Stats): FileInfo["kind"] {
  if (info.isFile()) return "file";
  return info.isDirectory() ? "directory" : "other";
}

function openFile(fs: typeof import("node:fs"), path: string, options: OpenOptions): OpenFile {
  const { O_CREAT, O_EXCL, O_RDWR, O_TRUNC, O_WRONLY } = fs.constants;
  let flags = options.read ? O_RDWR : O_WRONLY;
  if (options.create !== "never") flags |= O_CREAT;
  if (options.create === "new") flags |= O_EXCL;
  if (!options.keepContent) flags |= O_TRUNC;
  const file = fs.openSync(path, flags, options.mode);
  let isOpen = true;
  return {
    write: (bytes) => writeAllSync((part) => fs.writeSync(file, part), bytes),
    writeAt(position, bytes) {
      const end = position + bytes.length;
      writeAllSync((rest) => fs.writeSync(file, rest, 0, rest.length, end - rest.length), bytes);
    },
    readAt(position, length) {
      const buffer = new Uint8Array(length);
      return buffer.subarray(0, fs.readSync(file, buffer, 0, length, position));
    },
    size: () => fs.fstatSync(file).size,
    truncate: (length) => fs.ftruncateSync(file, length),
    sync: () => fs.fsyncSync(file),
    close() {
      // By the second time, the number may belong to another file.
      if (!isOpen) return;
      isOpen = false;
      fs.closeSync(file);
    },
  };
}

export function nodeFiles(fs: typeof import("node:fs")): Files {
  return {
    stat(path) {
      const info = unlessMissing(() => fs.statSync(path));
      if (!info) return undefined;
      const { size, mode, nlink, uid, gid } = info;
      return { kind: kindOf(info), size, mode, links: nlink, owner: uid, group: gid };
    },
    read: (path) => fs.readFileSync(path),
    stream: (path) => fs.createReadStream(path),
    list: (path) => fs.readdirSync(path),
    realPath: (path) => fs.realpathSync(path),
    readLink: (path) => attempt(() => fs.readlinkSync(path)),
    workingDirectory: () => fs.realpathSync("."),
    open: (path, options = {}) => openFile(fs, path, options),
    setMode: (path, mode) => fs.chmodSync(path, mode),
    rename: (from, to) => fs.renameSync(from, to),
    remove: (path) => fs.unlinkSync(path),
    makeDirectory(path) {
      fs.mkdirSync(path, { recursive: true });
    },
  };
}

import type { FileInfo, Files } from "./files.ts";
import { writeAllSync } from "./stream_io.ts";
import { attempt, unlessMissing } from "./system_error.ts";

function kindOf(info: import("node:fs").Stats): FileInfo["kind"] {
  if (info.isFile()) return "file";
  return info.isDirectory() ? "directory" : "other";
}

export function nodeFiles(fs: typeof import("node:fs")): Files {
  return {
    stat(path) {
      const info = unlessMissing(() => fs.statSync(path));
      if (!info) return undefined;
      return { kind: kindOf(info), size: info.size, mode: info.mode };
    },
    read: (path) => fs.readFileSync(path),
    stream: (path) => fs.createReadStream(path),
    list: (path) => fs.readdirSync(path),
    realPath: (path) => fs.realpathSync(path),
    readLink: (path) => attempt(() => fs.readlinkSync(path)),
    open(path, { createNew, mode } = {}) {
      const file = fs.openSync(path, createNew ? "wx" : "w", mode);
      if (mode !== undefined) attempt(() => fs.fchmodSync(file, mode));
      return {
        write: (bytes) => writeAllSync((part) => fs.writeSync(file, part), bytes),
        sync: () => fs.fsyncSync(file),
        close: () => fs.closeSync(file),
      };
    },
    rename: (from, to) => fs.renameSync(from, to),
    remove: (path) => fs.unlinkSync(path),
    makeDirectory(path) {
      fs.mkdirSync(path, { recursive: true });
    },
  };
}

import { fileError, onFile } from "./file_error.ts";
import type { OpenFile } from "./files.ts";
import type { Host } from "./host.ts";
import { basename, dirname, isAbsolute, joinPath } from "./path.ts";
import { requirePermission } from "./permission.ts";
import { attempt } from "./system_error.ts";

/** A file that keeps its old content until `commit`. */
export interface OutputFile {
  write(bytes: Uint8Array): void;
  commit(): void;
  discard(): void;
}

/** How many symbolic links are followed, as on Linux. */
const MAX_LINKS = 40;

/** Writes beside the target, and renames over it at the end. */
function replacing({ files }: Host, target: string, mode: number | undefined): OutputFile {
  const unique = Math.random().toString(36).slice(2);
  const temporary = joinPath(dirname(target), `.${basename(target).slice(0, 50)}.${unique}.tmp`);
  let file: OpenFile | undefined;
  const open = () => file ??= files.open(temporary, { createNew: true, mode });
  return {
    write: (bytes) => open().write(bytes),
    commit() {
      open().sync();
      open().close();
      files.rename(temporary, target);
    },
    discard() {
      if (!file) return;
      attempt(file.close);
      attempt(() => files.remove(temporary));
    },
  };
}

/** Writes into the target itself: as output comes, or with `hold` only once all of it is there. */
function inPlace({ files }: Host, path: string, hold: boolean): OutputFile {
  const held: Uint8Array[] = [];
  let file: OpenFile | undefined;
  const open = () => file ??= files.open(path);
  return {
    write(bytes) {
      if (hold) held.push(bytes);
      else open().write(bytes);
    },
    commit() {
      for (const bytes of held) open().write(bytes);
      open().close();
    },
    discard() {
      attempt(() => file?.close());
    },
  };
}

function choose(host: Host, path: string): OutputFile {
  // A path such as /dev/fd/3 links to a file that another process has open: do not replace it.
  if (/^\/(dev\/(?!shm\/)|proc\/)/.test(path)) return inPlace(host, path, false);
  let target = path;
  for (let links = 0;; links++) {
    // Without these permissions a link or device cannot be told from a file, or no file be put
    // beside it.
    const mayReplace = host.allowed("read", target) && host.allowed("write", dirname(target));
    if (!mayReplace) return inPlace(host, path, true);
    const link = host.files.readLink(target);
    if (link === undefined) break;
    if (links === MAX_LINKS) throw fileError("write", path, { code: "ELOOP" });
    target = isAbsolute(link) ? link : joinPath(dirname(target), link);
  }
  const info = host.files.stat(target);
  if (info?.kind === "directory") throw fileError("write", path, { code: "EISDIR" });
  if (info?.kind === "other") return inPlace(host, path, false);
  if (host.allowed("read", dirname(target)) && !host.files.stat(dirname(target))) {
    throw fileError("write", path, { code: "ENOENT" });
  }
  return replacing(host, target, info?.mode === undefined ? undefined : info.mode & 0o777);
}

/** Checks that `path` can be written, but touches nothing before the first write. */
export function openOutputFile(host: Host, path: string): OutputFile {
  requirePermission(host, "write", path);
  const file = onFile("write", path, () => choose(host, path));
  let isDone = false;
  return {
    write: (bytes) => onFile("write", path, () => file.write(bytes)),
    commit() {
      onFile("write", path, file.commit);
      isDone = true;
    },
    discard() {
      if (!isDone) file.discard();
    },
  };
}

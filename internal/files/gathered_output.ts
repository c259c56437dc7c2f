import { systemError } from "../host/file_error.ts";
import type { Files, OpenFile } from "../host/files.ts";
import type { Host } from "../host/host.ts";
import { openScratchFile, OWNER_ONLY, type ScratchFile } from "../host/scratch_file.ts";
import { attempt, errorCode } from "../host/system_error.ts";

const COPY_SIZE = 1_048_576;
const PERMISSION_BITS = 0o777;
/** Setuid, setgid and sticky. The system decides which of them survive a write. */
const SPECIAL_BITS = 0o7000;

/** Waits for the disk. Some file systems, such as /proc, have no such operation. */
function flush(file: OpenFile): void {
  try {
    file.sync();
  } catch (error) {
    if (!["EINVAL", "ENOTSUP"].includes(errorCode(error) ?? "")) throw error;
  }
}

function copyRange(from: OpenFile, to: OpenFile, start: number, end: number): void {
  let position = start;
  while (position < end) {
    const bytes = from.readAt(position, Math.min(COPY_SIZE, end - position));
    if (bytes.length === 0) throw systemError("EIO");
    to.writeAt(position, bytes);
    position += bytes.length;
  }
}

/** Copies `source` into the file at `path`, which so keeps its owner, mode and links. */
function overwrite(files: Files, path: string, source: OpenFile): void {
  const created = attempt(() => files.open(path, { create: "new" }));
  const file = created ?? files.open(path, { keepContent: true });
  try {
    const oldSize = file.size();
    const newSize = source.size();
    // The part that needs more space goes first: if the disk is full, the old content is still whole.
    try {
      copyRange(source, file, oldSize, newSize);
      flush(file);
    } catch (error) {
      attempt(() => created ? files.remove(path) : file.truncate(oldSize));
      throw error;
    }
    copyRange(source, file, 0, Math.min(oldSize, newSize));
    if (newSize <= oldSize) file.truncate(newSize);
    flush(file);
  } finally {
    file.close();
  }
}

/** Gives `temporary` the target's mode, if renaming it would then change only the content. */
function makeAlike({ allowed, files }: Host, temporary: string, target: string): boolean {
  if (!allowed("read", target) || files.readLink(target) !== undefined) return false;
  const old = files.stat(target);
  if (!old) return true;
  const fresh = files.stat(temporary);
  if (old.kind !== "file" || old.links > 1) return false;
  if (old.owner !== fresh?.owner || old.group !== fresh?.group) return false;
  const { mode } = old;
  if (mode === undefined) return true;
  if (mode & SPECIAL_BITS) return false;
  attempt(() => files.setMode(temporary, mode & PERMISSION_BITS));
  return files.stat(temporary)?.mode === mode;
}

/** Gathers the output for a regular file, and at the end renames it over the file or copies it in. */
export function gatheredOutput(host: Host, target: string) {
  const { files } = host;
  let scratch: ScratchFile | undefined;
  let isFlushed = false;
  const open = (): ScratchFile => {
    if (scratch) return scratch;
    // A new file gets its mode from the umask. What is meant for an old one may be secret.
    const isNew = host.allowed("read", target) && !files.stat(target);
    scratch = openScratchFile(host, target, isNew ? undefined : OWNER_ONLY);
    return scratch;
  };
  const prepare = () => {
    const { file, path } = open();
    if (path !== undefined && !isFlushed) flush(file);
    isFlushed = true;
  };
  return {
    write(bytes: Uint8Array): void {
      open().file.write(bytes);
      isFlushed = false;
    },
    prepare,
    commit(): void {
      prepare();
      const { file, path } = open();
      if (path !== undefined && makeAlike(host, path, target)) {
        try {
          return files.rename(path, target);
        } catch {
          // A mount point cannot be replaced, nor on Windows a file that is open. Both can be written.
        }
      }
      overwrite(files, target, file);
    },
    discard(): void {
      if (!scratch) return;
      const { file, path } = scratch;
      attempt(file.close);
      if (path !== undefined) attempt(() => files.remove(path));
    },
  };
}

// Writes an output file so that a failed run leaves the old content intact. A regular file is
// buffered and replaced at the end; a pipe or device is written directly.
import { StandoutError } from "../error.ts";
import type { Files, Host, OpenFile } from "../host/host.ts";
import { basename, dirname, resolvePath, toSlashes } from "../host/path.ts";
import { permissionHint, requirePermission } from "../host/permission.ts";
import {
  openScratchFile,
  OWNER_ONLY,
  type ScratchFile,
  temporaryPath,
} from "../host/scratch_file.ts";
import { attempt, errorCode, fileError, onFile, systemError } from "../host/system_error.ts";
import { quote } from "../inert.ts";

/**
 * An output destination that accepts any path that the shell's `>` does. A regular file keeps its
 * old content until `commit`. After `commit`, `discard` or an error, every call does nothing.
 */
export interface OutputFile {
  /** Whether writes go straight to a reader, with no temporary file, and so may block. */
  readonly isDirect?: boolean;
  write(bytes: Uint8Array): void;
  /**
   * Optionally does the slow part of `commit`, the fsync, in advance. The target is not changed.
   */
  prepare(): void;
  /** Replaces the file's content with what was written. With no writes, the file becomes empty. */
  commit(): void;
  /** Closes the file and removes every temporary one. Never throws. */
  discard(): void;
}

const COPY_SIZE = 1_048_576;
const PERMISSION_BITS = 0o777;
/** Setuid, setgid and sticky. The system decides which of them survive a write. */
const SPECIAL_BITS = 0o7000;

/** How many symbolic links are followed, as on Linux. */
const MAX_LINKS = 40;
const STDOUT = /^\/(dev\/stdout|dev\/fd\/1|proc\/self\/fd\/1)$/;
const STDERR = /^\/(dev\/stderr|dev\/fd\/2|proc\/self\/fd\/2)$/;
const DESCRIPTOR_FOLDER = /^\/(dev|proc\/.+)\/fd$/;
// On Windows these two names mean a device in any folder.
const WINDOWS_NULL = /(^|[\\/])nul:?$/i;
const WINDOWS_CONSOLE = /(^|[\\/])con:?$/i;
/** Such as a named pipe. */
const WINDOWS_DEVICE = /^\/\/\.\/(?![a-z]:)/i;

/** Calls fsync, unless the file system does not support it, as /proc does not. */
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

/** Copies `source` into the file at `path` in place, which preserves its owner, mode and links. */
function overwrite(files: Files, path: string, source: OpenFile): void {
  const created = attempt(() => files.open(path, { create: "new" }));
  const file = created ?? files.open(path, { keepContent: true });
  try {
    const oldSize = file.size();
    const newSize = source.size();
    // Write the bytes beyond the old end first: if the disk is full, the old content is still
    // intact.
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

/**
 * Copies the target's mode to `temporary`. Returns whether renaming it over `target` would change
 * only the content, and not the owner, mode or links.
 */
function prepareForRename({ allowed, files }: Host, temporary: string, target: string): boolean {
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

/**
 * Buffers the output for a regular file in a scratch file. `commit` renames that over the target,
 * or else copies its bytes in.
 */
function bufferedOutput(host: Host, target: string): OutputFile {
  const { files } = host;
  let scratch: ScratchFile | undefined;
  let isFlushed = false;
  const open = (): ScratchFile => {
    if (scratch) return scratch;
    // A new file gets its mode from the umask. An existing target may be private, so its scratch
    // file is owner-only.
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
      if (path !== undefined && prepareForRename(host, path, target)) {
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

/** Whether the path stands for an open descriptor, as /dev/fd/3 does. */
function isDescriptor({ allowed, files }: Host, path: string): boolean {
  const folder = dirname(path);
  const mayResolve = allowed("read", ".") && allowed("read", folder);
  const realFolder = mayResolve ? attempt(() => files.realPath(folder)) : undefined;
  return DESCRIPTOR_FOLDER.test(realFolder ?? folder);
}

/** Follows symbolic links from `path` as far as permissions allow. The result need not exist. */
function followLinks(host: Host, path: string): string {
  let target = path;
  for (let links = 0; links <= MAX_LINKS; links++) {
    const link = host.allowed("read", target) ? host.files.readLink(target) : undefined;
    // Stop at /dev/fd/N: its file is already open, and a rename would detach the descriptor from
    // it.
    if (link === undefined || isDescriptor(host, target)) return target;
    const next = resolvePath(dirname(target), link);
    if (!host.allowed("write", next)) return target;
    target = next;
  }
  throw systemError("ELOOP");
}

function directOutput(write: OutputFile["write"], close = () => {}): OutputFile {
  return { isDirect: true, write, prepare() {}, commit: close, discard: close };
}

/**
 * Writes to our own stream if `path` is /dev/stdout, /dev/stderr or an alias. Reopening such a path
 * would fail on a socket, and would truncate a log opened with `>>`.
 */
function standardStream(host: Host, path: string): OutputFile | undefined {
  if (!STDOUT.test(path) && !STDERR.test(path)) return undefined;
  const stream = STDOUT.test(path) ? "stdout" : "stderr";
  return directOutput((bytes) => host.writeSync(stream, bytes));
}

/** A FIFO or a device. It is opened at once, so that its reader sees an end even if the run fails. */
function streamedOutput(file: OpenFile): OutputFile {
  return directOutput(file.write, file.close);
}

/** Throws if `target` cannot be created. The only sure test is to create a file and remove it. */
function checkCreatable({ allowed, files }: Host, target: string): void {
  if (toSlashes(target).endsWith("/")) throw systemError("EISDIR");
  const beside = temporaryPath(dirname(target), basename(target));
  const mayBeLink = !allowed("read", target) || files.readLink(target) !== undefined;
  const probe = mayBeLink || !allowed("write", beside) ? target : beside;
  try {
    files.open(probe, { create: "new" }).close();
    files.remove(probe);
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
    // Without permission, Deno creates no file through a link.
    throw new StandoutError("file", `No permission to follow the dangling link ${quote(target)}`, {
      hint: permissionHint("--allow-read and --allow-write for the link and for its target"),
    });
  }
}

/**
 * Opens a target that we may not `stat`, by opening it to see whether it is a file, a pipe or
 * missing.
 */
function openWithoutStat(host: Host, target: string): OutputFile {
  let file: OpenFile;
  try {
    file = host.files.open(target, { create: "never", keepContent: true });
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
    checkCreatable(host, target);
    return bufferedOutput(host, target);
  }
  const isPipe = attempt(file.size) === undefined;
  if (isPipe || /^\/dev\/(?!shm\/|fd\/)/.test(target)) return streamedOutput(file);
  file.close();
  return bufferedOutput(host, target);
}

function open(host: Host, path: string): OutputFile {
  const { files } = host;
  const isWindows = host.os === "windows";
  // Deno and Node would both make a file of that name.
  if (isWindows && WINDOWS_NULL.test(path)) return directOutput(() => {});
  if (isWindows && WINDOWS_CONSOLE.test(path)) return open(host, "\\\\.\\CONOUT$");
  requirePermission(host, "write", path);
  if (isWindows && WINDOWS_DEVICE.test(toSlashes(path))) return streamedOutput(files.open(path));
  // Resolve the path now, since the handler may change the working directory.
  const start = host.allowed("read", ".") ? resolvePath(files.workingDirectory(), path) : path;
  const target = followLinks(host, start);
  const standard = standardStream(host, target);
  if (standard) return standard;
  // Outside Linux, opening a descriptor copies it, with its position and its append mode.
  if (host.os !== "linux" && isDescriptor(host, target)) return streamedOutput(files.open(target));
  if (!host.allowed("read", target)) return openWithoutStat(host, target);

  // Use `path`, not `target`, so that the system applies its own rules on following links.
  const kind = files.stat(path)?.kind;
  if (kind === "directory") throw systemError("EISDIR");
  if (kind === "other") return streamedOutput(files.open(path));
  if (kind === "file") files.open(path, { keepContent: true }).close();
  else checkCreatable(host, target);
  return bufferedOutput(host, target);
}

/**
 * Checks that `path` can be written, but changes nothing. Like the shell, it waits until a FIFO has
 * a reader.
 */
export function openOutputFile(host: Host, path: string): OutputFile {
  let file: OutputFile | undefined = standardStream(host, path) ??
    onFile("write", path, () => open(host, path));
  const discard = () => {
    attempt(() => file?.discard());
    file = undefined;
  };
  const discardOnError = (work: () => void) => {
    try {
      work();
    } catch (error) {
      discard();
      throw fileError("write", path, error);
    }
  };
  return {
    isDirect: file.isDirect,
    write: (bytes) => discardOnError(() => file?.write(bytes)),
    prepare: () => discardOnError(() => file?.prepare()),
    commit() {
      discardOnError(() => file?.commit());
      discard();
    },
    discard,
  };
}

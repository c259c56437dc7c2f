import { StandoutError } from "../error.ts";
import { fileError, onFile, systemError } from "../host/file_error.ts";
import type { OpenFile } from "../host/files.ts";
import type { Host } from "../host/host.ts";
import { basename, dirname, resolvePath, toSlashes } from "../host/path.ts";
import { permissionHint, requirePermission } from "../host/permission.ts";
import { temporaryPath } from "../host/scratch_file.ts";
import { attempt, errorCode } from "../host/system_error.ts";
import { quote } from "../inert.ts";
import { gatheredOutput } from "./gathered_output.ts";

/**
 * What the shell's `>` would write to. A regular file keeps its old content until `commit`. After
 * `commit`, `discard` or an error, every call does nothing.
 */
export interface OutputFile {
  /** Whether writes go straight to a reader, with no temporary file, and so may block. */
  readonly isDirect?: boolean;
  write(bytes: Uint8Array): void;
  /** Does the slow part of `commit` that leaves the target alone. Calling it is optional. */
  prepare(): void;
  /** Makes what was written the file's content, even if that is nothing. */
  commit(): void;
  /** Closes the file and removes every temporary one. Never throws. */
  discard(): void;
}

/** How many symbolic links are followed, as on Linux. */
const MAX_LINKS = 40;
const STDOUT = /^\/(dev\/stdout|dev\/fd\/1|proc\/self\/fd\/1)$/;
const STDERR = /^\/(dev\/stderr|dev\/fd\/2|proc\/self\/fd\/2)$/;
const DESCRIPTOR_FOLDER = /^\/(dev|proc\/.+)\/fd$/;
const WINDOWS_DEVICE = /(^|\/)(nul|con)$|^\/\/\.\/(?![a-z]:)/i;

/** Whether the path stands for an open descriptor, as /dev/fd/3 does. */
function isDescriptor({ allowed, files }: Host, path: string): boolean {
  const folder = dirname(path);
  const mayResolve = allowed("read", ".") && allowed("read", folder);
  const realFolder = mayResolve ? attempt(() => files.realPath(folder)) : undefined;
  return DESCRIPTOR_FOLDER.test(realFolder ?? folder);
}

/** Where the symbolic links from `path` lead, as far as they may be followed. It need not exist. */
function followLinks(host: Host, path: string): string {
  let target = path;
  for (let links = 0; links <= MAX_LINKS; links++) {
    const link = host.allowed("read", target) ? host.files.readLink(target) : undefined;
    // A descriptor's file is open elsewhere too, so it must not be replaced under its real name.
    if (link === undefined || isDescriptor(host, target)) return target;
    const next = resolvePath(dirname(target), link);
    if (!host.allowed("write", next)) return target;
    target = next;
  }
  throw systemError("ELOOP");
}

/** Opening these again would fail on a socket, and would empty a log that they append to. */
function standardStream(host: Host, path: string): OutputFile | undefined {
  if (!STDOUT.test(path) && !STDERR.test(path)) return undefined;
  const stream = STDOUT.test(path) ? "stdout" : "stderr";
  return {
    isDirect: true,
    write: (bytes) => host.writeSync(stream, bytes),
    prepare() {},
    commit() {},
    discard() {},
  };
}

/** A FIFO or a device. It is opened at once, so that its reader sees an end even if the run fails. */
function streamedOutput(file: OpenFile): OutputFile {
  return {
    isDirect: true,
    write: file.write,
    prepare() {},
    commit: file.close,
    discard: file.close,
  };
}

/** Only creating a file shows for certain that one can be created. */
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

/** Without permission to read, what a path is can be learnt only by opening it. */
function openUnseen(host: Host, target: string): OutputFile {
  let file: OpenFile;
  try {
    file = host.files.open(target, { create: "never", keepContent: true });
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
    checkCreatable(host, target);
    return gatheredOutput(host, target);
  }
  const isPipe = attempt(file.size) === undefined;
  if (isPipe || /^\/dev\/(?!shm\/|fd\/)/.test(target)) return streamedOutput(file);
  file.close();
  return gatheredOutput(host, target);
}

function open(host: Host, path: string): OutputFile {
  const { files } = host;
  requirePermission(host, "write", path);
  if (host.os === "windows" && WINDOWS_DEVICE.test(toSlashes(path))) {
    return streamedOutput(files.open(path));
  }
  // The handler may change the working directory.
  const start = host.allowed("read", ".") ? resolvePath(files.workingDirectory(), path) : path;
  const target = followLinks(host, start);
  const standard = standardStream(host, target);
  if (standard) return standard;
  // Outside Linux, opening a descriptor copies it, with its position and its append mode.
  if (host.os !== "linux" && isDescriptor(host, target)) return streamedOutput(files.open(target));
  if (!host.allowed("read", target)) return openUnseen(host, target);

  // These use `path`, so that the system refuses any link that it would refuse the shell.
  const kind = files.stat(path)?.kind;
  if (kind === "directory") throw systemError("EISDIR");
  if (kind === "other") return streamedOutput(files.open(path));
  if (kind === "file") files.open(path, { keepContent: true }).close();
  else checkCreatable(host, target);
  return gatheredOutput(host, target);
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

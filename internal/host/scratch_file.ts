import type { Host, OpenFile } from "./host.ts";
import { memoryFile } from "./memory_file.ts";
import { basename, dirname, joinPath } from "./path.ts";
import { attempt } from "./system_error.ts";

/** A temporary file that buffers output until the output is complete. */
export interface ScratchFile {
  readonly file: OpenFile;
  /** Set only if the file is in the target's folder. The caller must then remove or rename it. */
  readonly path: string | undefined;
}

export const OWNER_ONLY = 0o600;
/** Leaves room for the rest of a temporary name, within the usual limit of 255 bytes. */
const MAX_NAME_LENGTH = 50;

/** A random hidden path in `folder` that includes `name`, such as `.out.csv.k3x9.tmp`. */
export function temporaryPath(folder: string, name: string): string {
  const start = [...name].slice(0, MAX_NAME_LENGTH).join("");
  return joinPath(folder, `.${start}.${Math.random().toString(36).slice(2)}.tmp`);
}

/** `undefined` on Windows if TEMP is unset or may not be read, since no folder is sure to exist. */
export function temporaryFolder(host: Host): string | undefined {
  if (host.os === "windows") return host.env("TEMP") || host.env("TMP") || undefined;
  return host.env("TMPDIR") || "/tmp";
}

function tryToCreate(host: Host, path: string, mode: number | undefined): OpenFile | undefined {
  if (!host.allowed("read", path) || !host.allowed("write", path)) return undefined;
  return attempt(() => host.files.open(path, { create: "new", read: true, mode }));
}

/**
 * Opens a temporary file beside `target`, with `mode`. Falls back to a private file in the
 * temporary folder, and then to memory.
 */
export function openScratchFile(host: Host, target: string, mode: number | undefined): ScratchFile {
  const name = basename(target);
  const beside = temporaryPath(dirname(target), name);
  const besideFile = tryToCreate(host, beside, mode);
  if (besideFile) return { file: besideFile, path: beside };

  const folder = temporaryFolder(host);
  if (folder === undefined) return { file: memoryFile([]), path: undefined };
  const elsewhere = temporaryPath(folder, name);
  const file = tryToCreate(host, elsewhere, OWNER_ONLY);
  // Unlink the file at once: it stays usable while open, and a crash cannot leave it behind.
  if (file) host.files.remove(elsewhere);
  return { file: file ?? memoryFile([]), path: undefined };
}

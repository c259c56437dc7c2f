// Puts a new build in the place of the last one, and deletes nothing that a build did not write.
import { CliError } from "../../cli/mod.ts";
import { basename, dirname, joinPath, toSlashes } from "../../internal/host/path.ts";
import { requirePermission } from "../../internal/host/permission.ts";
import { systemHost } from "../../internal/host/system.ts";
import { onFile } from "../../internal/host/system_error.ts";
import { quote } from "../../internal/inert.ts";
import { listNames } from "../../internal/suggest.ts";
import { createFile, pathsBelow, readSource, realPath, removeFolder, stat } from "../files.ts";

/** Marks a folder as a build, and lists what the build wrote, one path on each line. */
const RECORD = ".standout-build";

/** Throws unless the place is free, or holds an earlier build and nothing else. */
function inspect(out: string): "missing" | "empty" | "build" {
  const { files } = systemHost;
  const kind = stat(out)?.kind;
  if (kind === undefined && files.readLink(out) === undefined) return "missing";
  if (kind === "directory" && files.list(out).length === 0) return "empty";
  const record = joinPath(out, RECORD);
  if (kind !== "directory" || !stat(record)) {
    throw new CliError(`${quote(out)} exists, and this command did not write it`, {
      hint: "Nothing was changed. Choose another folder with --out.",
    });
  }
  const written = new Set([RECORD, ...readSource(record).split(/\r?\n/)]);
  // The Finder of macOS leaves a .DS_Store in each folder that it shows.
  const added = pathsBelow(out).filter((path) =>
    !written.has(path) && basename(path) !== ".DS_Store"
  );
  if (added.length === 0) return "build";
  throw new CliError(`${quote(out)} holds ${listNames(added)}, which no build wrote`, {
    hint: "Nothing was changed. Move that away, or choose another folder with --out.",
  });
}

function moveIntoPlace(fresh: string, place: string, previous: string): void {
  const { files } = systemHost;
  // The place is inspected again, since it may have changed while the build ran.
  const state = inspect(place);
  if (state === "empty") {
    for (const name of files.list(fresh)) {
      files.rename(joinPath(fresh, name), joinPath(place, name));
    }
    return;
  }
  if (state === "build") files.rename(place, previous);
  try {
    files.rename(fresh, place);
  } catch (error) {
    if (state === "build") files.rename(previous, place);
    throw error;
  }
  if (state === "build") removeFolder(previous);
}

/** Has `write` fill a new folder beside `out`, which becomes `out` only if all goes well. */
export async function replaceBuild<T>(
  out: string,
  write: (folder: string) => Promise<T>,
): Promise<T> {
  if (out === "") throw new CliError("--out is empty", { hint: "Name the folder to write." });
  const { files } = systemHost;
  const place = inspect(out) === "missing" ? toSlashes(out).replace(/\/+$/, "") : realPath(out);
  const parent = dirname(place);
  requirePermission(systemHost, "write", parent);
  const fresh = joinPath(parent, `.${basename(place)}-${crypto.randomUUID().slice(0, 8)}`);
  onFile("write", out, () => files.makeDirectory(fresh));
  try {
    const result = await write(realPath(fresh));
    createFile(joinPath(fresh, RECORD), `${pathsBelow(fresh).join("\n")}\n`);
    onFile("write", out, () => moveIntoPlace(fresh, place, `${fresh}-previous`));
    return result;
  } finally {
    if (stat(fresh)) removeFolder(fresh);
  }
}

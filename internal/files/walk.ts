import type { Host } from "../host/host.ts";
import { isAbsolute, joinPath, toSlashes } from "../host/path.ts";
import { attempt, onFile } from "../host/system_error.ts";

/** Splits off a known extension, in any letter case. `rank` is its place in `extensions`. */
export function splitExtension(
  file: string,
  extensions: readonly string[],
): { name: string; extension: string | undefined; rank: number } {
  const rank = extensions.findIndex((extension) => file.toLowerCase().endsWith(extension));
  const extension = extensions[rank];
  return { name: extension ? file.slice(0, -extension.length) : file, extension, rank };
}

/**
 * The relative paths of the files below `root` that have one of `extensions`, sorted. Hidden files
 * are skipped, as are links that loop or lead out of `root`. Backups such as `a.css~`, `a.css.bak`
 * and `#a.css#` are skipped because their endings do not match.
 */
export function walk(host: Host, root: string, extensions: readonly string[]): string[] {
  const { files } = host;
  const found: string[] = [];
  // Deno lets no program resolve a relative path unless it may read the working directory.
  const realPath = (path: string) =>
    host.allowed("read", ".") || isAbsolute(root) ? attempt(() => files.realPath(path)) : undefined;
  const realRoot = realPath(root) ?? root;
  const rootPrefix = toSlashes(joinPath(realRoot, ""));
  // `parents` holds the real path of each directory from the root down to this one.
  const visit = (path: string, prefix: string, parents: readonly string[]): void => {
    for (const name of onFile("read", path, () => files.list(path)).sort()) {
      // "~$" starts the name of an editor's lock file on Windows.
      if (name.startsWith(".") || name.startsWith("~$")) continue;
      const child = joinPath(path, name);
      const isLink = files.readLink(child) !== undefined;
      const real = isLink ? realPath(child) : joinPath(parents.at(-1)!, name);
      if (real === undefined || parents.includes(real)) continue;
      if (!toSlashes(real).startsWith(rootPrefix)) continue;
      const kind = attempt(() => files.stat(child))?.kind;
      if (kind === "directory") visit(child, `${prefix}${name}/`, [...parents, real]);
      else if (kind === "file" && splitExtension(name, extensions).extension) {
        found.push(prefix + name);
      }
    }
  };
  visit(root, "", [realRoot]);
  return found;
}

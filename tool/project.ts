// The project that an app belongs to. Deno has to start there to resolve the app's imports.
import { parseConfig } from "../cli/config/file.ts";
import type { ConfigValue } from "../cli/config/tree.ts";
import { dirname, joinPath, toPath } from "../internal/host/path.ts";
import { DEFAULT_LIMITS } from "../internal/limits.ts";
import { createFile, readSource, realPath, stat } from "./files.ts";
import { withTemporaryFolder } from "./run_deno.ts";

const DENO_MANIFESTS = ["deno.json", "deno.jsonc"];
const MANIFESTS = [...DENO_MANIFESTS, "package.json"];

/** The files with one of these names in `folder` and in the folders above it, the nearest first. */
function findUpward(folder: string, names: readonly string[]): string[] {
  const found = names.map((name) => joinPath(folder, name))
    .filter((path) => stat(path)?.kind === "file");
  const parent = dirname(folder);
  return parent === folder ? found : [...found, ...findUpward(parent, names)];
}

/** The top-level settings of a deno.json that are needed here. Deno reports a malformed file. */
async function readManifest(path: string): Promise<Map<string, ConfigValue>> {
  const text = readSource(path).replaceAll("\r\n", "\n");
  const entries = await parseConfig(text, path, DEFAULT_LIMITS).catch(() => []);
  return new Map(entries.map(({ path: keys, value }) => [keys.join("."), value]));
}

export class Project {
  /** Where Deno starts. */
  readonly folder: string;

  /**
   * `module` is an absolute path. A module outside any project gets the imports of the tool's own
   * folder if that is on this machine, and otherwise those of the working directory.
   */
  constructor(module: string) {
    const toolFolder = toPath(new URL(".", import.meta.url));
    const isOwnSource = toolFolder !== undefined && import.meta.url.endsWith(".ts");
    const [manifest] = findUpward(dirname(module), MANIFESTS);
    if (manifest !== undefined) this.folder = dirname(manifest);
    else this.folder = isOwnSource ? toolFolder : realPath(".");
  }

  /** The names under "unstable" in the project's deno.json, or in that of its workspace. */
  async unstableFeatures(): Promise<string[]> {
    const manifests = await Promise.all(findUpward(this.folder, DENO_MANIFESTS).map(readManifest));
    const workspace = manifests.find((one) => one.has("workspace") || one.has("workspace.members"));
    const names = workspace?.get("unstable") ?? manifests[0]?.get("unstable");
    if (names?.kind !== "list") return [];
    return names.items.flatMap((item) => item.kind === "scalar" ? item.text : []);
  }

  /**
   * Calls `use` with flags that give Deno a copy of the lock file. The app then gets the versions
   * that it has locked, and the tool's own modules are never added to the real file.
   */
  withLockFlags<T>(use: (flags: readonly string[]) => Promise<T>): Promise<T> {
    const [lockFile] = findUpward(this.folder, ["deno.lock"]);
    if (lockFile === undefined) return use(["--no-lock"]);
    return withTemporaryFolder((folder) => {
      const copy = joinPath(folder, "deno.lock");
      createFile(copy, readSource(lockFile));
      return use([`--lock=${copy}`, "--frozen=false"]);
    });
  }
}

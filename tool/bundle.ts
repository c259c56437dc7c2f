import { quote } from "../base/inert.ts";
import { CliError } from "../cli/mod.ts";
import { basename, dirname, joinPath, resolvePath, toPath, toUrl } from "../host/path.ts";
import { runDeno } from "../host/run_deno.ts";
import { systemHost } from "../host/system.ts";
import { unneededEagerFiles, withoutImportsOf } from "./eager_files.ts";
import { realPath, removeFolder, writeText } from "./files.ts";
import { prepareMerge } from "./merge_chunks.ts";

export interface BundleOptions {
  /** The module to start from. */
  readonly entry: string;
  /** A folder that is empty or does not exist yet. */
  readonly outDir: string;
  /** Where Deno starts, and so finds its configuration. The other paths may be relative to it. */
  readonly cwd: string;
}

export interface Bundle {
  /** The absolute path of the file to run. */
  readonly main: string;
  /** The files whose code is in the bundle: absolute paths, or URLs for remote modules. */
  readonly sources: readonly string[];
}

/** Reads which files went into the bundle from its source maps, and removes the maps. */
function takeSources(directory: string): string[] {
  const { files } = systemHost;
  const sources = new Set<string>();
  for (const name of files.list(directory).filter((name) => name.endsWith(".js.map"))) {
    const path = joinPath(directory, name);
    const map: { sources: string[] } = JSON.parse(new TextDecoder().decode(files.read(path)));
    for (const source of map.sources) {
      const url = new URL(source, toUrl(path));
      sources.add(toPath(url) ?? url.href);
    }
    files.remove(path);
  }
  return [...sources].sort();
}

function dropImports(directory: string, leftOut: readonly string[]): void {
  const { files } = systemHost;
  for (const name of files.list(directory).filter((name) => name.endsWith(".js"))) {
    const path = joinPath(directory, name);
    const code = new TextDecoder().decode(files.read(path));
    const changed = withoutImportsOf(leftOut, code);
    if (changed !== code) writeText(path, changed);
  }
}

async function runBundler(entry: string, flags: readonly string[], cwd: string): Promise<void> {
  const args = ["bundle", "--quiet", "--minify", "--code-splitting", ...flags, entry];
  const { success, stderr } = await runDeno(args, cwd);
  if (!success) throw new CliError(`Cannot bundle ${quote(entry)}:\n${stderr.trim()}`);
}

/** Writes a minified bundle, in which what is imported on demand has files of its own. */
export async function bundle({ entry, outDir, cwd }: BundleOptions): Promise<Bundle> {
  const leftOut = await unneededEagerFiles(entry, cwd);
  const externals = leftOut.map((file) => `--external=*/${file}`);
  const name = basename(entry).replace(/\.\w+$/, ".js");
  const draftDir = joinPath(resolvePath(cwd, outDir), "first-pass");
  await runBundler(entry, [...externals, "--sourcemap=external", `--outdir=${draftDir}`], cwd);
  const draft = realPath(draftDir);
  dropImports(draft, leftOut);
  const sources = takeSources(draft);

  await prepareMerge(draft, name);
  const directory = dirname(draft);
  await runBundler(name, ["--no-config", "--packages=external", `--outdir=${directory}`], draft);
  removeFolder(draft);
  return { main: joinPath(directory, name), sources };
}

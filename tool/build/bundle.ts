import { CliError } from "../../cli/mod.ts";
import {
  basename,
  dirname,
  joinPath,
  resolvePath,
  toPath,
  toUrl,
} from "../../internal/host/path.ts";
import { systemHost } from "../../internal/host/system.ts";
import { quote } from "../../internal/inert.ts";
import { readSource, realPath, removeFolder, writeText } from "../files.ts";
import { ModuleGraph } from "../module_graph.ts";
import { runDeno } from "../run_deno.ts";
import { unneededEagerFiles, withoutImportsOf } from "./eager_files.ts";
import { type OrderRisk, orderRisk } from "./import_order.ts";
import { chunksOf, prepareMerge } from "./merge_chunks.ts";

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
  readonly graph: ModuleGraph;
  /** Set if the bundle was left in one file, since splitting could have changed what the app does. */
  readonly orderRisk: OrderRisk | undefined;
}

/** The files that went into each of the named outputs, from their source maps. */
function sourcesOf(directory: string, names: readonly string[]): string[] {
  const sources = new Set<string>();
  for (const name of names) {
    const path = joinPath(directory, `${name}.map`);
    const map: { sources: string[] } = JSON.parse(readSource(path));
    for (const source of map.sources) {
      const url = new URL(source, toUrl(path));
      sources.add(toPath(url) ?? url.href);
    }
  }
  return [...sources].sort();
}

function scriptsIn(directory: string): string[] {
  return systemHost.files.list(directory).filter((name) => name.endsWith(".js"));
}

function dropImports(directory: string, leftOut: readonly string[]): void {
  for (const name of scriptsIn(directory)) {
    const path = joinPath(directory, name);
    const code = readSource(path);
    const changed = withoutImportsOf(leftOut, code);
    if (changed !== code) writeText(path, changed);
  }
}

async function runBundler(entry: string, flags: readonly string[], cwd: string): Promise<void> {
  const { success, stderr } = await runDeno(
    ["bundle", "--quiet", "--minify", ...flags, entry],
    cwd,
  );
  if (success) return;
  const lacksLibrary = stderr.includes('"@standout/core');
  throw new CliError(`Cannot bundle ${quote(entry)}:\n${stderr.trim()}`, {
    hint: lacksLibrary ? 'Add the library to the app\'s deno.json, under "links".' : undefined,
  });
}

/** Writes a minified bundle, in which what is imported on demand has files of its own. */
export async function bundle({ entry, outDir, cwd }: BundleOptions): Promise<Bundle> {
  const graph = await ModuleGraph.of(entry, cwd);
  const leftOut = unneededEagerFiles(graph);
  const bundleSource = async (directory: string, ...flags: string[]) => {
    const externals = leftOut.map((file) => `--external=*/${file}`);
    await runBundler(entry, [...externals, ...flags, `--outdir=${directory}`], cwd);
    dropImports(directory, leftOut);
    return realPath(directory);
  };
  const draftDir = joinPath(resolvePath(cwd, outDir), "first-pass");
  const draft = await bundleSource(draftDir, "--code-splitting", "--sourcemap=external");
  const directory = dirname(draft);
  const name = basename(entry).replace(/\.\w+$/, ".js");
  const sources = sourcesOf(draft, scriptsIn(draft));
  const risk = orderRisk(graph, sourcesOf(draft, chunksOf(joinPath(draft, name))));
  if (risk) await bundleSource(directory);
  else {
    await prepareMerge(draft, name);
    const flags = ["--no-config", "--packages=external", "--code-splitting"];
    await runBundler(name, [...flags, `--outdir=${directory}`], draft);
  }
  removeFolder(draft);
  return { main: joinPath(directory, name), sources, graph, orderRisk: risk };
}

import { CliError } from "../../cli/mod.ts";
import { BUILT_KEY } from "../../internal/built.ts";
import { toPath, toUrl } from "../../internal/host/path.ts";
import { systemHost } from "../../internal/host/system.ts";
import { quote } from "../../internal/inert.ts";
import { readSource, writeText } from "../files.ts";
import type { Project } from "../project.ts";
import { runDeno } from "../run_deno.ts";

/** A file whose code is in a bundle. */
export interface BundledFile {
  /** An absolute path, or the URL of a remote module. */
  readonly location: string;
  /** Its original text. */
  readonly text: string;
}

/** Reads the list of a bundle's files from its source map. */
function bundledFiles(mapPath: string): BundledFile[] {
  const map: { sources: string[]; sourcesContent: (string | null)[] } = JSON.parse(
    readSource(mapPath),
  );
  return map.sources.map((source, i) => {
    const url = new URL(source, toUrl(mapPath));
    // Deno may write a remote module's URL after a relative path.
    const location = /https?:\/\/.*/.exec(source)?.[0] ?? toPath(url) ?? url.href;
    return { location, text: map.sourcesContent[i] ?? "" };
  }).sort((a, b) => a.location < b.location ? -1 : 1);
}

/** Puts lines of code at the top of a script. A `#!` line is only valid there, so it is dropped. */
export function withFirstLines(script: string, lines: readonly string[]): string {
  const body = script.startsWith("#!") ? script.slice(script.indexOf("\n") + 1) : script;
  return [...lines, body].join("\n");
}

/**
 * Bundles `entry` into the file `output`. Both paths are absolute. The bundle is not split, since
 * splitting can change the order in which modules run.
 */
export async function bundle(
  entry: string,
  output: string,
  project: Project,
): Promise<BundledFile[]> {
  const flags = ["--quiet", "--minify", "--keep-names", "--sourcemap=external"];
  const { success, stderr } = await project.withLockFlags((lockFlags) =>
    runDeno(["bundle", ...flags, ...lockFlags, `--output=${output}`, entry], project.folder)
  );
  if (!success) throw new CliError(`Cannot bundle ${quote(entry)}:\n${stderr.trim()}`);
  const files = bundledFiles(`${output}.map`);
  systemHost.files.remove(`${output}.map`);
  const markAsBuilt = `globalThis[Symbol.for("${BUILT_KEY}")] = true;`;
  writeText(output, withFirstLines(readSource(output), [markAsBuilt]));
  return files;
}

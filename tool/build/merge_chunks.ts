// The bundler makes one chunk for each set of on-demand modules that share some code, so the code that
// every run needs ends up in dozens of small files. If each on-demand module imports all of those, they
// have the same set, and a second pass makes one chunk of them.
import { joinPath } from "../../internal/host/path.ts";
import { systemHost } from "../../internal/host/system.ts";
import { createFile, readScript, readSource, writeText } from "../files.ts";
import { runDeno } from "../run_deno.ts";

const CHUNK_IMPORT = /(?:from|import)"\.\/(chunk-\w+\.js)"/g;

/** The bundler gives an on-demand module a file such as `stream-P5A4SLOB.js`. */
const ON_DEMAND_FILE = /^(?!chunk-).*-[A-Z\d]{8}\.js$/;

/** The names of the chunks that a minified file of a split bundle imports up front. */
export function chunksOf(file: string): string[] {
  return Array.from(readSource(file).matchAll(CHUNK_IMPORT), ([, name]) => name);
}

/**
 * Whether any of the chunks awaits at its top level. What it awaits may be an on-demand module, which
 * would then wait for it in turn. The bundler tells us, since CommonJS cannot express such a wait.
 */
async function hasTopLevelAwait(folder: string, imports: string): Promise<boolean> {
  createFile(joinPath(folder, "all chunks.js"), imports);
  const { success } = await runDeno(
    ["bundle", "--no-config", "--packages=external", "--format=cjs", "all chunks.js"],
    folder,
  );
  return !success;
}

/**
 * Changes a minified, split bundle so that bundling it again merges the chunks that its file `main`
 * imports. It leaves them apart where that is not safe.
 */
export async function prepareMerge(folder: string, main: string): Promise<void> {
  // A package.json further up could declare that the files are CommonJS, or have no side effects.
  createFile(joinPath(folder, "package.json"), '{ "type": "module" }');
  const imports = chunksOf(joinPath(folder, main)).map((name) => `import"./${name}";`).join("");
  if (await hasTopLevelAwait(folder, imports)) return;
  for (const name of systemHost.files.list(folder).filter((name) => ON_DEMAND_FILE.test(name))) {
    const path = joinPath(folder, name);
    writeText(path, imports + readScript(path));
  }
}

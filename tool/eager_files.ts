// The library's `eager_*.ts` files load its parsers up front, for the synchronous functions. A bundle
// can do without those whose functions the app never imports. See base/on_demand.ts.

import { decode } from "../host/encoding.ts";
import { runDeno } from "../host/run_deno.ts";
import { systemHost } from "../host/system.ts";

/** Each file, with the exports that need it. */
const NEEDED_BY: Readonly<Record<string, readonly string[]>> = {
  "eager_stylesheets.ts": ["Theme", "checkApp"],
  "eager_rendering.ts": [
    "render",
    "Renderer",
    "validateTemplate",
    "renderTopic",
    "renderTopicList",
    "checkApp",
  ],
};

/** The library's own files. The examples lie below its folder too, but are apps. */
const LIBRARY_PATH =
  /^\/(mod\.ts$|(base|text|data|host|theme|tabular|seeker|render|topics|cli|mcp)\/)/;

/** A module as `deno info --json` describes it. */
interface Module {
  readonly specifier: string;
  /** Its file on this machine. */
  readonly local?: string;
  readonly dependencies?: readonly { specifier: string; code?: { specifier?: string } }[];
}

/** Captures the names and the specifier of `import { a, b } from "x"`, or of such an export. */
const NAMED_IMPORT = /\b(?:import|export)\s*(?:type\s*)?\{([^}]*)\}\s*from\s*["']([^"']+)["']/g;

/** The names that a text imports from `specifier`; `undefined` if it may reach any, as `* as` does. */
function importedNames(text: string, specifier: string): string[] | undefined {
  const lists = [...text.matchAll(NAMED_IMPORT)].filter((match) => match[2] === specifier);
  const mentions = ['"', "'", "`"].flatMap((mark) => text.split(mark + specifier + mark).slice(1));
  if (lists.length === 0 || mentions.length > lists.length) return undefined;
  return lists.flatMap(([, list]) => list.split(/\W+/));
}

/** The names of the eager files that the app does not need. If in doubt, it needs them all. */
export async function unneededEagerFiles(entry: string, cwd: string): Promise<string[]> {
  const { success, stdout } = await runDeno(["info", "--quiet", "--json", entry], cwd);
  const modules: Module[] = success ? JSON.parse(stdout).modules : [];
  const marker = "/theme/eager_stylesheets.ts";
  const found = modules.filter(({ specifier }) => specifier.endsWith(marker));
  if (found.length !== 1) return [];
  const root = found[0].specifier.slice(0, -marker.length);
  const isLibrary = (specifier = "") =>
    specifier.startsWith(`${root}/`) && LIBRARY_PATH.test(specifier.slice(root.length));

  const imported = new Set<string>();
  for (const { specifier, local, dependencies = [] } of modules) {
    if (isLibrary(specifier)) continue;
    for (const { specifier: written, code } of dependencies) {
      const leadsToLibrary = isLibrary(code?.specifier) ||
        code?.specifier?.includes("@standout/core");
      if (!leadsToLibrary) continue;
      const names = local && importedNames(decode(systemHost.files.read(local)), written);
      if (!names) return [];
      for (const name of names) imported.add(name);
    }
  }
  return Object.keys(NEEDED_BY).filter((file) =>
    !NEEDED_BY[file].some((name) => imported.has(name))
  );
}

/** Removes the imports that a bundler leaves of the files that it was told to keep out. */
export function withoutImportsOf(files: readonly string[], code: string): string {
  return code.replace(
    /import ?"[^"]*\/(eager_\w+\.ts)";?/g,
    (statement, file) => files.includes(file) ? "" : statement,
  );
}

// The library's `eager_*.ts` files load its parsers up front, for the synchronous functions. A bundle
// can do without those whose functions the app never imports. See internal/on_demand.ts.

import { type ModuleGraph, textOf } from "../module_graph.ts";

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
export function unneededEagerFiles(graph: ModuleGraph): string[] {
  if (!graph.hasLibrarySource) return [];
  const imported = new Set<string>();
  for (const module of graph.appModules) {
    for (const { specifier: written, code } of module.dependencies ?? []) {
      const leadsToLibrary = graph.isLibrary(code?.specifier) ||
        code?.specifier?.includes("@standout/core");
      if (!leadsToLibrary) continue;
      const names = importedNames(textOf(module) ?? "", written);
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

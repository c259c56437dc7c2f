// In a split bundle, code that the entry shares with an on-demand module runs before the rest of the
// entry's imports. That breaks an app in which `import "./load_env.ts"` has to come first.
import { isAbsolute, toUrl } from "../../internal/host/path.ts";
import { type ModuleGraph, textOf } from "../module_graph.ts";

/** Captures the specifier of an import that names nothing. */
const IMPORT_FOR_EFFECTS = /(?:^|;)[ \t]*import\s*["']([^"']+)["']/m;

export interface OrderRisk {
  /** The specifier of an import such as `import "./load_env.ts"`. */
  readonly imported: string;
  /** A file that splitting may run before it. */
  readonly shared: string;
}

/** Whether a URL is inside an npm package: in `node_modules`, or in Deno's cache under its version. */
function isInPackage(url: string, name: string): boolean {
  const afterName = url.split(`/${name}/`).slice(1);
  return url.includes(`/node_modules/${name}/`) ||
    afterName.some((rest) => /^\d+\.\d+\.\d+[^/]*\//.test(rest));
}

/** `sharedSources` are the files in the chunks that the entry imports: absolute paths, or URLs. */
export function orderRisk(
  graph: ModuleGraph,
  sharedSources: readonly string[],
): OrderRisk | undefined {
  // The library and its packages do nothing as they load that depends on the order.
  const packages = ["@standout/core", ...graph.libraryPackages];
  const shared = sharedSources.find((source) => {
    const url = isAbsolute(source) ? toUrl(source).href : source;
    return !graph.isLibrary(url) && !packages.some((name) => isInPackage(url, name));
  });
  if (shared === undefined) return undefined;
  for (const module of graph.appModules) {
    const imported = IMPORT_FOR_EFFECTS.exec(textOf(module) ?? "")?.[1];
    if (imported !== undefined) return { imported, shared };
  }
  return undefined;
}

// Warnings about what may go wrong when a built app runs. None is certain, so none stops the build.
import { toPath } from "../../internal/host/path.ts";
import { quote } from "../../internal/inert.ts";
import { shortenPath } from "../files.ts";
import { type ModuleGraph, textOf } from "../module_graph.ts";
import type { OrderRisk } from "./import_order.ts";

/** A use of the global, such as `Deno.args`, on a line that does not start as a comment. */
const DENO_USE = /^(?!\s*(?:\/\/|\/?\*)).*?(?<![\w.$])(Deno\.\w+)/;

export function unsplitWarning({ shared, imported }: OrderRisk): string {
  return `The bundle is one file, and so starts later. If it were split, ${
    quote(shortenPath(shared))
  } ` +
    `could run before the import of ${quote(imported)}. To have it split, replace that import ` +
    "with a function that you call.";
}

/** One warning for each of the app's modules that would fail under Node, at its first such line. */
export function denoUseWarnings(graph: ModuleGraph): string[] {
  return graph.appModules.filter(({ specifier }) => /\.[cm]?[jt]sx?$/.test(specifier))
    .flatMap((module) => {
      const uses = (textOf(module) ?? "").split("\n").map((line) => DENO_USE.exec(line)?.[1]);
      const index = uses.findIndex(Boolean);
      if (index < 0) return [];
      const file = shortenPath(toPath(new URL(module.specifier)) ?? module.specifier);
      return `${file}:${index + 1} uses ${uses[index]}, which Node does not have. ` +
        'A "node:" module works under both.';
    });
}

/** For an app that reads config files. */
export function configWarnings(permissions: readonly string[]): string[] {
  if (permissions.some((flag) => /^--allow-(all|read)/.test(flag))) return [];
  return ["The app has config files, but may not read them. Add --allow read --allow env."];
}

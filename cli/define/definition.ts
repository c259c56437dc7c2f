import type { Args } from "./arg_types.ts";
import type { CallSite } from "./call_site.ts";
import type { CommandDefinition, GroupDefinition } from "./command_types.ts";

/** A command's or a group's definition, without its type parameters. */
export type Definition =
  & CommandDefinition<Args, unknown, unknown, unknown>
  & Partial<GroupDefinition<unknown, unknown>>
  & {
    /**
     * For a library command such as `mcp`: checks the app at `build()`, and throws on a problem.
     */
    checkApp?(root: object): void;
    /**
     * For a library command such as `mcp`: makes its `afterHelp` from the app's name and its path.
     */
    readonly afterHelpFor?: (app: string, path: readonly string[]) => string;
  };

const definitions = new WeakMap<object, Definition>();
const callSites = new WeakMap<object, CallSite>();

export function definitionOf(mountable: unknown): Definition | undefined {
  return definitions.get(mountable as object);
}

/** Where the app declared it. Known only to `standout check`. */
export function declarationOf(definition: Definition): CallSite | undefined {
  return callSites.get(definition);
}

/** Links what `command` or `group` returns to its definition, which users cannot reach. */
export function withDefinition<T extends object>(
  made: T,
  definition: object,
  site?: CallSite,
): T {
  definitions.set(made, definition as Definition);
  if (site) callSites.set(definition, site);
  return made;
}

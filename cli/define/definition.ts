import type { Args } from "./arg_types.ts";
import type { CommandDefinition, GroupDefinition } from "./command_types.ts";

/** A command's or a group's definition, without its type parameters. */
export type Definition =
  & CommandDefinition<Args, unknown, unknown, unknown>
  & Partial<GroupDefinition<unknown, unknown>>
  & {
    /** Set on the root if its first command was given to `.main()`. */
    readonly hasMain?: boolean;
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

export function definitionOf(mountable: unknown): Definition | undefined {
  return definitions.get(mountable as object);
}

/** Links what `command` or `group` returns to its definition, which users cannot reach. */
export function withDefinition<T extends object>(made: T, definition: object): T {
  definitions.set(made, definition as Definition);
  return made;
}

import type { Args } from "./arg_types.ts";
import type { CommandDefinition, GroupDefinition } from "./command_types.ts";

/** A command's or a group's definition, with its types forgotten. */
export type Definition =
  & CommandDefinition<Args, unknown, unknown, unknown>
  & Partial<GroupDefinition<unknown, unknown>>
  & {
    /** Only the root has it: its first command was given to `.main()`. */
    readonly hasMain?: boolean;
    /** For a command of the library's own: throws, at `build()`, if the app's root does not suit it. */
    checkApp?(root: object): void;
    /** For a command of the library's own: its `afterHelp`, given the words that run it. */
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

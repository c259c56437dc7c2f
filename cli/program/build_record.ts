// What `standout build` found out about an app, so that its runs need not find it out again.
import { BUILD_KEY } from "../../internal/built.ts";
import type { StoredSheet } from "../../theme/stored_sheet.ts";
import type { CommandNode } from "./command_tree.ts";

export interface BuildRecord {
  /** The outline of the commands that were checked. */
  readonly outline: string;
  readonly sheets: readonly StoredSheet[];
}

/**
 * The names of a node, of its arguments and of all below it. An app may make commands from its
 * surroundings, so it counts as checked only while it has the outline that it had when it was built.
 */
export function outlineOf({ definition, children }: CommandNode): string {
  const { name, aliases = [], args } = definition;
  const below = children ? `{${children.map(outlineOf).join(" ")}}` : "";
  return `${name}|${aliases}(${Object.keys(args ?? {})})${below}`;
}

/** There is one only in a built app. */
export function buildRecord(): BuildRecord | undefined {
  return Reflect.get(globalThis, Symbol.for(BUILD_KEY));
}

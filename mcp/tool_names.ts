// Which of an app's commands are tools, and what they are called. `build()` checks this.

import type { CommandNode } from "../cli/program/command_tree.ts";
import { StandoutError } from "../internal/error.ts";
import { quote } from "../internal/inert.ts";

/** The specification's limit. */
const MAX_NAME_LENGTH = 128;

function isTool(node: CommandNode): boolean {
  const { effect, handler } = node.definition;
  // A main command or a hidden default one is public all the same, under its group's name.
  const isHidden = node.shownAs.pathNodes.some(({ definition }) => definition.hidden);
  return !!effect && !!handler && !node.builtin && !isHidden;
}

/** The specification also allows a dot, but the APIs of some models do not. */
function nameOf({ path }: CommandNode): string {
  return path.join("_").replace(/[^\w-]/gu, "_").slice(0, MAX_NAME_LENGTH);
}

/** The commands that declare an `effect` and are not hidden, by name. Throws if two share one. */
export function toolNodes(root: CommandNode): Map<string, CommandNode> {
  const nodes = new Map<string, CommandNode>();
  for (const node of root.all.filter(isTool)) {
    const name = nameOf(node);
    const other = nodes.get(name);
    if (other) {
      const both = [other, node].map(({ fullName }) => quote(fullName)).join(" and ");
      const summary = `The commands ${both} would both be the tool ${quote(name)}`;
      throw new StandoutError("setup", summary, {
        hint: "Rename one of them, or remove its effect.",
      });
    }
    nodes.set(name, node);
  }
  return nodes;
}

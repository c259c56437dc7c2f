// A main command, or a hidden default command, has no help page of its own: its group's page shows
// it. The functions here take the group, and merge the two definitions.
import type { Param } from "../define/param.ts";
import type { CommandNode } from "../program/command_tree.ts";

/** The node whose page describes `node`. */
export function pageOf(node: CommandNode): CommandNode {
  // Beside the app's main command, the framework's commands are flags, and have no page.
  const isFlag = node.builtin && node.parent?.main && !node.parent.parent;
  return isFlag ? node.parent! : node.shownAs;
}

/** The node that has the arguments and flags which a page shows. */
export function commandOf(node: CommandNode): CommandNode {
  return node.ownCommand ?? node;
}

export function shown(params: readonly Param[]): Param[] {
  return params.filter((param) => !param.hidden);
}

/** Whether the node lists any command other than `help`. */
export function hasCommands(node: CommandNode): boolean {
  return node.visible.some((child) => child.builtin !== "help");
}

export function aboutOf(node: CommandNode): string | undefined {
  return node.definition.about ?? node.ownCommand?.definition.about;
}

/** The group's text and then its command's, or only the longer if one contains the other. */
function both(
  node: CommandNode,
  textOf: (definition: CommandNode["definition"]) => string | undefined,
): string | undefined {
  const first = textOf(node.definition);
  const second = node.ownCommand && textOf(node.ownCommand.definition);
  if (!first || second?.includes(first)) return second ?? first;
  return !second || first.includes(second) ? first : `${first}\n\n${second}`;
}

export function descriptionOf(node: CommandNode): string | undefined {
  return both(node, ({ longAbout, about }) => longAbout ?? about);
}

export function textAround(node: CommandNode, key: "beforeHelp" | "afterHelp"): string | undefined {
  const { afterHelpFor } = node.definition;
  if (afterHelpFor && key === "afterHelp") {
    return afterHelpFor(node.pathNodes[0].definition.name, node.path);
  }
  return both(node, (definition) => definition[key]);
}

/** A group takes on its own command's deprecation only if it has no other commands. */
export function deprecationOf(node: CommandNode): string | boolean {
  const own = node.ownCommand?.definition.deprecated;
  return node.definition.deprecated || (own && !hasCommands(node) ? own : false);
}

export function examplesOf(node: CommandNode): { command: string; about: string | null }[] {
  return [...node.definition.examples ?? [], ...node.ownCommand?.definition.examples ?? []]
    .map((one) => typeof one === "string" ? { command: one, about: null } : one);
}

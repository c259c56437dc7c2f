import { inertLine } from "../../base/inert.ts";
import { join, styled, type Text } from "../../text/styled.ts";
import type { CommandNode } from "../define/command_tree.ts";
import { type Param, valueName } from "../define/param.ts";

export function literal(text: string): Text {
  return styled("help-literal", inertLine(text));
}

/** `<name>`, or for a positional `[name]` or either with `...`. */
export function placeholder(param: Param): Text {
  const name = valueName(param);
  const isOptional = param.positional && !param.required;
  const text = (isOptional ? `[${name}]` : `<${name}>`) +
    (param.repeated && param.positional ? "..." : "");
  return styled("help-value", inertLine(text));
}

/** The line that shows how a command is called. */
export function synopsis(node: CommandNode, globals: readonly Param[]): Text {
  const required = [...globals, ...node.params].filter((one) => one.required && !one.positional);
  const operands = node.children
    ? [styled("help-value", node.defaultChild ? "[command]" : "<command>")]
    : node.positionals.filter((param) => !param.hidden).map(placeholder);
  return join([
    literal(node.fullName),
    "[options]",
    ...required.flatMap((param) => [literal(`--${param.long}`), placeholder(param)]),
    ...operands,
  ], " ");
}

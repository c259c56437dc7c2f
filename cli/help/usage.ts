import { inertLine } from "../../internal/inert.ts";
import { join, styled, type Text } from "../../internal/text/styled.ts";
import { wrapHanging } from "../../internal/text/wrap_words.ts";
import { label, type Param, takesManyArguments, valueName } from "../define/param.ts";
import type { CommandNode } from "../program/command_tree.ts";
import { commandOf, hasCommands, shown } from "./subject.ts";

const USAGE_INDENT = " ".repeat("Usage: ".length);

export function literal(text: string): Text {
  return styled("help-literal", inertLine(text));
}

/** `<name>`, or `[name]` if it may be left out. `...` follows if it takes several arguments. */
export function placeholder(param: Param): Text {
  const name = valueName(param);
  const isOptional = param.positional ? !param.required : param.implied !== undefined;
  const dots = param.variadic || takesManyArguments(param) ? "..." : "";
  return styled("help-value", inertLine((isOptional ? `[${name}]` : `<${name}>`) + dots));
}

/** What follows an option's name: ` <value>`, or `=<value>` or `[=value]` with `requireEquals`. */
export function valuePart(param: Param): Text {
  if (!param.requireEquals) return join([" ", placeholder(param)]);
  if (param.implied === undefined) return join(["=", placeholder(param)]);
  return styled("help-value", inertLine(`[=${valueName(param)}]`));
}

function optionWithValue(param: Param): Text {
  return join([literal(label(param)), valuePart(param)]);
}

function form(name: string, { globals, params }: CommandNode, operands: readonly Text[]): Text {
  const required = [...globals, ...params].filter((one) => one.required && !one.positional);
  const where = params.find((one) => one.isBuiltin && one.key === "where");
  return join([
    literal(name),
    "[options]",
    ...required.map(optionWithValue),
    ...(where ? [join(["[", optionWithValue(where), "]"])] : []),
    ...operands,
  ], " ");
}

/** The lines that the author wrote, with the command's name styled. */
function declaredForms({ definition: { usage = [] } }: CommandNode, name: string): Text[] {
  return [usage].flat().flatMap((text) => text.trim().split("\n")).filter(Boolean).map((line) =>
    `${line} `.startsWith(`${name} `)
      ? join([literal(name), inertLine(line.slice(name.length))])
      : inertLine(line)
  );
}

/** A line for each way to call a command. */
export function usageForms(node: CommandNode): Text[] {
  const name = node.fullName;
  const declared = declaredForms(node, name);
  if (declared.length > 0) return declared;
  const withCommand = (word: string) => form(name, node, [styled("help-value", word)]);
  const command = commandOf(node);
  if (command.children && !node.isEmpty) {
    return [withCommand(node.defaultChild ? "[command]" : "<command>")];
  }
  const forms = declaredForms(command, name);
  if (forms.length === 0) {
    forms.push(form(name, command, shown(command.positionals).map(placeholder)));
  }
  return hasCommands(node) ? [...forms, withCommand("<command>")] : forms;
}

/** The forms, laid out to follow `Usage: `. */
export function usageText(node: CommandNode, width = Infinity): Text {
  const lines = usageForms(node).flatMap((form) => wrapHanging(form, width - USAGE_INDENT.length));
  return join(lines, `\n${USAGE_INDENT}`);
}

/** What to type for a node's page; `undefined` if the app has no way to ask for it. */
export function helpCommand(node: CommandNode): string | undefined {
  const flag = commandOf(node).builtinFlag("help");
  if (flag) return `${node.fullName} ${label(flag)}`;
  const [root] = node.pathNodes;
  return root.child("help")?.builtin && [root.fullName, "help", ...node.path].join(" ");
}

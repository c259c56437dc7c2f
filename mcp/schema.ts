// How a tool is described, and what a caller may give it.

import { CliError } from "../cli/define/cli_error.ts";
import type { Param } from "../cli/define/param.ts";
import type { CommandNode } from "../cli/program/command_tree.ts";
import type { Program } from "../cli/program/program.ts";
import { quote } from "../internal/inert.ts";
import { chooseFrom } from "../internal/suggest.ts";
import { deprecationNote, type InputSchema, inputSchemaOf, offeredParams } from "./input_schema.ts";
import { toolNodes } from "./tool_names.ts";

/** A command, as an MCP client sees it. */
export interface Tool {
  readonly name: string;
  readonly node: CommandNode;
  readonly description: string;
  readonly annotations: { readonly readOnlyHint: boolean; readonly destructiveHint: boolean };
  readonly inputSchema: InputSchema;
}

function descriptionOf(node: CommandNode): string {
  // A command with no name of its own is also described by its group.
  const definitions = [...new Set([node, node.shownAs])].map(({ definition }) => definition);
  const described = definitions.find(({ about, longAbout }) => about || longAbout);
  const { about = "", longAbout = "" } = described ?? {};
  const deprecated = node.pathNodes.findLast(({ definition }) => definition.deprecated);
  const examples = definitions.flatMap(({ examples = [] }) => examples).map((example) =>
    typeof example === "string" ? example : `${example.command}  # ${example.about}`
  );
  const paragraphs = [
    !longAbout.includes(about) && about,
    longAbout.trim(),
    deprecationNote(deprecated?.definition.deprecated),
    examples.length > 0 && ["Examples, as typed on the command line:", ...examples].join("\n"),
  ];
  return paragraphs.filter(Boolean).join("\n\n") || `Runs ${quote(node.shownAs.fullName)}.`;
}

function toTool(name: string, node: CommandNode): Tool {
  const { effect } = node.definition;
  return {
    name,
    node,
    description: descriptionOf(node),
    annotations: { readOnlyHint: effect === "read", destructiveHint: effect === "destructive" },
    inputSchema: inputSchemaOf(node),
  };
}

/** Throws if two commands get the same name. */
export function toolsOf(program: Program): Tool[] {
  return Array.from(toolNodes(program.root), ([name, node]) => toTool(name, node));
}

function badInput(message: string, hint: string): CliError {
  return new CliError(message, { hint, exitCode: 2 });
}

function checkFields(value: unknown): string[] | undefined {
  if (value == null) return undefined;
  if (Array.isArray(value) && value.every((name) => typeof name === "string")) {
    return value.length > 0 ? value : undefined;
  }
  throw badInput(
    `Invalid value ${quote(value)} for "fields": expected a list of strings`,
    'Write it as ["id", "owner.name"].',
  );
}

function holdsObject({ isList }: Param, value: unknown): boolean {
  const items = isList && Array.isArray(value) ? value : [value];
  return items.some((item) => typeof item === "object" && item !== null);
}

/** Splits a call's input into the command's arguments and the fields to return. */
export function splitInput(
  tool: Tool,
  input: Readonly<Record<string, unknown>> = {},
): { args: Record<string, unknown>; fields: string[] | undefined } {
  const known = Object.keys(tool.inputSchema.properties);
  const offered = offeredParams(tool.node);
  for (const [key, value] of Object.entries(input)) {
    if (!known.includes(key)) {
      throw badInput(`Unknown argument ${quote(key)}`, chooseFrom(key, known, "arguments"));
    }
    // Code may pass an object as a value that is parsed already. From a client it would skip the
    // author's parser.
    const param = offered.find((one) => one.key === key);
    if (param?.type?.name === "custom" && holdsObject(param, value)) {
      throw badInput(
        `Invalid value ${quote(value)} for ${quote(key)}: expected a string`,
        "Give the text that would be typed on the command line.",
      );
    }
  }
  if (offered.some(({ key }) => key === "fields")) return { args: { ...input }, fields: undefined };
  const { fields, ...args } = input;
  return { args, fields: checkFields(fields) };
}

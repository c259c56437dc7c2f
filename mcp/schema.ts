// Which of an app's commands are tools, and what a caller may give them.

import { StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import { chooseFrom } from "../base/suggest.ts";
import { CliError } from "../cli/define/cli_error.ts";
import type { CommandNode } from "../cli/define/command_tree.ts";
import type { Param } from "../cli/define/param.ts";
import type { Program } from "../cli/define/program.ts";
import { deprecationNote, type InputSchema, inputSchemaOf, offeredParams } from "./input_schema.ts";

/** A command, as an MCP client sees it. */
export interface Tool {
  readonly name: string;
  readonly node: CommandNode;
  readonly description: string;
  readonly annotations: { readonly readOnlyHint: boolean; readonly destructiveHint: boolean };
  readonly inputSchema: InputSchema;
}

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

function toTool(node: CommandNode): Tool {
  const { effect } = node.definition;
  return {
    name: nameOf(node),
    node,
    description: descriptionOf(node),
    annotations: { readOnlyHint: effect === "read", destructiveHint: effect === "destructive" },
    inputSchema: inputSchemaOf(node),
  };
}

/** The commands that declare an `effect` and are not hidden. Throws if two get the same name. */
export function toolsOf(program: Program): Tool[] {
  const tools = new Map<string, Tool>();
  for (const tool of program.root.all.filter(isTool).map(toTool)) {
    const other = tools.get(tool.name);
    if (other) {
      const both = [other, tool].map(({ node }) => quote(node.fullName)).join(" and ");
      throw new StandoutError(
        "setup",
        `The commands ${both} would both be the tool ${quote(tool.name)}`,
        {
          hint: "Rename one of them, or remove its effect.",
        },
      );
    }
    tools.set(tool.name, tool);
  }
  return [...tools.values()];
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

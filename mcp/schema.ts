// Turns an app's commands into tools: which ones are served, their names and descriptions, and the
// check of a call's input against them.

import { CliError } from "../cli/define/cli_error.ts";
import type { Param } from "../cli/define/param.ts";
import type { CommandNode } from "../cli/program/command_tree.ts";
import type { Program } from "../cli/program/program.ts";
import { StandoutError } from "../internal/error.ts";
import { groupBy } from "../internal/group_by.ts";
import { attempt } from "../internal/host/system_error.ts";
import { quote } from "../internal/inert.ts";
import { chooseFrom } from "../internal/suggest.ts";
import { deprecationNote, exposedParams, type InputSchema, inputSchemaOf } from "./input_schema.ts";

/** A command, as an MCP client sees it. */
export interface Tool {
  readonly name: string;
  readonly node: CommandNode;
  readonly description: string;
  readonly annotations: { readonly readOnlyHint: boolean; readonly destructiveHint: boolean };
  readonly inputSchema: InputSchema;
}

/** The longest tool name that the MCP specification allows. */
const MAX_NAME_LENGTH = 128;

function isTool(node: CommandNode): boolean {
  const { effect, handler } = node.definition;
  // A main command or a hidden default command is not hidden: users run it by its group's name.
  const isHidden = node.shownAs.pathNodes.some(({ definition }) => definition.hidden);
  return !!effect && !!handler && !node.builtin && !isHidden;
}

/** `remote add` gives `remote_add`. MCP also allows a dot, but the APIs of some models do not. */
function nameOf({ path }: CommandNode): string {
  return path.join("_").replace(/[^\w-]/gu, "_").slice(0, MAX_NAME_LENGTH);
}

/** For names that `nameOf` cannot tell apart: "一覧" gives `u4e00u89a7`. */
function encodedNameOf({ path }: CommandNode): string {
  const encode = (character: string) => `u${character.codePointAt(0)!.toString(16)}`;
  return path.join("_").replace(/[^\w-]/gu, encode).slice(0, MAX_NAME_LENGTH);
}

/** The commands that declare an `effect` and are not hidden, by name. Throws if two share one. */
export function toolNodes(root: CommandNode): Map<string, CommandNode> {
  const nodes = new Map<string, CommandNode>();
  const all = root.all.filter(isTool);
  const byPlainName = groupBy(all, nameOf);
  for (const node of all) {
    const name = byPlainName.get(nameOf(node))!.length > 1 ? encodedNameOf(node) : nameOf(node);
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

/** Some clients send a list as the text of its JSON. */
function withListsParsed(
  { inputSchema }: Tool,
  input: Readonly<Record<string, unknown>>,
): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(input).map(([key, value]) => {
      const isListAsText = typeof value === "string" &&
        inputSchema.properties[key]?.type === "array";
      const parsed = isListAsText ? attempt(() => JSON.parse(value)) : undefined;
      return [key, Array.isArray(parsed) ? parsed : value];
    }),
  );
}

function containsObject({ isList }: Param, value: unknown): boolean {
  const items = isList && Array.isArray(value) ? value : [value];
  return items.some((item) => typeof item === "object" && item !== null);
}

/** Splits a call's input into the command's arguments, its groups' options and the fields to return. */
export function splitInput(
  tool: Tool,
  given: Readonly<Record<string, unknown>> = {},
): {
  args: Record<string, unknown>;
  options: Record<string, unknown>;
  fields: string[] | undefined;
} {
  const input = withListsParsed(tool, given);
  const known = Object.keys(tool.inputSchema.properties);
  const exposed = exposedParams(tool.node);
  for (const [key, value] of Object.entries(input)) {
    if (!known.includes(key)) {
      throw badInput(`Unknown argument ${quote(key)}`, chooseFrom(key, known, "arguments"));
    }
    // `invokeCommand` takes an object as an already parsed value. From a client, an object would
    // bypass the argument's parser.
    const param = exposed.find((one) => one.key === key);
    if (param?.type?.name === "custom" && containsObject(param, value)) {
      throw badInput(
        `Invalid value ${quote(value)} for ${quote(key)}: expected a string`,
        "Give the text that would be typed on the command line.",
      );
    }
  }
  const hasOwnFields = exposed.some(({ key }) => key === "fields");
  const isOption = (key: string) =>
    exposed.some((one) => one.key === key && tool.node.globals.includes(one));
  const entries = Object.entries(input).filter(([key]) => hasOwnFields || key !== "fields");
  return {
    args: Object.fromEntries(entries.filter(([key]) => !isOption(key))),
    options: Object.fromEntries(entries.filter(([key]) => isOption(key))),
    fields: hasOwnFields ? undefined : checkFields(input.fields),
  };
}

import { normalize, type Plain } from "../../internal/data/normalize.ts";
import { plain } from "../../internal/text/styled.ts";
import { MASK, type Param, valueName } from "../define/param.ts";
import type { CommandNode } from "../program/command_tree.ts";
import type { Program } from "../program/program.ts";
import { aboutOf, commandOf, deprecationOf, examplesOf, shown, textAround } from "./subject.ts";
import { usageForms } from "./usage.ts";

/** Raised only when a field is removed or changes its meaning. */
export const HELP_FORMAT_VERSION = 1;

function typeName({ type, counted, isBuiltin, key }: Param): string {
  if (!type) return counted ? "count" : "flag";
  // In version 1 of this format, the framework's own paths have these types.
  if (isBuiltin && type.name === "path") return key.endsWith(":file") ? "string" : "custom";
  return type.name;
}

function describeParam(param: Param, { limits }: Program): Plain {
  const shownValue = (value: unknown) =>
    param.secret && value !== undefined ? MASK : normalize(value, limits);
  return {
    key: param.key,
    long: param.positional || param.isShortOnly ? null : param.long,
    short: param.short ?? null,
    valueName: param.type ? valueName(param) : null,
    type: typeName(param),
    help: param.help ?? null,
    required: !!param.required,
    repeated: !!param.repeated,
    negatable: !!param.negatable,
    default: shownValue(param.default),
    choices: param.type?.choices?.slice() ?? null,
    env: param.env ?? null,
    conflicts: [...param.conflicts ?? []],
    requires: [...param.requires ?? []],
    min: normalize(param.min, limits),
    max: normalize(param.max, limits),
    aliases: [...param.aliases ?? []],
    optionalValue: param.implied !== undefined,
    implied: shownValue(param.implied),
    list: param.isList,
    variadic: !!param.variadic,
    separator: param.separator ?? null,
    rest: !!param.rest,
    section: param.section ?? null,
    deprecated: param.deprecated || false,
    config: param.configKey ?? null,
    secret: !!param.secret,
    optional: !!param.optional,
    requireEquals: !!param.requireEquals,
    unknownOptions: !!param.unknownOptions,
  };
}

/**
 * A command and its subcommands, as `help --output json` gives them. `globalOptions` is left out if
 * it is the same as `inherited`, the parent's list.
 */
export function describe(
  node: CommandNode,
  program: Program,
  inherited?: readonly Param[],
): Record<string, Plain> {
  const { name, longAbout, aliases = [], section = null, defaultCommand = null } = node.definition;
  const { params, globals, definition } = commandOf(node);
  const described = (params: readonly Param[]) =>
    shown(params).map((param) => describeParam(param, program));
  const usages = usageForms(node).map(plain);
  return {
    name,
    path: [...node.path],
    about: aboutOf(node) ?? null,
    longAbout: longAbout ?? definition.longAbout ?? null,
    aliases: [...aliases],
    section,
    deprecated: deprecationOf(node),
    beforeHelp: textAround(node, "beforeHelp") ?? null,
    afterHelp: textAround(node, "afterHelp") ?? null,
    usage: usages[0],
    usages,
    arguments: described(params.filter((param) => param.positional)),
    options: described(params.filter((param) => !param.positional)),
    examples: examplesOf(node),
    defaultCommand: node.defaultChild?.definition.hidden ? null : defaultCommand,
    commands: node.visible.map((child) => describe(child, program, globals)),
    ...(globals !== inherited && { globalOptions: described(globals) }),
  };
}

import { normalize, type Plain } from "../../data/normalize.ts";
import { plain } from "../../text/styled.ts";
import type { CommandNode } from "../define/command_tree.ts";
import { type Param, valueName } from "../define/param.ts";
import type { Program } from "../define/program.ts";
import { synopsis } from "./usage.ts";

/** Raised only when a field is removed or changes its meaning. */
export const HELP_FORMAT_VERSION = 1;

export function shown(params: readonly Param[]): Param[] {
  return params.filter((param) => !param.hidden);
}

export function examplesOf(
  { definition }: CommandNode,
): { command: string; about: string | null }[] {
  return (definition.examples ?? []).map((one) =>
    typeof one === "string" ? { command: one, about: null } : one
  );
}

export function describeParam(param: Param, { limits }: Program): Plain {
  return {
    key: param.key,
    long: param.positional ? null : param.long,
    short: param.short ?? null,
    valueName: param.type ? valueName(param) : null,
    type: param.type?.name ?? (param.counted ? "count" : "flag"),
    help: param.help ?? null,
    required: !!param.required,
    repeated: !!param.repeated,
    negatable: !!param.negatable,
    default: normalize(param.default, limits),
    choices: param.type?.choices?.slice() ?? null,
    env: param.env ?? null,
    conflicts: [...param.conflicts ?? []],
    requires: [...param.requires ?? []],
  };
}

/** A command and all below it, as `help --output json` gives it. */
export function describe(node: CommandNode, program: Program): Record<string, Plain> {
  const { name, about = null, longAbout = null, aliases = [], defaultCommand = null } =
    node.definition;
  const params = (positional: boolean) =>
    shown(node.params).filter((one) => !!one.positional === positional).map((one) =>
      describeParam(one, program)
    );
  return {
    name,
    path: [...node.path],
    about,
    longAbout,
    aliases: [...aliases],
    usage: plain(synopsis(node, node.globals)),
    arguments: params(true),
    options: params(false),
    examples: examplesOf(node),
    defaultCommand,
    commands: node.visible.map((child) => describe(child, program)),
  };
}

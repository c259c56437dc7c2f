import { inert } from "../../base/inert.ts";
import type { AllLimits } from "../../base/limits.ts";
import { toText } from "../../data/to_text.ts";
import { join, plain, styled, type Text } from "../../text/styled.ts";
import type { Topic } from "../../topics/topic.ts";
import type { CommandNode } from "../define/command_tree.ts";
import type { Param } from "../define/param.ts";
import type { Program } from "../define/program.ts";
import { shown } from "./json.ts";
import { literal, placeholder } from "./usage.ts";

export type Entry = readonly [term: Text, description: Text];

export interface Section {
  readonly title: string;
  readonly entries: readonly Entry[];
}

function described(text: string | undefined, notes: readonly (string | false | undefined)[]): Text {
  if (!notes.some(Boolean)) return inert(text ?? "");
  const parts = notes.filter(Boolean).map((note) => styled("help-note", inert(`[${note}]`)));
  return join(text ? [inert(text), ...parts] : parts, " ");
}

function paramEntry(param: Param, alignsShorts: boolean, limits: AllLimits): Entry {
  const { short, long, type, env } = param;
  const fallback = param.default === "" ? '""' : plain(toText(param.default, limits));
  const description = described(param.help, [
    param.required && !param.positional && "required",
    (param.counted || param.repeated && !param.positional) && "repeatable",
    type?.choices && `choices: ${type.choices.join(", ")}`,
    (param.min ?? param.max) !== undefined && `range: ${param.min ?? ""}..${param.max ?? ""}`,
    fallback && (type || param.default) !== false && `default: ${fallback}`,
    env && `env: ${env}`,
  ]);
  if (param.positional) return [placeholder(param), description];
  return [
    join([
      short ? join([literal(`-${short}`), ", "]) : alignsShorts ? "    " : "",
      literal(`--${param.negatable ? "[no-]" : ""}${long}`),
      ...(type ? [" ", placeholder(param)] : []),
    ]),
    description,
  ];
}

export function paramSection(title: string, params: readonly Param[], limits: AllLimits): Section {
  const alignsShorts = shown(params).some((param) => param.short);
  return { title, entries: shown(params).map((param) => paramEntry(param, alignsShorts, limits)) };
}

/** A command's own arguments and options. */
export function ownSections({ params }: CommandNode, limits: AllLimits): Section[] {
  return [
    paramSection("Arguments", params.filter((param) => param.positional), limits),
    paramSection("Options", params.filter((param) => !param.positional), limits),
  ];
}

export function helpSections(
  node: CommandNode,
  { limits }: Program,
  topics: readonly Topic[],
): Section[] {
  const { defaultChild } = node;
  const commands = node.visible.map((child): Entry => [
    join(child.names.map(literal), ", "),
    described(child.definition.about, [child === defaultChild && "default"]),
  ]);
  // Nothing else leads to the options of a hidden default command.
  const owner = defaultChild?.definition.hidden ? defaultChild : node;
  return [
    { title: "Commands", entries: commands },
    ...ownSections(owner, limits),
    paramSection("Global options", node.globals, limits),
    {
      title: "Topics",
      entries: topics.map(({ name, title }): Entry => [literal(name), inert(title)]),
    },
  ].filter(({ entries }) => entries.length > 0);
}

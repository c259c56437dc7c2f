// What can be wrong with the declaration of a flag or an argument.

import { quote } from "../../internal/inert.ts";
import { chooseFrom } from "../../internal/suggest.ts";
import { longNames, type Param, takesManyWords } from "../define/param.ts";
import { textSources } from "../define/text_params.ts";
import { TEXT } from "../define/value_types.ts";
import type { CommandNode } from "./command_tree.ts";

/** Takes the rest of a sentence that names the argument or the command, and what to do about it. */
type Report = (problem: string, hint?: string) => void;

/** Letters of any script, digits and `_`. Ranges, since a property escape is slow to compile. */
const WORD_CHARACTER = "\\w\u00c0-\u1fff\u3040-\ud7ff";
export const NAME: RegExp = new RegExp(`^[${WORD_CHARACTER}][${WORD_CHARACTER}.:+-]*$`);

const COMMON =
  "short long aliases help section hidden deprecated env config secret conflicts requires default";
const FLAG_OPTIONS = `${COMMON} negatable counted`.split(" ");
const ARG_OPTIONS = [
  ...COMMON.split(" "),
  ..."valueName positional required repeated variadic separator rest implied complete".split(" "),
  ..."min max encoding allowTime from".split(" "),
];

function checkNames(param: Param, report: Report): void {
  const { short, aliases = [], positional, isShortOnly } = param;
  if (!Array.isArray(aliases)) return report("whose aliases are not a list");
  for (const name of longNames(param)) {
    if (!NAME.test(name)) report(`with the invalid name ${quote(name)}`, "Leave out the dashes.");
  }
  if (short !== undefined && (!/^[A-Za-z\d?]$/.test(short) || positional)) {
    report(`that cannot have the short name ${quote(short)}`, "Use one letter, on an option.");
  }
  if (positional && aliases.length > 0) report("that is positional, and so cannot have aliases");
  if (isShortOnly && short === undefined) report("with neither a long nor a short name");
  if (param.negatable && longNames(param).length === 0) {
    report("that could never be turned off", "A negatable flag needs a long name for --no-name.");
  }
}

function checkValues(param: Param, report: Report): void {
  const { positional, separator, complete } = param;
  if (param.required && param.default !== undefined) report("that is required but has a default");
  const choices = param.type?.name === "choice" ? param.type.choices! : undefined;
  for (const name of choices ? ["default", "implied"] as const : []) {
    const values = [param[name] ?? []].flat().filter((value) => value !== true);
    if (values.some((value) => !choices!.includes(value as string))) {
      report(`whose ${name === "default" ? name : "implied value"} is not among its choices`);
    }
  }
  if (positional && param.implied !== undefined) {
    report("that is positional, and so cannot have an implied value", "Give it a default.");
  }
  if (positional && param.variadic) {
    report("that is positional and variadic", "Use repeated or rest.");
  }
  if (param.rest && !positional) {
    report("that takes the rest, but is an option", "Add positional: true.");
  }
  if (param.rest && separator !== undefined) {
    report("that takes the rest as typed, but has a separator");
  }
  if (separator !== undefined) {
    if (typeof separator !== "string" || separator === "") report("whose separator is not text");
    else if (choices?.some((choice) => choice.includes(separator))) {
      report(`with a choice that holds its separator ${quote(separator)}, and so cannot be typed`);
    }
  }
  if (complete !== undefined && !["file", "directory"].includes(complete as string)) {
    if (typeof complete !== "function") {
      report(`that cannot complete ${quote(complete)}`, 'Give "file", "directory" or a function.');
    }
  }
}

export function checkParam(param: Param, node: CommandNode, report: Report): void {
  if (!param.declared) return report("that flag() or arg.*() did not make");
  const valid = param.type ? ARG_OPTIONS : FLAG_OPTIONS;
  for (const name in param.declared) {
    if (valid.includes(name)) continue;
    report(`with the unknown option ${quote(name)}`, chooseFrom(name, valid, "options"));
  }
  checkNames(param, report);
  checkValues(param, report);
  const { configKey } = param;
  if (configKey && (typeof configKey !== "string" || configKey.split(".").includes(""))) {
    report(`with the invalid config key ${quote(configKey)}`, 'Give true, or a key like "a.b".');
  }
  checkLongText(param, node, report);
  if (!param.conflicts && !param.requires) return;
  const keys = [...node.params, ...node.globals].map((peer) => peer.key);
  for (const key of [...param.conflicts ?? [], ...param.requires ?? []]) {
    if (!keys.includes(key)) report(`that refers to ${quote(key)}`, chooseFrom(key, keys, "keys"));
  }
}

/** The positional before `param` that leaves in doubt which of the two a word belongs to. */
function rivalOf(param: Param, before: readonly Param[]): Param | undefined {
  const rest = before.find((other) => other.rest);
  if (rest) return rest;
  // A single required one can follow a repeated one, since it takes its word from the end.
  const isSingleRequired = param.required && !takesManyWords(param);
  const repeated = isSingleRequired ? undefined : before.find(takesManyWords);
  const optional = before.find((other) => !other.required && !takesManyWords(other));
  return repeated ?? (param.required ? optional : undefined);
}

export function checkPositionals(positionals: readonly Param[], report: Report): void {
  for (const [index, param] of positionals.entries()) {
    const rival = rivalOf(param, positionals.slice(0, index));
    if (!rival) continue;
    report(
      `cannot tell the positional ${quote(param.key)} from ${quote(rival.key)} before it`,
      rival.rest
        ? "The one that takes the rest must be last."
        : "Required ones go before optional ones; after a repeated one, only single required ones.",
    );
  }
}

function checkLongText(param: Param, node: CommandNode, report: Report): void {
  if (param.type !== TEXT) {
    if (param.from) report("that has sources, but is no arg.text");
    return;
  }
  const sources = textSources(param);
  const valid = ["file", "stdin", "editor"];
  for (const source of sources.filter((one) => !valid.includes(one))) {
    report(`with the unknown source ${quote(source)}`, chooseFrom(source, valid, "sources"));
  }
  if (param.isList) report("that is a long text, and so cannot give a list");
  if (node.children) report("that is a long text, which only a command can have");
  const first = node.params.find((one) => textSources(one).includes("stdin"));
  if (sources.includes("stdin") && first && first !== param) {
    report(`that would read stdin, as ${quote(first.key)} does`);
  }
}

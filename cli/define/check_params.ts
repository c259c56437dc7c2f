// What can be wrong with the declaration of a flag or an argument.

import { quote } from "../../base/inert.ts";
import { chooseFrom } from "../../base/suggest.ts";
import type { CommandNode } from "./command_tree.ts";
import { longNames, type Param, takesManyWords } from "./param.ts";
import { textSources } from "./text_params.ts";
import { TEXT } from "./value_types.ts";

/** The rest of a sentence that names the argument or the command, and what to do about it. */
type Finding = readonly [problem: string, hint?: string];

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

function* nameProblems(param: Param): Generator<Finding> {
  const { short, aliases = [], positional, isShortOnly } = param;
  if (!Array.isArray(aliases)) return yield ["whose aliases are not a list"];
  for (const name of longNames(param)) {
    if (!NAME.test(name)) yield [`with the invalid name ${quote(name)}`, "Leave out the dashes."];
  }
  if (short !== undefined && (!/^[A-Za-z\d?]$/.test(short) || positional)) {
    yield [`that cannot have the short name ${quote(short)}`, "Use one letter, on an option."];
  }
  if (positional && aliases.length > 0) yield ["that is positional, and so cannot have aliases"];
  if (isShortOnly && short === undefined) yield ["with neither a long nor a short name"];
  if (param.negatable && longNames(param).length === 0) {
    yield ["that could never be turned off", "A negatable flag needs a long name for --no-name."];
  }
}

function* valueProblems(param: Param): Generator<Finding> {
  const { positional, separator, complete } = param;
  if (param.required && param.default !== undefined) yield ["that is required but has a default"];
  const choices = param.type?.name === "choice" ? param.type.choices! : undefined;
  for (const name of choices ? ["default", "implied"] as const : []) {
    const values = [param[name] ?? []].flat().filter((value) => value !== true);
    if (values.some((value) => !choices!.includes(value as string))) {
      yield [`whose ${name === "default" ? name : "implied value"} is not among its choices`];
    }
  }
  if (positional && param.implied !== undefined) {
    yield ["that is positional, and so cannot have an implied value", "Give it a default."];
  }
  if (positional && param.variadic) {
    yield ["that is positional and variadic", "Use repeated or rest."];
  }
  if (param.rest && !positional) {
    yield ["that takes the rest, but is an option", "Add positional: true."];
  }
  if (param.rest && separator !== undefined) {
    yield ["that takes the rest as typed, but has a separator"];
  }
  if (separator !== undefined) {
    if (typeof separator !== "string" || separator === "") yield ["whose separator is not text"];
    else if (choices?.some((choice) => choice.includes(separator))) {
      yield [`with a choice that holds its separator ${quote(separator)}, and so cannot be typed`];
    }
  }
  if (complete !== undefined && !["file", "directory"].includes(complete as string)) {
    if (typeof complete !== "function") {
      yield [`that cannot complete ${quote(complete)}`, 'Give "file", "directory" or a function.'];
    }
  }
}

export function* paramProblems(param: Param, node: CommandNode): Generator<Finding> {
  if (!param.declared) return yield ["that flag() or arg.*() did not make"];
  const valid = param.type ? ARG_OPTIONS : FLAG_OPTIONS;
  for (const name in param.declared) {
    if (valid.includes(name)) continue;
    yield [`with the unknown option ${quote(name)}`, chooseFrom(name, valid, "options")];
  }
  yield* nameProblems(param);
  yield* valueProblems(param);
  const { configKey } = param;
  if (configKey && (typeof configKey !== "string" || configKey.split(".").includes(""))) {
    yield [`with the invalid config key ${quote(configKey)}`, 'Give true, or a key like "a.b".'];
  }
  yield* textProblems(param, node);
  if (!param.conflicts && !param.requires) return;
  const keys = [...node.params, ...node.globals].map((peer) => peer.key);
  for (const key of [...param.conflicts ?? [], ...param.requires ?? []]) {
    if (!keys.includes(key)) yield [`that refers to ${quote(key)}`, chooseFrom(key, keys, "keys")];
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

export function* positionalProblems(positionals: readonly Param[]): Generator<Finding> {
  for (const [index, param] of positionals.entries()) {
    const rival = rivalOf(param, positionals.slice(0, index));
    if (!rival) continue;
    yield [
      `cannot tell the positional ${quote(param.key)} from ${quote(rival.key)} before it`,
      rival.rest
        ? "The one that takes the rest must be last."
        : "Required ones go before optional ones; after a repeated one, only single required ones.",
    ];
  }
}

function* textProblems(param: Param, node: CommandNode): Generator<Finding> {
  if (param.type !== TEXT) {
    if (param.from) yield ["that has sources, but is no arg.text"];
    return;
  }
  const sources = textSources(param);
  const valid = ["file", "stdin", "editor"];
  for (const source of sources.filter((one) => !valid.includes(one))) {
    yield [`with the unknown source ${quote(source)}`, chooseFrom(source, valid, "sources")];
  }
  if (param.isList) yield ["that is a long text, and so cannot give a list"];
  if (node.children) yield ["that is a long text, which only a command can have"];
  const first = node.params.find((one) => textSources(one).includes("stdin"));
  if (sources.includes("stdin") && first && first !== param) {
    yield [`that would read stdin, as ${quote(first.key)} does`];
  }
}

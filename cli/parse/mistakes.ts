// The messages for words that a command line should not hold.

import { quote } from "../../internal/inert.ts";
import { chooseFrom, didYouMean } from "../../internal/suggest.ts";
import { type Failure, usageError } from "../define/failure.ts";
import { label, type Param, spellings } from "../define/param.ts";
import type { CommandNode } from "../program/command_tree.ts";

export function unknownCommand(group: CommandNode, word: string): Failure {
  const names = group.visible.map(({ definition }) => definition.name);
  const near = didYouMean(word, group.visible.flatMap((child) => child.names));
  return usageError(`Unknown command ${quote(word)}`, near ?? chooseFrom(word, names, "commands"));
}

/** `word` is the whole word, in which `spelling` may be one of several short options. */
export function unknownOption(
  spelling: string,
  word: string,
  node: CommandNode,
  options: ReadonlyMap<string, Param>,
): Failure {
  const names = [...options].filter(([name, { hidden }]) => !hidden && name.startsWith("--"))
    .map(([name]) => name.slice(2));
  const suggest = (typed: string) =>
    didYouMean(typed.replace(/^-+/, ""), names)?.replace('"', '"--');
  // "-dry-run" reads as the short options d, r and y, but was meant as one long option.
  const wholeName = word.split("=")[0];
  const longHint = wholeName === spelling ? undefined : suggest(wholeName);
  if (longHint) return usageError(`Unknown option ${quote(wholeName)}`, longHint);

  const owners = node.visible.filter(({ params, globals }) =>
    [...params, ...globals].flatMap(spellings).includes(spelling)
  );
  const takesWords = node.defaultLeaf.positionals.length > 0;
  const hint = owners.length > 0
    ? `It belongs after ${
      owners.length > 1 ? "the command's name" : quote(owners[0].definition.name)
    }.`
    : suggest(spelling) ?? (takesWords ? 'To pass it as a value, put "--" before it.' : undefined);
  return usageError(`Unknown option ${quote(spelling)}`, hint);
}

export function unexpectedArgument(
  word: string,
  { positionals, parent }: CommandNode,
  given: ReadonlyMap<Param, readonly (string | null)[]>,
): Failure {
  const message = `Unexpected argument ${quote(word)}`;
  if (parent?.defaultLeaf.definition.hidden && parent.child(word)) {
    return usageError(message, `To run the command ${quote(word)}, type it before any option.`);
  }
  // An optional value that is none of its choices is left behind as an argument.
  const [bare] = [...given].find(([{ type }, texts]) => type?.choices && texts.includes(null)) ??
    [];
  if (bare) {
    return usageError(message, chooseFrom(word, bare.type!.choices!, `values of ${label(bare)}`));
  }
  const last = positionals.at(-1);
  return usageError(
    message,
    last && `If it is part of ${label(last)}, put quotes around the whole.`,
  );
}

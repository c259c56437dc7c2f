// The usage errors for an unknown command, an unknown option and an extra argument.

import { quote } from "../../internal/inert.ts";
import { chooseFrom, didYouMean } from "../../internal/suggest.ts";
import { type Failure, usageError } from "../define/failure.ts";
import { label, type Param, spellings } from "../define/param.ts";
import type { CommandNode } from "../program/command_tree.ts";

export function unknownCommand(group: CommandNode, argument: string): Failure {
  if (group.child(argument)) {
    const hint = 'To run the command of that name, type it before "--".';
    return usageError(`Unexpected argument ${quote(argument)}`, hint);
  }
  const names = group.visible.map(({ definition }) => definition.name);
  const near = didYouMean(argument, group.visible.flatMap((child) => child.names));
  return usageError(
    `Unknown command ${quote(argument)}`,
    near ?? chooseFrom(argument, names, "commands"),
  );
}

/** `spelling` is the unknown option, and `argument` is where it appeared: `-x` in `-axb`. */
export function unknownOption(
  spelling: string,
  argument: string,
  node: CommandNode,
  options: ReadonlyMap<string, Param>,
): Failure {
  const names = [...options].filter(([name, { hidden }]) => !hidden && name.startsWith("--"))
    .map(([name]) => name.slice(2));
  const suggest = (typed: string) =>
    didYouMean(typed.replace(/^-+/, ""), names)?.replace('"', '"--');
  // "-dry-run" reads as the short options d, r and y, but was meant as one long option.
  const wholeName = argument.split("=")[0];
  const longHint = wholeName === spelling ? undefined : suggest(wholeName);
  if (longHint) return usageError(`Unknown option ${quote(wholeName)}`, longHint);

  const positive = options.get(spelling.replace(/^--no-/, "--"));
  if (positive && !positive.hidden) {
    const hint = `${label(positive)} has no such form. ${
      positive.type ? "It takes a value" : "Leave it out"
    }.`;
    return usageError(`Unknown option ${quote(spelling)}`, hint);
  }

  const has = ({ params, globals }: CommandNode) =>
    [...params, ...globals].flatMap(spellings).includes(spelling);
  const groupCommand = node.parent?.ownCommand;
  if (groupCommand && groupCommand !== node && has(groupCommand)) {
    const hint = `It is an option of ${quote(node.parent!.fullName)} alone, and ${
      quote(node.fullName)
    } does not have it.`;
    return usageError(`Unknown option ${quote(spelling)}`, hint);
  }

  const owners = node.visible.filter(has);
  const hasPositionals = node.defaultLeaf.positionals.length > 0;
  const hint = owners.length > 0
    ? `It belongs after ${
      owners.length > 1 ? "the command's name" : quote(owners[0].definition.name)
    }.`
    : suggest(spelling) ??
      (hasPositionals ? 'To pass it as a value, put "--" before it.' : undefined);
  return usageError(`Unknown option ${quote(spelling)}`, hint);
}

/** For a main command's first argument, if that was probably meant as a command. */
function commandHint(group: CommandNode, first: string): string | undefined {
  const builtin = group.children!.find(({ builtin, definition }) =>
    builtin && definition.name === first
  );
  const key = builtin?.builtin === "config" ? "showConfig" : builtin?.builtin;
  const flag = key && group.ownCommand!.builtinFlag(key);
  return flag
    ? `Did you mean ${label(flag)}?`
    : didYouMean(first, group.visible.flatMap((child) => child.names));
}

export function unexpectedArgument(
  argument: string,
  node: CommandNode,
  given: ReadonlyMap<Param, readonly (string | null)[]>,
): Failure {
  const message = `Unexpected argument ${quote(argument)}`;
  const { positionals, parent } = node;
  if (parent?.ownCommand === node) {
    const first = given.get(positionals[0])?.[0] ?? argument;
    const hint = parent.child(first) ? undefined : commandHint(parent, first);
    if (hint) return usageError(message, hint);
    if (parent.child(argument)) {
      return usageError(message, `To run the command ${quote(argument)}, type it first.`);
    }
  }
  // In `--color nope`, "nope" is not among the choices, so it was read as a positional.
  const [bare] = [...given].find(([{ type }, texts]) => type?.choices && texts.includes(null)) ??
    [];
  if (bare) {
    return usageError(
      message,
      chooseFrom(argument, bare.type!.choices!, `values of ${label(bare)}`),
    );
  }
  const last = positionals.at(-1);
  return usageError(
    message,
    last && `If it is part of ${label(last)}, put quotes around the whole.`,
  );
}

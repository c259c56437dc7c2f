import { toText } from "../../internal/data/to_text.ts";
import { inertLine } from "../../internal/inert.ts";
import type { AllLimits } from "../../internal/limits.ts";
import { plain, styled, type Text } from "../../internal/text/styled.ts";
import { label, MASK, type Param, paramByKey } from "../define/param.ts";
import type { CommandNode } from "../program/command_tree.ts";
import { commandOf, shown } from "./subject.ts";

/** A note that does not apply is `false`, `""` or `undefined`. */
export type Note = string | false | undefined;

/** The page that notes are written for. */
export interface NoteContext {
  readonly node: CommandNode;
  readonly limits: AllLimits;
}

const SEPARATOR_NAMES: Record<string, string> = { ",": "commas", " ": "spaces" };

function rangeNote({ min, max }: Param): Note {
  if (min === undefined) return max !== undefined && `${max} or less`;
  return max === undefined ? `${min} or more` : `${min} to ${max}`;
}

/** The arguments that have these keys, as in `--all, <id>`. Hidden ones are left out. */
function namesOf(keys: readonly string[] | undefined, node: CommandNode): string {
  const { params, globals } = commandOf(node);
  const named = (keys ?? []).flatMap((key) => paramByKey([...params, ...globals], key) ?? []);
  return shown(named).map(label).join(", ");
}

export function deprecationNote(deprecated: string | boolean | undefined): Note {
  if (!deprecated) return false;
  return deprecated === true ? "deprecated" : `deprecated: ${deprecated.replace(/\.$/, "")}`;
}

/** All that help and the man page say of a flag or argument, besides its own text. */
export function paramNotes(param: Param, { node, limits }: NoteContext): Note[] {
  const { type, positional, separator, implied, env, aliases = [] } = param;
  const written = (value: unknown) => {
    const text = value === "" ? '""' : plain(toText(value, limits));
    return param.secret && text ? MASK : text;
  };
  const fallback = !!(type || param.default) && written(param.default);
  // The framework's own flags say such things in their text.
  const isOwn = !param.isBuiltin;
  const bare = isOwn && implied !== true && written(implied);
  const rivals = isOwn && namesOf(param.conflicts, node);
  const needed = namesOf(param.requires, node);
  return [
    param.required && !positional && "required",
    type?.choices && `one of: ${type.choices.join(", ")}`,
    rangeNote(param),
    isOwn && separator &&
    `separated by ${SEPARATOR_NAMES[separator] ?? JSON.stringify(separator)}`,
    isOwn && (param.counted || (param.repeated && !positional)) && "repeatable",
    param.rest && "takes all that follows, options too",
    rivals && `not with ${rivals}`,
    needed && `needs ${needed}`,
    fallback && `default: ${fallback}`,
    bare && `with no value: ${bare}`,
    env && `env: ${env}`,
    param.configKey && `config: ${param.configKey}`,
    aliases.length > 0 && `also ${aliases.map((name) => `--${name}`).join(", ")}`,
    deprecationNote(param.deprecated),
  ];
}

/** Notes that read `(1 to 100; default: 20)` when they are joined by spaces. */
export function inParentheses(notes: readonly Note[]): Text[] {
  return notes.filter(Boolean).map((note, i, all) =>
    styled("help-note", inertLine(`${i === 0 ? "(" : ""}${note}${i < all.length - 1 ? ";" : ")"}`))
  );
}

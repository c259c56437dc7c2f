// The sections that help and the man page share: commands, arguments, options and topics, with the
// notes in parentheses after each entry.

import { toText } from "../../internal/data/to_text.ts";
import { groupBy } from "../../internal/group_by.ts";
import { inert, inertLine, quote } from "../../internal/inert.ts";
import type { AllLimits } from "../../internal/limits.ts";
import { join, plain, styled, type Text } from "../../internal/text/styled.ts";
import type { ListingEntry } from "../../tabular/listing.ts";
import type { Topic } from "../../topics/topic.ts";
import { label, MASK, type Param, paramByKey } from "../define/param.ts";
import type { CommandNode } from "../program/command_tree.ts";
import { aboutOf, commandOf, deprecationOf, hasCommands, shown } from "./subject.ts";
import { literal, placeholder, valuePart } from "./usage.ts";

export interface Section {
  readonly title: string;
  /** Sections of one kind line up. `shared` is the app's options, and `global` the framework's. */
  readonly kind: "commands" | "arguments" | "options" | "shared" | "global" | "topics";
  readonly entries: readonly ListingEntry[];
  /** Set if the page only names these options, and leaves it to another page to explain them. */
  readonly brief?: { readonly params: readonly Param[]; readonly page: CommandNode };
}

/** A note that does not apply is `false`, `""` or `undefined`. */
type Note = string | false | undefined;

/** The page that notes are written for. */
interface NoteContext {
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

function deprecationNote(deprecated: string | boolean | undefined): Note {
  if (!deprecated) return false;
  return deprecated === true ? "deprecated" : `deprecated: ${deprecated.replace(/\.$/, "")}`;
}

/** All that help and the man page say of a flag or argument, besides its own text. */
function paramNotes(param: Param, { node, limits }: NoteContext): Note[] {
  const { type, positional, separator, implied, env, aliases = [] } = param;
  const written = (value: unknown) => {
    const text = value === "" ? '""' : plain(toText(value, limits));
    return param.secret && text ? MASK : text;
  };
  const fallback = !!(type || param.default) && written(param.default);
  // The framework's own flags say such things in their text.
  const isOwn = !param.isBuiltin;
  const bare = isOwn && implied !== true && written(implied);
  const conflicts = isOwn && namesOf(param.conflicts, node);
  const needed = namesOf(param.requires, node);
  return [
    param.required && !positional && "required",
    type?.choices && `one of: ${type.choices.join(", ")}`,
    rangeNote(param),
    isOwn && separator &&
    `separated by ${SEPARATOR_NAMES[separator] ?? JSON.stringify(separator)}`,
    isOwn && (param.counted || (param.repeated && !positional)) && "repeatable",
    param.rest && "takes all that follows, options too",
    param.unknownOptions && "may start at an unknown option",
    conflicts && `not with ${conflicts}`,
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
function inParentheses(notes: readonly Note[]): Text[] {
  return notes.filter(Boolean).map((note, i, all) =>
    styled("help-note", inertLine(`${i === 0 ? "(" : ""}${note}${i < all.length - 1 ? ";" : ")"}`))
  );
}

/** A command's page explains the app's options if there are no more than this. */
const MAX_SHARED_EXPLAINED = 3;

function paramEntry(param: Param, alignsShorts: boolean, context: NoteContext): ListingEntry {
  const { short, long, type, isShortOnly } = param;
  const description = inert(param.help ?? "");
  const notes = inParentheses(paramNotes(param, context));
  if (param.positional) return [placeholder(param), description, notes];
  const names = [
    ...(short ? [`-${short}`] : []),
    ...(isShortOnly ? [] : [`--${param.negatable ? "[no-]" : ""}${long}`]),
  ];
  const term = join([
    alignsShorts && !short ? "    " : "",
    join(names.map(literal), ", "),
    type ? valuePart(param) : "",
  ]);
  return [term, description, notes];
}

/** Sections for params, each under its own `section` or else under `title`, which comes first. */
function paramSections(
  params: readonly Param[],
  { title, kind }: Pick<Section, "title" | "kind">,
  context: NoteContext,
): Section[] {
  const alignsShorts = params.some((param) => param.short);
  const titles = new Set([title, ...params.map((param) => param.section || title)]);
  return Array.from(titles, (heading) => ({
    title: heading,
    kind,
    entries: params.filter((param) => (param.section || title) === heading)
      .map((param) => paramEntry(param, alignsShorts, context)),
  })).filter(({ entries }) => entries.length > 0);
}

/** Headings come in the order of their first commands, so the framework's commands come last. */
function commandSections(node: CommandNode): Section[] {
  const { defaultChild } = node;
  if (!hasCommands(node)) return [];
  const byTitle = groupBy(node.visible, (child) => child.definition.section || "");
  const untitled = byTitle.size > 1 && !byTitle.has("Commands") ? "Other commands" : "Commands";
  const sections = Array.from(byTitle, ([title, children]): Section => ({
    title: title || (children[0] === node.visible[0] ? "Commands" : untitled),
    kind: "commands",
    entries: children.map((child) => [
      join(child.names.map(literal), ", "),
      inert(aboutOf(child) ?? ""),
      inParentheses([child === defaultChild && "default", deprecationNote(deprecationOf(child))]),
    ]),
  }));
  return merged(sections);
}

/** Makes one section of those with the same title. */
function merged(sections: readonly Section[]): Section[] {
  return Array.from(
    groupBy(sections, ({ title }) => title).values(),
    (same) => ({ ...same[0], entries: same.flatMap(({ entries }) => entries) }),
  );
}

/** The framework's flags, as they are on a node's page. */
function builtinFlags(node: CommandNode): Param[] {
  return commandOf(node).globals.filter((param) => param.isBuiltin);
}

/** The outermost group, or else `node`, whose help shows this flag exactly as `node` has it. */
function pageExplaining(flag: Param, node: CommandNode): CommandNode {
  const isSame = ({ key, long, short, help, type }: Param) =>
    key === flag.key && long === flag.long && short === flag.short && help === flag.help &&
    type === flag.type;
  return node.pathNodes.find((page) => builtinFlags(page).some(isSame))!;
}

/** The options that `group` declares, and that nothing on the way to `node` declares again. */
function optionsFrom(group: CommandNode, node: CommandNode): Param[] {
  return shown(group.ownOptions).filter((param) => commandOf(node).globals.includes(param));
}

function sharedOptions(node: CommandNode): Param[] {
  return optionsFrom(node.pathNodes[0], node);
}

/**
 * Whether this is the root of an app without commands. Its app-wide options are listed as
 * "Options".
 */
function hasOneJob(node: CommandNode): boolean {
  return !node.parent && !hasCommands(node);
}

/** A command's arguments and options, with the framework's flags that it adds or changes. */
export function ownSections(node: CommandNode, limits: AllLimits): Section[] {
  const params = shown(commandOf(node).params);
  const options = [
    ...params.filter((param) => !param.positional),
    ...(hasOneJob(node) || node.parent ? optionsFrom(node, node) : []),
    ...builtinFlags(node).filter((flag) => node.parent && pageExplaining(flag, node) === node),
  ];
  const positionals = params.filter((param) => param.positional);
  return merged([
    ...paramSections(positionals, { title: "Arguments", kind: "arguments" }, { node, limits }),
    ...paramSections(options, { title: "Options", kind: "options" }, { node, limits }),
  ]);
}

function sharedSections(node: CommandNode, limits: AllLimits): Section[] {
  if (hasOneJob(node)) return [];
  const params = sharedOptions(node);
  const heading = { title: "Shared options", kind: "shared" } as const;
  if (!node.parent) return paramSections(params, heading, { node, limits });
  // Drop their own headings, under which they would look like the command's options.
  const untitled = params.map((param) => ({ ...param, section: undefined }));
  const brief = params.length > MAX_SHARED_EXPLAINED
    ? { params, page: node.pathNodes[0] }
    : undefined;
  return paramSections(untitled, heading, { node, limits }).map((section) => ({
    ...section,
    brief,
  }));
}

/** The options of each group above the node, the nearest first. */
function groupSections(node: CommandNode, limits: AllLimits): Section[] {
  return node.pathNodes.slice(1, -1).reverse().flatMap((group) => {
    const params = optionsFrom(group, node).map((param) => ({ ...param, section: undefined }));
    const title = `Options of ${quote(group.fullName)}`;
    return paramSections(params, { title, kind: "shared" }, { node, limits });
  });
}

function globalSections(node: CommandNode, limits: AllLimits): Section[] {
  const title = node.main && hasOneJob(node) ? "General options" : "Global options";
  const heading = { title, kind: "global" } as const;
  if (!node.parent) return paramSections(builtinFlags(node), heading, { node, limits });
  const params = builtinFlags(node).filter((flag) => pageExplaining(flag, node) !== node);
  // The nearest page that explains any of them leads on to the pages that explain the others.
  const pages = params.map((flag) => pageExplaining(flag, node));
  const page = node.pathNodes.findLast((one) => pages.includes(one))!;
  return paramSections(params, heading, { node, limits }).map((one) => ({
    ...one,
    brief: { params, page },
  }));
}

/** The options that a node has because it is part of the app. */
export function inheritedSections(node: CommandNode, limits: AllLimits): Section[] {
  return [
    ...groupSections(node, limits),
    ...sharedSections(node, limits),
    ...globalSections(node, limits),
  ];
}

export function helpSections(
  node: CommandNode,
  limits: AllLimits,
  topics: readonly Topic[],
): Section[] {
  const entries = topics.map(({ name, title }): ListingEntry => [literal(name), inert(title)]);
  return [
    ...commandSections(node),
    ...ownSections(node, limits),
    ...inheritedSections(node, limits),
    ...(entries.length > 0 ? [{ title: "Topics", kind: "topics", entries } as const] : []),
  ];
}

import { groupBy } from "../../internal/group_by.ts";
import { inert, inertLine } from "../../internal/inert.ts";
import type { AllLimits } from "../../internal/limits.ts";
import { join, styled, type Text } from "../../internal/text/styled.ts";
import { wrapHanging, wrapWords } from "../../internal/text/wrap_words.ts";
import { fullDescription, listing, termColumn } from "../../tabular/listing.ts";
import type { Topic } from "../../topics/topic.ts";
import { label } from "../define/param.ts";
import type { CommandNode } from "../program/command_tree.ts";
import { helpSections, type Section } from "./sections.ts";
import {
  commandOf,
  deprecationOf,
  descriptionOf,
  examplesOf,
  hasCommands,
  shown,
  textAround,
} from "./subject.ts";
import { helpCommand, literal, usageText } from "./usage.ts";

interface PageSection {
  readonly title: string;
  readonly kind: Section["kind"] | "aliases" | "examples";
  readonly entries: readonly (readonly [term: Text, description: Text])[];
  readonly listing: Text;
  /** The title and the options' names, which the built-in page shows in place of the listing. */
  readonly summary: Text | undefined;
}

/** The parts of a help page. The template `standout/help` gets them as its variables. */
interface HelpPage {
  readonly name: string;
  readonly path: readonly string[];
  readonly beforeHelp: string | undefined;
  readonly description: string | undefined;
  readonly deprecated: string | boolean;
  readonly usage: Text;
  readonly sections: readonly PageSection[];
  readonly afterHelp: string | undefined;
  readonly hint: string | undefined;
}

/** The framework's flags get this many lines of this width; a narrower terminal may need more. */
const SUMMARY_LINES = 2;
const SUMMARY_WIDTH = 80;

function heading(title: string): Text {
  return styled("help-heading", `${inertLine(title)}:`);
}

/** `Global options: --output, --color (see "app --help")`. */
function summaryOf({ title, kind, brief }: Section, width: number): Text | undefined {
  if (!brief) return undefined;
  const names = brief.params.map((param) => literal(label(param)));
  const command = helpCommand(brief.page);
  const pointer = command ? [styled("help-note", inertLine(`(see "${command}")`))] : [];
  const lines = (count: number, width: number) => {
    const list = join([...names.slice(0, count), ...(count < names.length ? ["..."] : [])], ", ");
    return wrapHanging(join([heading(title), list, ...pointer], " "), width);
  };
  let count = names.length;
  const isTooLong = () => lines(count, Math.max(width, SUMMARY_WIDTH)).length > SUMMARY_LINES;
  while (kind === "global" && count > 1 && isTooLong()) count--;
  return join(lines(count, width), "\n");
}

function laidOut(sections: readonly Section[], width: number): PageSection[] {
  const columns = new Map<string, number>();
  for (const [kind, same] of groupBy(sections, ({ kind }) => kind)) {
    columns.set(kind, termColumn(same.flatMap(({ entries }) => entries), width));
  }
  return sections.map((section) => ({
    title: section.title,
    kind: section.kind,
    entries: section.entries.map((entry) => [entry[0], fullDescription(entry)]),
    listing: listing(section.entries, width, columns.get(section.kind)),
    summary: summaryOf(section, width),
  }));
}

/** A section of text that has no entries, or none if the text is empty. */
function textSection(title: string, kind: PageSection["kind"], lines: Text[]): PageSection[] {
  if (lines.length === 0) return [];
  const text = join(lines.map((line) => join(["  ", line])), "\n");
  return [{ title, kind, entries: [], listing: text, summary: undefined }];
}

/** A command line is never wrapped, so that it can be copied. */
function exampleLines(node: CommandNode, width: number): Text[] {
  return examplesOf(node).flatMap(({ command, about }) => [
    ...(about ? wrapWords(inert(about), width - "  # ".length) : []).map((line) =>
      styled("help-note", join(["# ", line]))
    ),
    ...inert(command).split("\n"),
  ]);
}

/** What to type before the name of a topic; `undefined` if the app has no way to read one. */
export function topicCommand(root: CommandNode): string | undefined {
  if (!root.main) return `${root.fullName} help`;
  const flag = root.main.builtinFlag("helpTopic");
  return flag && `${root.fullName} ${label(flag)}`;
}

function defaultCommandHint(node: CommandNode): string | undefined {
  const child = node.defaultChild;
  if (!child || node.ownCommand || child.definition.hidden) return undefined;
  const { params } = commandOf(child.defaultLeaf);
  const command = helpCommand(child);
  if (!command || shown(params).length === 0) return undefined;
  const what = shown(params).some((param) => !param.positional) ? "options" : "arguments";
  return `With no command, "${child.definition.name}" runs. See "${command}" for its ${what}.`;
}

function hintOf(node: CommandNode, hasTopics: boolean): string | undefined {
  if (node.main && !node.parent) {
    const help = hasCommands(node) && node.builtinFlag("help");
    const hints = [
      help && `See "${node.fullName} <command> ${label(help)}" for more.`,
      hasTopics && `See "${topicCommand(node)} <name>" to read a topic.`,
    ];
    return hints.filter(Boolean).join("\n") || undefined;
  }
  const subjects = [hasCommands(node) && "command", hasTopics && "topic"].filter(Boolean).join(
    " or ",
  );
  const more = node.child("help")?.builtin && subjects &&
    `See "${node.fullName} help <${subjects}>" for more.`;
  return [defaultCommandHint(node), more].filter(Boolean).join("\n") || undefined;
}

export function pageParts(
  node: CommandNode,
  { topics, limits, width }: { topics: readonly Topic[]; limits: AllLimits; width: number },
): HelpPage {
  const { name, aliases = [] } = node.definition;
  const aliasLines = aliases.length > 0 ? [join(aliases.map(literal), ", ")] : [];
  const listed = laidOut(helpSections(node, limits, topics), width);
  const isInherited = ({ kind }: PageSection) => kind === "shared" || kind === "global";
  return {
    name,
    path: node.path,
    beforeHelp: textAround(node, "beforeHelp"),
    description: descriptionOf(node),
    deprecated: deprecationOf(node),
    usage: usageText(node, width),
    sections: [
      ...textSection("Aliases", "aliases", aliasLines),
      ...listed.filter((section) => !isInherited(section) && section.kind !== "topics"),
      ...textSection("Examples", "examples", exampleLines(node, width)),
      ...listed.filter((section) => isInherited(section) || section.kind === "topics"),
    ],
    afterHelp: textAround(node, "afterHelp"),
    hint: hintOf(node, topics.length > 0),
  };
}

/** The built-in layout of a page. */
export function pageText(page: HelpPage, width: number): Text {
  const { deprecated } = page;
  const wrapped = (text: Text) => join(wrapWords(text, width), "\n");
  const prose = (text: string | undefined) => text && wrapped(inert(text.trimEnd()));
  const warning = deprecated === true
    ? styled("help-deprecated", "Deprecated.")
    : deprecated && join([styled("help-deprecated", "Deprecated:"), inert(deprecated)], " ");
  const blocks = [
    prose(page.beforeHelp),
    prose(page.description),
    warning && wrapped(warning),
    join([heading("Usage"), page.usage], " "),
    ...page.sections.map(({ title, listing, summary }) =>
      summary ?? join([heading(title), listing], "\n")
    ),
    page.hint && styled("help-note", prose(page.hint)!),
    prose(page.afterHelp),
  ];
  return join(blocks.filter((block): block is Text => !!block), "\n\n");
}

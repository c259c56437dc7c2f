import { groupBy } from "../../internal/group_by.ts";
import { inert, inertLine } from "../../internal/inert.ts";
import type { AllLimits } from "../../internal/limits.ts";
import { wrapText } from "../../internal/text/layout.ts";
import { plain, type Text } from "../../internal/text/styled.ts";
import { fullDescription } from "../../tabular/listing.ts";
import { topicBody } from "../../topics/view.ts";
import type { CommandNode } from "../program/command_tree.ts";
import type { Session } from "../session/session.ts";
import { allTopics } from "./pages.ts";
import { inheritedSections, ownSections, type Section } from "./sections.ts";
import { aboutOf, deprecationOf, descriptionOf, examplesOf, textAround } from "./subject.ts";
import { usageForms } from "./usage.ts";

const GLYPHS: Record<string, string> = {
  "\\": "\\e",
  "-": "\\-",
  "'": "\\(aq",
  "`": "\\(ga",
  '"': "\\(dq",
  "^": "\\(ha",
  "~": "\\(ti",
};

/** Escapes one line, so that roff reads all of it as text. */
function escaped(line: Text): string {
  const text = plain(line).trimEnd().replace(
    /[\\'`"^~-]|[^ -~]/gu,
    (char) =>
      GLYPHS[char] ?? `\\[u${char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}]`,
  );
  return text === "" || text.startsWith(".") ? `\\&${text}` : text;
}

/**
 * Paragraphs for roff to fill. The source lines are short, since mandoc warns of any over 80 bytes.
 */
function prose(text: Text, between = ".PP"): string[] {
  const paragraphs = inert(plain(text)).split(/\n\s*\n/).map((one) =>
    one.trim().replace(/\s+/g, " ")
  );
  return paragraphs.filter(Boolean).flatMap((paragraph, i) => {
    const lines = [""];
    for (const word of paragraph.split(" ").map(escaped)) {
      if (lines.at(-1) && lines.at(-1)!.length + word.length > 76) lines.push(word);
      else lines.push([lines.pop(), word].filter(Boolean).join(" "));
    }
    return i > 0 ? [between, ...lines] : lines;
  });
}

function verbatim(text: Text): string[] {
  return [".nf", ...wrapText(inert(plain(text)), Infinity).map(escaped), ".fi"];
}

function definitions({ entries }: Section): string[] {
  return entries.flatMap((entry) => [
    ".TP",
    `.B "${escaped(plain(entry[0]).trim())}"`,
    // As in help, a description keeps its line breaks.
    ...prose(plain(fullDescription(entry)).replace(/(?<!\n)\n(?!\n)/g, "\n\n"), ".IP"),
  ]);
}

/** Lists of options, each under its title. "Arguments" and a leading "Options" need no title. */
function optionLists(sections: readonly Section[]): string[] {
  return sections.flatMap((one, i) => {
    const isObvious = one.title === "Arguments" ||
      (one.title === "Options" && (i === 0 || sections[i - 1].title === "Arguments"));
    const title = isObvious ? [] : [".PP", `.I "${escaped(inertLine(one.title))}:"`];
    return [...title, ...definitions(one)];
  });
}

function paragraphs(texts: readonly (string | false | undefined)[]): string[] {
  const lines = prose(texts.filter(Boolean).join("\n\n"));
  return lines.length > 0 ? [".PP", ...lines] : [];
}

function introduction(node: CommandNode): string[] {
  const { aliases = [] } = node.definition;
  const deprecated = deprecationOf(node);
  return paragraphs([
    textAround(node, "beforeHelp"),
    descriptionOf(node),
    deprecated && (deprecated === true ? "Deprecated." : `Deprecated: ${deprecated}`),
    node.parent?.defaultChild === node &&
    `It runs if "${node.parent.fullName}" is given no command.`,
    aliases.length > 0 && `Aliases: ${aliases.join(", ")}`,
  ]);
}

function examples(node: CommandNode): string[] {
  return examplesOf(node).flatMap((
    { command, about },
  ) => [".PP", ...prose(about ?? "Example:"), ".RS", ...verbatim(command), ".RE"]);
}

/** A heading starts a paragraph itself, and mandoc warns of a second start. */
function underHeading(heading: string, lines: readonly string[]): string[] {
  return [heading, ...lines.slice(lines[0] === ".PP" ? 1 : 0)];
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : underHeading(`.SH "${escaped(inertLine(title))}"`, lines);
}

function commandEntry(node: CommandNode, limits: AllLimits): string[] {
  const [first, ...others] = usageForms(node);
  return underHeading(`.SS "${escaped(first)}"`, [
    ...paragraphs(others.map((form) => `Or: ${plain(form)}`)),
    ...introduction(node),
    ...optionLists(ownSections(node, limits)),
    ...examples(node),
    ...paragraphs([textAround(node, "afterHelp")]),
  ]);
}

function withDescendants(node: CommandNode): CommandNode[] {
  return [node, ...node.visible.flatMap(withDescendants)];
}

/** One page in man(7) for the whole app. `SOURCE_DATE_EPOCH` fixes its date. */
export async function manPage(session: Session): Promise<string> {
  const { root, version = "", limits } = session.program;
  const epoch = session.host.env("SOURCE_DATE_EPOCH") ?? "";
  const date = new Date(/^\d{1,11}$/.test(epoch) ? Number(epoch) * 1000 : Date.now()).toJSON()
    .slice(0, 10);
  const bySection = groupBy(root.visible, ({ definition }) => definition.section);
  const commands = Array.from(bySection).flatMap(([title, nodes]) =>
    section(
      title ? `COMMANDS: ${title.toUpperCase()}` : "COMMANDS",
      nodes.flatMap(withDescendants).flatMap((node) => commandEntry(node, limits)),
    )
  );
  const options = [...ownSections(root, limits), ...inheritedSections(root, limits)];
  const topics: string[] = [];
  for (const topic of allTopics(session)) {
    const body = (await topicBody(topic))(72, false);
    topics.push(`.SS "${escaped(inert(topic.title))}"`, ...verbatim(body));
  }
  return [
    `.TH "${escaped(root.fullName.toUpperCase())}" 1 ${date} "${
      escaped(`${root.fullName} ${version}`)
    }"`,
    ...section(
      "NAME",
      prose(`${root.fullName} - ${aboutOf(root)?.split("\n")[0] || "a command-line program"}`),
    ),
    ...section("SYNOPSIS", paragraphs(usageForms(root).map(plain))),
    ...section("DESCRIPTION", introduction(root)),
    ...section("OPTIONS", optionLists(options)),
    ...commands,
    ...section("TOPICS", topics),
    ...section(
      "EXIT STATUS",
      prose("0 on success, 2 on a usage error, and usually 1 on any other failure."),
    ),
    ...section("EXAMPLES", examples(root)),
    ...section("NOTES", paragraphs([textAround(root, "afterHelp")])),
    "",
  ].join("\n");
}

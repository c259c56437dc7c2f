import { inert } from "../../base/inert.ts";
import { wrapText } from "../../text/layout.ts";
import { plain, type Text } from "../../text/styled.ts";
import { topicBody } from "../../topics/view.ts";
import type { CommandNode } from "../define/command_tree.ts";
import type { Session } from "../session/session.ts";
import { examplesOf } from "./json.ts";
import { allTopics } from "./pages.ts";
import { ownSections, paramSection, type Section } from "./sections.ts";
import { synopsis } from "./usage.ts";

const GLYPHS: Record<string, string> = {
  "\\": "\\e",
  "-": "\\-",
  "'": "\\(aq",
  "`": "\\(ga",
  '"': "\\(dq",
  "^": "\\(ha",
  "~": "\\(ti",
};

/** One line that roff takes as text, whatever it holds. */
function escaped(line: Text): string {
  const text = plain(line).trimEnd().replace(
    /[\\'`"^~-]|[^ -~]/gu,
    (char) =>
      GLYPHS[char] ?? `\\[u${char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}]`,
  );
  return text === "" || text.startsWith(".") ? `\\&${text}` : text;
}

/** Filled text. Short source lines, since mandoc frowns on those over 80 bytes. */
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
  return entries.flatMap(([term, description]) => [
    ".TP",
    `.B "${escaped(plain(term).trim())}"`,
    ...prose(description, ".IP"),
  ]);
}

function examples(node: CommandNode): string[] {
  return examplesOf(node).flatMap((
    { command, about },
  ) => [".PP", ...prose(about ?? "Example:"), ".RS", ...verbatim(command), ".RE"]);
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [`.SH "${title}"`, ...lines.slice(lines[0] === ".PP" ? 1 : 0)];
}

function visibleBelow(node: CommandNode): CommandNode[] {
  return node.visible.flatMap((child) => [child, ...visibleBelow(child)]);
}

/** One page in man(7) for the whole app. `SOURCE_DATE_EPOCH` fixes its date. */
export async function manPage(session: Session): Promise<string> {
  const { root, version = "", limits } = session.program;
  const { globals } = root;
  const { about, longAbout } = root.definition;
  const epoch = session.host.env("SOURCE_DATE_EPOCH") ?? "";
  const date = new Date(/^\d{1,11}$/.test(epoch) ? Number(epoch) * 1000 : Date.now()).toJSON()
    .slice(0, 10);
  const commands = visibleBelow(root).flatMap((node) => {
    const { about = "", longAbout = about, aliases = [] } = node.definition;
    return [
      `.SS "${escaped(synopsis(node, globals))}"`,
      ...prose(longAbout + (aliases.length > 0 ? `\n\nAliases: ${aliases.join(", ")}` : "")),
      ...ownSections(node, limits).flatMap(definitions),
      ...examples(node),
    ].filter((line, i) => i !== 1 || line !== ".PP");
  });
  const topics: string[] = [];
  for (const topic of allTopics(session)) {
    const body = (await topicBody(topic))(72);
    topics.push(`.SS "${escaped(inert(topic.title))}"`, ...verbatim(body));
  }
  return [
    `.TH "${escaped(root.fullName.toUpperCase())}" 1 ${date} "${
      escaped(`${root.fullName} ${version}`)
    }"`,
    ...section(
      "NAME",
      prose(`${root.fullName} - ${about?.split("\n")[0] || "a command-line program"}`),
    ),
    ...section("SYNOPSIS", prose(synopsis(root, globals))),
    ...section("DESCRIPTION", prose(longAbout ?? about ?? "")),
    ...section("OPTIONS", definitions(paramSection("", globals, limits))),
    ...section("COMMANDS", commands),
    ...section("TOPICS", topics),
    ...section(
      "EXIT STATUS",
      prose("0 on success, 2 on a usage error, and usually 1 on any other failure."),
    ),
    ...section("EXAMPLES", examples(root)),
    "",
  ].join("\n");
}

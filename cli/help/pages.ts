import { inert, quote } from "../../base/inert.ts";
import { chooseFrom, didYouMean } from "../../base/suggest.ts";
import { serialize } from "../../render/serialize.ts";
import type { RenderTarget } from "../../render/target.ts";
import { listing } from "../../tabular/listing.ts";
import { wrapText } from "../../text/layout.ts";
import { endLine, join, styled, type Text } from "../../text/styled.ts";
import { type OpenTopics, openTopics } from "../../topics/registry.ts";
import { slug, type Topic } from "../../topics/topic.ts";
import { summaries, topicData, topicListData } from "../../topics/view.ts";
import type { CommandNode } from "../define/command_tree.ts";
import { during, usageError } from "../define/failure.ts";
import { formatSettings, highlighted } from "../output/render_data.ts";
import type { Session } from "../session/session.ts";
import { describe, describeParam, examplesOf, HELP_FORMAT_VERSION, shown } from "./json.ts";
import { helpSections } from "./sections.ts";
import { synopsis } from "./usage.ts";

function topicsOf({ program, host, warnOfFile }: Session): OpenTopics {
  return during("setup", () => openTopics(program.topics, host, program.limits, warnOfFile));
}

export function allTopics(session: Session): Topic[] {
  return during("setup", () => Array.from(topicsOf(session).values(), (load) => load()));
}

export function inFormat(session: Session, data: unknown): string {
  return highlighted(session, serialize(data, session.format!, formatSettings(session, undefined)));
}

async function painted(session: Session, template: string, data: object): Promise<string> {
  return session.paint(endLine(await session.render(template, data)));
}

/** A command line is never wrapped, so that it can be copied. */
function exampleListing(node: CommandNode, width: number): Text {
  const lines = examplesOf(node).flatMap(({ command, about }) => [
    ...(about ? wrapText(inert(about), width - 4) : []).map((line) =>
      styled("help-note", join(["# ", line]))
    ),
    ...inert(command).split("\n"),
  ]);
  return join(lines.map((line) => join(["  ", line])), "\n");
}

/** A command's help page, in the app's `standout/help` template if it has one. */
export async function helpPage(
  session: Session,
  node: CommandNode,
  target: RenderTarget,
): Promise<Text> {
  const { width = Infinity } = target.facts;
  const templates = during("setup", () => target.templates());
  const { program } = session;
  const topics = node.parent ? [] : allTopics(session);
  const { name, about, longAbout, aliases = [] } = node.definition;
  const description = longAbout ?? about;
  const sections = [
    { title: "Aliases", entries: [], listing: aliases.length > 0 ? `  ${aliases.join(", ")}` : "" },
    ...helpSections(node, program, topics).map((one) => ({
      ...one,
      listing: listing(one.entries, width),
    })),
    { title: "Examples", entries: [], listing: exampleListing(node, width) },
  ].filter(({ listing }) => listing !== "");
  const usage = join(wrapText(synopsis(node, node.globals), width - 7), "\n       ");
  const subjects = topics.length > 0 ? "<command or topic>" : "<command>";
  const hint = node.child("help")?.builtin && `See "${node.fullName} help ${subjects}" for more.`;
  if (templates.resources.has("standout/help")) {
    const { path } = node;
    await templates.prepare("standout/help");
    return templates.render("standout/help", {
      name,
      path,
      version: program.version,
      description,
      usage,
      sections,
      hint,
    });
  }
  const prose = (text: string) => join(wrapText(inert(text), width), "\n");
  return join([
    ...(description ? [prose(description)] : []),
    join([styled("help-heading", "Usage:"), usage], " "),
    ...sections.map(({ title, listing }) =>
      join([styled("help-heading", `${title}:`), listing], "\n")
    ),
    ...(hint ? [styled("help-note", prose(hint))] : []),
  ], "\n\n");
}

export async function commandHelp(session: Session, node: CommandNode): Promise<string> {
  const { program } = session;
  if (!session.format) {
    return session.paint(endLine(await helpPage(session, node, session.target)));
  }
  return inFormat(session, {
    formatVersion: HELP_FORMAT_VERSION,
    version: program.version ?? null,
    ...describe(node, program),
    globalOptions: shown(node.globals).map((param) => describeParam(param, program)),
    topics: summaries(allTopics(session)),
  });
}

function topicList(session: Session): string | Promise<string> {
  const topics = allTopics(session);
  if (session.format) return inFormat(session, summaries(topics));
  const hint = topics.length > 0
    ? `See "${session.program.root.fullName} help <topic>" to read one.`
    : undefined;
  return painted(session, "standout/topics", {
    ...topicListData(topics, session.facts.width),
    hint,
  });
}

/** What `help <words…>` shows, when it is typed in `group`. */
export async function subjectHelp(
  session: Session,
  group: CommandNode,
  words: readonly string[],
): Promise<string> {
  let node = group;
  for (const word of words) {
    const child = node.child(word);
    if (child) {
      node = child;
      continue;
    }
    const topics = node === group ? topicsOf(session) : new Map<string, never>();
    if (node === group && word === "topics" && words.length === 1) return topicList(session);
    const load = topics.get(slug(words.join(" ")));
    if (load) {
      const topic = during("setup", load);
      if (session.format) return inFormat(session, topic);
      return painted(session, "standout/topic", (await topicData(topic))(session.target));
    }
    const known = [...node.visible.flatMap((one) => one.names), ...topics.keys()];
    const what = topics.size > 0 ? ["command or topic", "names"] : ["command", "commands"];
    throw usageError(
      `Unknown ${what[0]} ${quote(word)}`,
      didYouMean(word, known) ?? chooseFrom(word, known, what[1]),
    );
  }
  return commandHelp(session, node);
}

import { quote } from "../../internal/inert.ts";
import { chooseFrom, didYouMean } from "../../internal/suggest.ts";
import { endLine, type Text } from "../../internal/text/styled.ts";
import { serialize } from "../../render/serialize.ts";
import type { RenderTarget } from "../../render/target.ts";
import { type OpenTopics, openTopics } from "../../topics/registry.ts";
import { slug, type Topic } from "../../topics/topic.ts";
import { summaries, topicData, topicListData } from "../../topics/view.ts";
import { during, usageError } from "../define/failure.ts";
import { formatSettings, highlighted } from "../output/render_data.ts";
import type { CommandNode } from "../program/command_tree.ts";
import type { Session } from "../session/session.ts";
import { pageParts, pageText, topicCommand } from "./help_page.ts";
import { describe, HELP_FORMAT_VERSION } from "./json.ts";
import { pageOf } from "./subject.ts";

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

/** A command's help page, in the app's `standout/help` template if it has one. */
export async function helpPage(
  session: Session,
  subject: CommandNode,
  target: RenderTarget,
): Promise<Text> {
  const { width = Infinity } = target.facts;
  const templates = during("setup", () => target.templates());
  const { version, limits } = session.program;
  const node = pageOf(subject);
  const topics = !node.parent && topicCommand(node) ? allTopics(session) : [];
  const page = pageParts(node, { topics, limits, width });
  if (!templates.resources.has("standout/help")) return pageText(page, width);
  await templates.prepare("standout/help");
  return templates.render("standout/help", { ...page, version });
}

export async function commandHelp(session: Session, node: CommandNode): Promise<string> {
  const { program } = session;
  if (!session.format) {
    return session.paint(endLine(await helpPage(session, node, session.target)));
  }
  return inFormat(session, {
    formatVersion: HELP_FORMAT_VERSION,
    version: program.version ?? null,
    ...describe(pageOf(node), program),
    topics: summaries(allTopics(session)),
  });
}

function topicList(session: Session): string | Promise<string> {
  const topics = allTopics(session);
  if (session.format) return inFormat(session, summaries(topics));
  const hint = topics.length > 0
    ? `See "${topicCommand(session.program.root)} <topic>" to read one.`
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
    if (node === group && (word === "topics" || topics.has(slug(word)))) {
      throw usageError(`Unexpected argument ${quote(words[1])}`);
    }
    const known = [...node.visible.flatMap((one) => one.names), ...topics.keys()];
    let what = topics.size > 0 ? ["command or topic", "names"] : ["command", "commands"];
    if (group.main && !group.parent) what = ["topic", "topics"];
    throw usageError(
      `Unknown ${what[0]} ${quote(word)}`,
      didYouMean(word, known) ?? chooseFrom(word, known, what[1]),
    );
  }
  return commandHelp(session, node);
}

// What the framework answers without a handler: help, the version, `config`, completions and the
// man page. Most runs need none of it, so run.ts imports this file dynamically.

import { inertLine } from "../../internal/inert.ts";
import { trimEnd } from "../../internal/text/styled.ts";
import { writeCandidates } from "../completion/candidates.ts";
import { completionScript } from "../completion/scripts.ts";
import { usageError } from "../define/failure.ts";
import type { SHELLS } from "../define/flags.ts";
import { manPage } from "../help/man.ts";
import { allTopics, commandHelp, helpPage, inFormat, subjectHelp } from "../help/pages.ts";
import { writeText } from "../output/write_text.ts";
import type { Session } from "../session/session.ts";
import { runConfig } from "./config_command.ts";

/** A group with no command named is a mistake, but its help is the best answer to it. */
async function missingCommand(session: Session): Promise<number> {
  const { node } = session.request;
  if (session.format) {
    const names = node.visible.map(({ definition }) => definition.name);
    throw usageError("Missing command", `Valid commands: ${names.join(", ")}.`);
  }
  const { target } = session.stderr.options;
  session.stderr.line(trimEnd(await helpPage(session, node, target), "\n"));
  return 2;
}

/** Handles a request that is not for one of the app's handlers. Returns the exit code. */
export async function runBuiltin(session: Session): Promise<number> {
  const { program, request: { wants, node, args } } = session;
  if (wants === "usage") return missingCommand(session);
  if (wants === "command" && node.builtin === "config") {
    await runConfig(session);
  } else if (wants === "help") await writeText(session, await commandHelp(session, node), true);
  else if (wants === "candidates") {
    await writeCandidates(session);
  } else if (wants === "version") {
    const name = program.root.fullName;
    const { version } = program;
    const text = session.format
      ? inFormat(session, { name, version })
      : `${inertLine(`${name} ${version}`)}\n`;
    await writeText(session, text, false);
  } else if (node.builtin === "help") {
    const text = await subjectHelp(session, node.parent!, args.subject as string[]);
    await writeText(session, text, args.page ? "always" : true);
  } else if (node.builtin === "completions") {
    await writeText(
      session,
      completionScript(args.shell as typeof SHELLS[number], program, allTopics(session)),
      false,
    );
  } else {
    await writeText(session, await manPage(session), false);
  }
  return 0;
}

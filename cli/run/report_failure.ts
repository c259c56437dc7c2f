import { messageOf } from "../../internal/error.ts";
import { attempt } from "../../internal/host/system_error.ts";
import { inert, inertLine } from "../../internal/inert.ts";
import { truncateLine } from "../../internal/text/layout.ts";
import { join, plain, styled, type Text, trimEnd } from "../../internal/text/styled.ts";
import { wrapAfter, wrapWords } from "../../internal/text/wrap_words.ts";
import { ConfigFailure, Failure } from "../define/failure.ts";
import { pageOf } from "../help/subject.ts";
import { helpCommand, usageText } from "../help/usage.ts";
import type { Session } from "../session/session.ts";
import { labelled } from "../session/stderr.ts";

/** Text output shows this many causes, cut to this width. Structured output has them in full. */
const MAX_CAUSES_SHOWN = 5;
const MAX_CAUSE_WIDTH = 200;
/** How many causes deep a stack trace goes. */
const MAX_TRACE_DEPTH = 8;

const TEMPLATE = "standout/error";

function trace(error: unknown, depth = 0): string {
  if (!(error instanceof Error)) return messageOf(error);
  const causes = [...(error instanceof AggregateError ? error.errors : []), error.cause]
    .filter((cause) => cause !== undefined && depth < MAX_TRACE_DEPTH)
    .slice(0, MAX_CAUSES_SHOWN);
  return [error.stack ?? error.message, ...causes.map((cause) => trace(cause, depth + 1))]
    .join("\ncaused by: ");
}

function showsUsage(failure: Failure): boolean {
  return failure.kind === "usage" && !(failure instanceof ConfigFailure);
}

function usageLines({ request, stderr }: Session): Text {
  const node = pageOf(request.node);
  const width = stderr.wrapWidth ?? Infinity;
  const usage = join([styled("help-heading", "Usage:"), " ", usageText(node, width)]);
  const command = helpCommand(node);
  if (!command) return usage;
  const more = styled("help-note", inertLine(`See "${command}" for more.`));
  return join([usage, ...wrapWords(more, width)], "\n");
}

function causeLines(causes: readonly string[], width = Infinity): Text[] {
  const prefix = join(["  ", styled("muted", "caused by:"), " "]);
  const lines = causes.slice(0, MAX_CAUSES_SHOWN).flatMap((cause) => {
    const brief = truncateLine(inertLine(cause.trim().replace(/\s+/g, " ")), MAX_CAUSE_WIDTH);
    return wrapAfter(prefix, brief, width);
  });
  const more = causes.length - MAX_CAUSES_SHOWN;
  return more > 0 ? [...lines, styled("muted", `  and ${more} more`)] : lines;
}

function hintText({ stderr }: Session, hint: string): Text {
  return labelled(styled("info", "hint:"), inert(hint), stderr.wrapWidth);
}

function builtinText(session: Session, failure: Failure): Text {
  const { message, excerpt, hint, causes } = session.shown(failure);
  const { wrapWidth } = session.stderr;
  return join([
    labelled(styled("error", "error:"), inert(message), wrapWidth),
    ...(excerpt ? [excerpt] : []),
    ...causeLines(causes, wrapWidth),
    ...(hint ? [hintText(session, hint)] : []),
    ...(showsUsage(failure) ? ["", usageLines(session)] : []),
  ], "\n");
}

/** The failure in the app's own template; `undefined` if it has none. */
function templateText(session: Session, failure: Failure): Text | undefined {
  // If the templates cannot be listed, that is most likely the failure itself.
  const templates = attempt(() => session.stderr.options.target.templates());
  if (!templates?.resources.has(TEMPLATE)) return undefined;
  const { kind, exitCode } = failure;
  const { message, hint = null, excerpt = null, causes } = session.shown(failure);
  const text = templates.render(TEMPLATE, {
    name: session.program.root.fullName,
    kind,
    message,
    hint,
    causes,
    exitCode,
    excerpt,
    usage: showsUsage(failure) ? usageLines(session) : null,
  });
  return trimEnd(text, "\n");
}

function tellPerson(session: Session, failure: Failure): void {
  const { stderr } = session;
  try {
    const text = templateText(session, failure) ?? builtinText(session, failure);
    if (plain(text) !== "") stderr.line(text);
  } catch (error) {
    stderr.line(builtinText(session, failure));
    stderr.line(builtinText(session, new Failure("render", error)));
  }
}

/** Loads what the app's template for failures needs. `reportFailure` itself cannot wait. */
export async function prepareReport({ stderr }: Session): Promise<void> {
  if (stderr.options.isStructured) return;
  // If this fails, so may the template, and the built-in text is then shown.
  await attempt(() => stderr.options.target.templates())?.prepare(TEMPLATE).catch(() => {});
}

/** Writes a failure to stderr: as a line of JSON in a structured mode, and otherwise as text. */
export function reportFailure(session: Session, failure: Failure): void {
  const { stderr, host } = session;
  const { kind, exitCode, cause } = failure;
  const { message, hint, causes, details } = session.shown(failure);
  const wantsStack = /^(1|true)$/.test(host.env("STANDOUT_DEBUG") ?? "");
  const fullStack = wantsStack ? attempt(() => trace(cause)) : undefined;
  const stack = fullStack && session.outgoing.text(fullStack);
  if (stderr.options.isStructured) {
    const more = { ...(causes.length > 0 && { causes }), ...(stack && { stack }) };
    const hints = [hint, session.editorFiles.keep()].filter(Boolean).join(" ") || undefined;
    const record = { kind, message, hint: hints, exitCode, details, ...more };
    return stderr.record(record, session.program.structuredError);
  }
  // The shell itself reports a death by signal.
  if (kind === "interrupted") return;
  if (message !== "") tellPerson(session, failure);
  else if (hint) stderr.line(hintText(session, hint));
  const kept = session.editorFiles.keep();
  if (kept) stderr.line(hintText(session, kept));
  if (stack) stderr.line(styled("muted", inert(stack)));
}

import { StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import { CliError } from "./define/cli_error.ts";
import { checkExitCode, during, Failure } from "./define/failure.ts";
import { type Outcome, toOutcome } from "./define/outcome.ts";
import { builtinFlag } from "./define/program.ts";
import { renderData } from "./output/render_data.ts";
import { shapingOf, templateOf } from "./output/shaping.ts";
import { writeText } from "./output/write_text.ts";
import { HookChain } from "./session/hooks.ts";
import type { Session } from "./session/session.ts";

function isStream(data: unknown): boolean {
  if (typeof data !== "object" || data === null) return false;
  return Symbol.asyncIterator in data || Symbol.iterator in data && "next" in data;
}

/** Writes text or bytes that no mode changes. */
async function writeVerbatim(
  session: Session,
  { kind, data }: Outcome,
  hooks: HookChain,
): Promise<void> {
  if (kind === "binary" && session.facts.isTerminal) {
    const flag = builtinFlag(session.program, "outputFile");
    const hint = `Redirect it to a file${flag ? `, or use --${flag.long}` : ""}.`;
    throw new Failure(
      "output",
      new CliError("The output is binary, and would garble the terminal", { hint }),
    );
  }
  const content = kind === "binary"
    ? data as Uint8Array
    : await hooks.onOutput?.(String(data)) ?? String(data);
  if (typeof content === "string") {
    return writeText(session, content, session.request.node.definition.pager);
  }
  session.destination.write(content);
  session.destination.commit();
}

/** Runs the command's hooks and handler, and writes the result. Gives the exit code. */
export async function runHandler(session: Session): Promise<number> {
  const { lifetime, observer, request: { node, args } } = session;
  const { handler, pager } = node.definition;
  if (!handler) {
    throw new Failure(
      "setup",
      new StandoutError("setup", `${quote(node.fullName)} has no handler`),
    );
  }
  // What would keep the result from being shown must fail before the handler changes anything.
  const shaping = await shapingOf(session);
  const { destination } = session;
  if (!session.format) {
    session.checkTheme();
    const template = templateOf(session, undefined);
    if (template !== undefined) during("render", () => session.templates.load(template));
  }

  const ctx = await session.context();
  const hooks = new HookChain(session, ctx);
  await hooks.before(args);
  const result = toOutcome(await during("handler", () => handler(args, ctx)));
  const exitCode = checkExitCode(result.exitCode ?? 0);
  if (lifetime.reason) throw lifetime.reason;
  if (result.kind === "data" && isStream(result.data)) {
    const { writeStream } = await import("./output/stream.ts");
    await writeStream(session, result, shaping, hooks);
    if (!lifetime.reason) destination.commit();
    return exitCode;
  }

  const data = result.kind === "data" && hooks.onData
    ? await hooks.onData(result.data)
    : result.data;
  if (observer) observer.data = data;
  session.endProgress();
  if (result.kind === "text" || result.kind === "binary") {
    await writeVerbatim(session, result, hooks);
  } else if (result.kind === "data") {
    // A handler that returns nothing has nothing to show, unless a template has words of its own.
    const usesTemplate = !session.format && templateOf(session, result.template) !== undefined;
    if (data === undefined && !usesTemplate) return exitCode;
    const text = during("render", () => renderData(session, data, result.template, shaping));
    await writeText(session, await hooks.onOutput?.(text) ?? text, pager);
  }
  return exitCode;
}

import { StandoutError } from "../../internal/error.ts";
import { quote } from "../../internal/inert.ts";
import { during, Failure } from "../define/failure.ts";
import { toOutcome } from "../define/outcome.ts";
import { shapingOf, templateOf } from "../output/shaping.ts";
import { writeResult } from "../output/write_result.ts";
import { argumentsOf, contextOf } from "../session/handler_input.ts";
import { HookChain } from "../session/hooks.ts";
import type { Session } from "../session/session.ts";

/** Runs the command's hooks and handler, and writes the result. */
export async function runHandler(session: Session): Promise<void> {
  const { lifetime, program, request: { node } } = session;
  const { handler } = node.definition;
  if (!handler) {
    const error = new StandoutError("setup", `${quote(node.fullName)} has no handler`);
    throw new Failure("setup", error);
  }
  // What would keep the result from being shown must fail before the handler changes anything.
  const shaping = await shapingOf(session);
  if (!session.format) {
    session.checkTheme();
    const template = templateOf(session, undefined);
    if (template !== undefined) {
      await session.templates.prepare(template);
      during("render", () => session.templates.load(template));
    }
  }

  if (lifetime.reason) throw lifetime.reason;
  const ctx = await contextOf(session);
  const args = await argumentsOf(session);
  const hooks = new HookChain(program, node, ctx);
  session.hooks = hooks;
  if (hooks.hasAfter) lifetime.listenFromNextTurn();
  await hooks.before(args);
  if (lifetime.reason) throw lifetime.reason;
  const result = toOutcome(await during("handler", () => handler(args, ctx)));
  await lifetime.checkpoint();
  await writeResult(session, result, shaping);
}

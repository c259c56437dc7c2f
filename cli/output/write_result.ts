import { isStream } from "../../internal/data/shape.ts";
import { CliError } from "../define/cli_error.ts";
import { checkExitCode, during, Failure } from "../define/failure.ts";
import type { Outcome } from "../define/outcome.ts";
import type { Session } from "../session/session.ts";
import { shapedOrWhole } from "./after_write.ts";
import { collect } from "./collect.ts";
import { renderData } from "./render_data.ts";
import { type Shaping, templateOf } from "./shaping.ts";
import { writeText } from "./write_text.ts";

function refuseBinary({ request }: Session): never {
  const flag = request.node.builtinFlag("outputFile");
  const hint = `Redirect it to a file${flag ? `, or use --${flag.long}` : ""}.`;
  const error = new CliError("The output is binary, and would garble the terminal", { hint });
  throw new Failure("output", error);
}

/** Writes what a handler, or an `onError` hook, returned. */
export async function writeResult(
  session: Session,
  result: Outcome,
  shaping: Shaping,
): Promise<void> {
  const { hooks, observer, destination, request: { node } } = session;
  session.exitCode = checkExitCode(result.exitCode ?? 0);
  if (session.caller) {
    session.caller.result = await collect(session, result, shaping);
    return;
  }
  if (result.kind === "data" && isStream(result.data)) {
    const { writeStream } = await import("./stream.ts");
    return writeStream(session, result, shaping);
  }

  const data = result.kind === "data" && hooks?.onData
    ? await hooks.onData(result.data)
    : result.data;
  if (observer) observer.data = data;
  session.endProgress();
  if (result.kind === "silent") return destination.complete();
  if (result.kind === "binary") {
    if (session.facts.isTerminal) refuseBinary(session);
    return destination.complete(data as Uint8Array);
  }
  if (result.kind === "data" && data === undefined) {
    // A handler that returns nothing prints nothing, unless it has a template, which may have text.
    const usesTemplate = !session.format && templateOf(session, result.template) !== undefined;
    if (!usesTemplate) return destination.complete();
  }
  const text = result.kind === "text" ? String(data) : await shapedOrWhole(
    session,
    shaping,
    (chosen) => during("render", () => renderData(session, data, result.template, chosen)),
  );
  await writeText(session, await hooks?.onOutput?.(text) ?? text, node.definition.pager);
}

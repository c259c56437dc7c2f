import { toBytes } from "../../internal/host/bytes.ts";
import { page } from "../../internal/host/pager.ts";
import { fromAnsi } from "../../internal/text/ansi.ts";
import { toLines } from "../../internal/text/layout.ts";
import { plain } from "../../internal/text/styled.ts";
import { lineWidth } from "../../internal/text/width.ts";
import type { Request } from "../parse/request.ts";
import type { Session } from "../session/session.ts";

/** Whether the text, with the prompt after it, would scroll its own start off the screen. */
function exceedsScreen(
  text: string,
  { columns, rows }: { columns: number; rows: number },
): boolean {
  const lines = text.split("\n", rows + 1);
  if (lines.length > rows) return true;
  const height = (line: string) =>
    Math.ceil(lineWidth(plain(toLines(fromAnsi(line))[0])) / columns) || 1;
  return lines.reduce((total, line) => total + height(line), 0) > rows;
}

/**
 * When to page. `own` is the command's `pager` option, which is combined with the app's setting.
 */
function choosePaging(
  { node, args, flags, settings }: Request,
  own: boolean | "always" | undefined,
): boolean | "always" {
  if (flags.noPager) return false;
  // `help --page` was typed, so it wins over a setting.
  if (node.builtin === "help" && args.page) return "always";
  if (own === false || settings.pager === false) return false;
  if (own === "always" || settings.pager === "always") return "always";
  return own ?? settings.pager ?? false;
}

/**
 * `own` is the command's `pager` option. `false` forbids paging; `undefined` leaves it to the app.
 */
function shouldPage(
  { host, facts, format, request }: Session,
  text: string,
  own: boolean | "always" | undefined,
): boolean {
  if (!facts.isTerminal || format || text === "" || host.env("TERM") === "dumb") return false;
  const paging = choosePaging(request, own);
  if (!paging) return false;
  if (paging === "always") return true;
  const size = host.size();
  return exceedsScreen(text, { columns: size?.columns || 80, rows: size?.rows || 24 });
}

/** Writes finished text, through the pager where that is wanted and helps. */
export async function writeText(
  session: Session,
  text: string,
  paging: boolean | "always" | undefined,
): Promise<void> {
  if (shouldPage(session, text, paging)) {
    const variable = `${session.program.root.fullName.toUpperCase().replace(/\W/g, "_")}_PAGER`;
    const show = (signal: AbortSignal) => page(session.host, toBytes(text), { variable, signal });
    if (await session.lifetime.whileChildRuns(show)) return;
  }
  await session.destination.complete(text);
}

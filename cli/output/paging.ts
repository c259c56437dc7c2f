import { fromAnsi } from "../../text/ansi.ts";
import { toLines } from "../../text/layout.ts";
import { plain } from "../../text/styled.ts";
import { lineWidth } from "../../text/width.ts";
import type { Session } from "../session/session.ts";

/** Whether the text, with the prompt after it, would scroll its own start off the screen. */
function exceeds(text: string, { columns, rows }: { columns: number; rows: number }): boolean {
  const lines = text.split("\n", rows + 1);
  if (lines.length > rows) return true;
  const height = (line: string) =>
    Math.ceil(lineWidth(plain(toLines(fromAnsi(line))[0])) / columns) || 1;
  return lines.reduce((total, line) => total + height(line), 0) > rows;
}

export function shouldPage(session: Session, text: string, paging: boolean | "always"): boolean {
  const { host, facts, format, request: { flags, settings } } = session;
  if (!facts.isTerminal || format || flags.noPager || host.env("TERM") === "dumb") return false;
  if (paging === "always") return true;
  if (!(settings.pager ?? paging)) return false;
  const size = host.size();
  return exceeds(text, { columns: size?.columns || 80, rows: size?.rows || 24 });
}

import { toBytes } from "../../host/bytes.ts";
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

/** Writes a view, through the pager where that is wanted and helps. */
export async function deliver(
  session: Session,
  text: string,
  paging: boolean | "always",
): Promise<void> {
  const { host, facts, request: { flags, settings }, program } = session;
  const mayPage = facts.isTerminal && !session.format && !flags.noPager &&
    host.env("TERM") !== "dumb" &&
    (paging === "always" || (settings.pager ?? paging));
  const size = mayPage ? host.size() : undefined;
  if (
    mayPage &&
    (paging === "always" || exceeds(text, { columns: size?.columns || 80, rows: size?.rows || 24 }))
  ) {
    const variable = `${program.root.definition.name.toUpperCase().replace(/\W/g, "_")}_PAGER`;
    // The pager has Ctrl-C to itself.
    session.lifetime.disarm();
    if (await (await import("../../host/pager.ts")).page(host, toBytes(text), variable)) return;
  }
  session.destination.write(text);
  session.destination.commit();
}

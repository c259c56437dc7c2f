import { toBytes } from "../../internal/host/bytes.ts";
import type { Session } from "../session/session.ts";
import { shouldPage } from "./paging.ts";

/** Writes finished text, through the pager where that is wanted and helps. */
export async function writeText(
  session: Session,
  text: string,
  paging: boolean | "always" | undefined,
): Promise<void> {
  if (shouldPage(session, text, paging)) {
    const { page } = await import("../../internal/host/pager.ts");
    const variable = `${session.program.root.fullName.toUpperCase().replace(/\W/g, "_")}_PAGER`;
    const show = (signal: AbortSignal) => page(session.host, toBytes(text), { variable, signal });
    if (await session.lifetime.whileChildRuns(show)) return;
  }
  await session.destination.complete(text);
}

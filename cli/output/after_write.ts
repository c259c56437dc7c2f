// A mistake in `--fields`, `--template` or a query may show only in the data. If the command has changed
// something by then, an error would make that look undone, and a script or an agent would repeat it.
import { Failure } from "../define/failure.ts";
import { HAS_RUN, type Session } from "../session/session.ts";
import type { Shaping } from "./shaping.ts";

export const NO_SHAPING: Shaping = { selection: undefined, fields: undefined, eachItem: undefined };

/** Turns a usage error into a warning, if the command changes things. Throws any other error. */
export function forgive(session: Session, error: unknown): void {
  if (!session.changesThings || !(error instanceof Failure) || error.kind !== "usage") throw error;
  const note = session.hasHandlerEnded ? HAS_RUN : "The command goes on.";
  session.warnOfLoss([`${error.message}.`, error.hint, note].filter(Boolean).join(" "));
}

/** Shapes the data as the user asked. If that is forgiven for a mistake, gives the whole data. */
export async function shapedOrWhole<T>(
  session: Session,
  shaping: Shaping,
  shape: (shaping: Shaping) => T | Promise<T>,
): Promise<T> {
  try {
    return await shape(shaping);
  } catch (error) {
    forgive(session, error);
    return await shape(NO_SHAPING);
  }
}

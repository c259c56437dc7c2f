import { messageOf, StandoutError } from "../../internal/error.ts";
import { attempt } from "../../internal/host/system_error.ts";

/** More causes than these are not looked for. */
const MAX_CAUSES = 100;

/** What lies directly behind an error: its members, if it stands for several, and its cause. */
function directCauses(error: unknown): unknown[] {
  if (typeof error !== "object" || error === null) return [];
  // The library's own messages already say what went wrong below them.
  if (error instanceof StandoutError) return [];
  const fields = error as Record<string, unknown>;
  const members = Array.isArray(fields.errors) ? fields.errors.slice(0, MAX_CAUSES) : [];
  // A `using` block throws this if its body and its clean-up both fail.
  const suppressed = fields.name === "SuppressedError" ? [fields.error, fields.suppressed] : [];
  return [...members, ...suppressed, fields.cause].filter((cause) => cause != null);
}

/** The messages of all that lies behind an error, each followed by its own causes. */
export function causesOf(error: unknown): string[] {
  const messages: string[] = [];
  const seen = new Set<unknown>([error]);
  const visit = (outer: unknown): void => {
    for (const cause of attempt(() => directCauses(outer)) ?? []) {
      if (seen.has(cause) || seen.size > MAX_CAUSES) continue;
      seen.add(cause);
      const message = messageOf(cause);
      // Many programs write `new Error(`Cannot load: ${cause.message}`, { cause })`.
      const isRepeat = `: ${messageOf(outer)}`.endsWith(`: ${message}`);
      if (!isRepeat) messages.push(message);
      visit(cause);
    }
  };
  visit(error);
  return messages;
}

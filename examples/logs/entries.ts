// Reads and counts log entries. Nothing here knows of the command line.

export const LEVELS = ["trace", "debug", "info", "warn", "error", "fatal"] as const;
export type Level = typeof LEVELS[number];

/** One line of a log: any JSON object. `time`, `level` and `message` are the usual fields. */
export type Entry = Record<string, unknown>;

export interface Summary {
  entries: number;
  badLines: number;
  first?: string;
  last?: string;
  levels: { level: string; count: number }[];
}

/** Gives `undefined` for a blank line, and throws on one that is not a JSON object. */
export function parseEntry(line: string): Entry | undefined {
  if (line.trim() === "") return undefined;
  const entry = JSON.parse(line);
  if (typeof entry === "object" && entry !== null && !Array.isArray(entry)) return entry;
  throw new Error("it is JSON, but not an object");
}

export function levelOf({ level }: Entry): Level | "other" {
  const name = typeof level === "string"
    ? level.trim().toLowerCase().replace("warning", "warn")
    : "";
  return LEVELS.find((known) => known === name) ?? "other";
}

export function isAtLeast(entry: Entry, level: Level): boolean {
  return LEVELS.indexOf(levelOf(entry) as Level) >= LEVELS.indexOf(level);
}

export async function summarise(entries: AsyncIterable<Entry>): Promise<Omit<Summary, "badLines">> {
  const counts = new Map<string, number>();
  let [total, first, last] = [0, Infinity, -Infinity];
  for await (const entry of entries) {
    const level = levelOf(entry);
    counts.set(level, (counts.get(level) ?? 0) + 1);
    total++;
    const time = typeof entry.time === "string" ? Date.parse(entry.time) : NaN;
    if (time < first) first = time;
    if (time > last) last = time;
  }
  return {
    entries: total,
    ...(first <= last && { first: new Date(first).toJSON(), last: new Date(last).toJSON() }),
    levels: [...LEVELS, "other"].flatMap((level) =>
      counts.has(level) ? [{ level, count: counts.get(level)! }] : []
    ),
  };
}

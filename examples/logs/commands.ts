import {
  arg,
  type ArgValues,
  CliError,
  type Column,
  command,
  type Context,
  flag,
} from "@standout/core";
import {
  type Entry,
  isAtLeast,
  levelOf,
  LEVELS,
  parseEntry,
  summarise,
  type Summary,
} from "./entries.ts";

const input = {
  file: arg.string({ positional: true, default: "-", help: "A JSON Lines file, or - for stdin" }),
  level: arg.choice(LEVELS, { short: "l", help: "Only this level and those above it" }),
  grep: arg.string({ short: "g", valueName: "text", help: "Only lines that hold this text" }),
  strict: flag({ help: "Stop at a bad line, rather than warn of it" }),
};

async function* read(
  { file, level, grep, strict }: ArgValues<typeof input>,
  ctx: Context,
  onBadLine = () => {},
): AsyncGenerator<Entry> {
  const source = ctx.open(file);
  if (source.isTerminal) {
    throw new CliError("There is no log to read", { hint: "Name a file, or pipe one in." });
  }
  const progress = ctx.progress({ label: "Reading", total: source.size, unit: "bytes" });
  let number = 0;
  for await (const line of source.lines()) {
    number++;
    progress.update({ done: source.position });
    let entry: Entry | undefined;
    try {
      entry = parseEntry(line);
    } catch (error) {
      const message = `Line ${number} is not a log entry: ${(error as Error).message}`;
      if (strict) throw new CliError(message, { exitCode: 65, details: { line: number } });
      ctx.warn(message, { line: number });
      onBadLine();
    }
    if (entry && (!level || isAtLeast(entry, level)) && (!grep || line.includes(grep))) yield entry;
  }
  ctx.info(`Read ${number} lines`);
}

const columns: Column<Entry>[] = [
  { key: "time", style: "muted", drop: true },
  { key: "level", min: 5, style: (_, entry) => `level-${levelOf(entry)}` },
  { key: "message", width: "fill", overflow: "wrap" },
];

export const filter = command({
  name: "filter",
  about: "Show the entries that match, as they are read",
  args: input,
  table: { columns },
  query: { time: "timestamp", level: LEVELS, message: "string" },
  examples: [
    "logs filter app.jsonl --level warn",
    "tail -f app.jsonl | logs filter --output ndjson",
  ],
  handler: (args, ctx) => read(args, ctx),
});

export const summary = command({
  name: "summary",
  about: "Count the entries that match, by level",
  args: input,
  async handler(args, ctx): Promise<Summary> {
    let badLines = 0;
    return { ...await summarise(read(args, ctx, () => badLines++)), badLines };
  },
});

import assert from "node:assert/strict";
import { median, race, type Result, script } from "./measure.ts";

/** Reads a writer's output, with a pause after each piece. Gives the writer's peak memory. */
async function read(writer: string, count: number, pause: number): Promise<number> {
  const child = script("stream_writer.ts", writer, String(count)).spawn();
  let bytes = 0;
  for await (const chunk of child.stdout) {
    bytes += chunk.length;
    if (pause) await new Promise((resolve) => setTimeout(resolve, pause));
  }
  assert((await child.status).success && bytes > count * 70);
  return Number(await new Response(child.stderr).text());
}

export async function* streaming(): AsyncGenerator<Result> {
  const peaks: [number[], number[]] = [[], []];
  const slow = await race({
    ours: async () => peaks[0].push(await read("standout", 1_000_000, 1)),
    few: async () => peaks[1].push(await read("standout", 100_000, 1)),
    peer: () => read("by-hand", 1_000_000, 1),
  }, { rounds: 3, warmUps: 1 });
  const fast = await race({
    ours: () => read("standout", 1_000_000, 0),
    peer: () => read("by-hand", 1_000_000, 0),
  }, { rounds: 7, warmUps: 0 });
  const [work, against] = ["1,000,000 records as NDJSON", "a batched JSON.stringify loop"];
  yield {
    work: `${work}, peak memory`,
    against: "100,000 records",
    unit: "MB",
    ours: median(peaks[0]),
    peer: median(peaks[1]),
    target: 1.5,
  };
  yield {
    work: `${work}, slow reader`,
    against,
    unit: "ms",
    ours: slow.ours,
    peer: slow.peer,
    target: 1.5,
  };
  yield { work: `${work}, fast reader`, against, unit: "ms", ...fast, target: 1.5 };
}

import { median, output, type Result, script } from "./measure.ts";
import { WORK } from "./scaled_work.ts";

export async function* scaling(): AsyncGenerator<Result> {
  for (const name of Object.keys(WORK)) {
    const runs: Record<"ms" | "MB", number>[][] = [];
    const at = async (scale: string) =>
      JSON.parse(await output("ms", script("scaled_work.ts", name, scale)));
    for (let round = 0; round < 5; round++) runs.push([await at("10"), await at("1")]);
    for (const unit of ["ms", "MB"] as const) {
      const [ours, peer] = [0, 1].map((i) => median(runs.map((run) => run[i][unit])));
      yield { work: `Ten times the ${name}`, against: "itself", unit, ours, peer, target: 12 };
    }
  }
}

/** One line of the report. `target` is the most that `ours / peer` may be. */
export interface Result {
  work: string;
  against: string;
  unit: "ms" | "MB";
  ours: number;
  peer: number;
  target?: number;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Median times. The contenders take turns, so a slow spell of the machine hits them all. */
export async function race<K extends string>(
  contenders: Record<K, () => unknown>,
  { rounds, warmUps = 3 }: { rounds: number; warmUps?: number },
): Promise<Record<K, number>> {
  const entries = Object.entries<() => unknown>(contenders).map(([name, work]) => ({
    name,
    work,
    times: [] as number[],
  }));
  for (let round = -warmUps; round < rounds; round++) {
    for (const { work, times } of round % 2 ? entries : entries.toReversed()) {
      const start = performance.now();
      await work();
      if (round >= 0) times.push(performance.now() - start);
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)])) as Record<
    K,
    number
  >;
}

/** A new Deno for one of the scripts here. All get every permission, since the peers need some. */
export function script(...args: string[]): Deno.Command {
  return new Deno.Command(Deno.execPath(), {
    args: ["run", "--quiet", "-A", ...args],
    cwd: import.meta.dirname,
    env: { FORCE_COLOR: "1" },
    stdout: "piped",
    stderr: "piped",
  });
}

/** Runs a command, and makes sure that it did its work. */
export async function output(expected: string, command: Deno.Command): Promise<string> {
  const { success, stdout, stderr } = await command.output();
  const text = new TextDecoder().decode(stdout);
  if (success && text.includes(expected)) return text;
  throw new Error(`Expected "${expected}", but got: ${text}${new TextDecoder().decode(stderr)}`);
}

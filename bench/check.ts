// `standout check`, beside the compiler's own check, and with ten times the commands.
import { median, output, race, type Result } from "./measure.ts";

const ROOT = `${import.meta.dirname}/..`;
const MAIN = "examples/issues/main.ts";
const SAMPLE_MS = 20;

function deno(args: string[], env: Record<string, string> = {}): Deno.Command {
  return new Deno.Command(Deno.execPath(), {
    args,
    cwd: ROOT,
    env,
    stdout: "piped",
    stderr: "piped",
  });
}

function standoutCheck(module: string): Deno.Command {
  return deno(["run", "--quiet", "-A", "tool/mod.ts", "check", module]);
}

/** Runs `deno check` with a new cache, which shares only the downloaded packages. */
async function uncachedDenoCheck(): Promise<void> {
  const { npmCache } = JSON.parse(await output("npmCache", deno(["info", "--json"])));
  const cache = await Deno.makeTempDir();
  await Deno.symlink(npmCache, `${cache}/npm`);
  await output("", deno(["check", "--quiet", MAIN], { DENO_DIR: cache }));
  await Deno.remove(cache, { recursive: true });
}

/** The memory that a process and its descendants hold now, in MB. Linux only. */
function treeMemory(pid: number): number {
  try {
    const own = Number(
      /VmRSS:\s*(\d+)/.exec(Deno.readTextFileSync(`/proc/${pid}/status`))?.[1] ?? 0,
    );
    const children = Deno.readTextFileSync(`/proc/${pid}/task/${pid}/children`).match(/\d+/g) ?? [];
    return children.reduce((sum, child) => sum + treeMemory(Number(child)), own / 1000);
  } catch {
    // It has just ended.
    return 0;
  }
}

async function peakMemoryOf(command: Deno.Command): Promise<number> {
  const child = command.spawn();
  let peak = 0;
  const timer = setInterval(() => peak = Math.max(peak, treeMemory(child.pid)), SAMPLE_MS);
  await child.output();
  clearInterval(timer);
  return peak;
}

/** An app in which each command has a type and a template of its own. */
function appWith(count: number): string {
  const commands = Array.from(
    { length: count },
    (_, i) =>
      `interface Row${i} { id: number; name${i}: string; owner?: { login: string } }
    commands.push(command({
      name: "c${i}",
      args: { all: flag() },
      handler: () => ({ rows: [] as Row${i}[] }),
      inlineTemplate: \`{% for row in rows %}{{ row.id }} {{ row.name${i} }}
        {% if args.all and row.owner %}{{ row.owner.login }}{% endif %}{% endfor %}\`,
    }));`,
  );
  return `import { App, command, flag, type Mountable } from "@standout/core";
    const commands: Mountable[] = [];
    ${commands.join("\n")}
    export const app = App.builder({ name: "many" }).commands(commands).build();`;
}

export async function* check(): AsyncGenerator<Result> {
  const run = (module: string) => () => output("checked against types", standoutCheck(module));
  const work = "Checking examples/issues";
  const times = await race({ ours: run(MAIN), peer: uncachedDenoCheck }, { rounds: 7, warmUps: 1 });
  yield { work, against: "deno check, uncached", unit: "ms", ...times, target: 1 };

  const peaks = [];
  for (let round = 0; round < 3; round++) peaks.push(await peakMemoryOf(standoutCheck(MAIN)));
  yield {
    work: "Its peak memory",
    against: "1 GB",
    unit: "MB",
    ours: median(peaks),
    peer: 1000,
    target: 1,
  };

  const folder = await Deno.makeTempDir();
  for (const count of [100, 1000]) {
    await Deno.writeTextFile(`${folder}/${count}.ts`, appWith(count));
  }
  const sizes = { ours: run(`${folder}/1000.ts`), peer: run(`${folder}/100.ts`) };
  const scaled = await race(sizes, { rounds: 5, warmUps: 1 });
  await Deno.remove(folder, { recursive: true });
  yield {
    work: "Checking 1,000 commands",
    against: "100 commands",
    unit: "ms",
    ...scaled,
    target: 10,
  };
}

import { output, race, type Result } from "./measure.ts";

export async function* startup(): AsyncGenerator<Result> {
  const list = (name: string) => () =>
    output("Task number 19", `start/${name}.ts`, "list", "--count", "20");
  const help = (name: string) => () => output("command-199", `start/${name}_help.ts`, "--help");
  const time = await race({
    ours: list("standout"),
    commander: list("commander"),
    yargs: list("yargs"),
    stricli: list("stricli"),
    bare: list("bare"),
    ourHelp: help("standout"),
    theirHelp: help("commander"),
  }, { rounds: 41 });
  const table = { work: "Process: parse, print 20 rows", unit: "ms", ours: time.ours } as const;
  yield {
    ...table,
    against: "commander + cli-table3 + picocolors",
    peer: time.commander,
    target: 0.85,
  };
  yield { ...table, against: "yargs + the same two", peer: time.yargs };
  yield { ...table, against: "Stricli + the same two", peer: time.stricli };
  yield { ...table, against: "bare Deno", peer: time.bare };
  yield {
    work: "Process: help for 200 commands",
    against: "commander",
    unit: "ms",
    ours: time.ourHelp,
    peer: time.theirHelp,
    target: 1,
  };
}

import { output, race, type Result } from "./measure.ts";

async function bundle(name: string, folder: string): Promise<string> {
  const args = ["bundle", "--quiet", "--minify", "-o", `${folder}/${name}.js`, `start/${name}.ts`];
  await new Deno.Command(Deno.execPath(), { args, cwd: import.meta.dirname }).output();
  return `${folder}/${name}.js`;
}

export async function* startup(): AsyncGenerator<Result> {
  const folder = await Deno.makeTempDir();
  const [listBundle, helpBundle] = [
    await bundle("standout", folder),
    await bundle("standout_help", folder),
  ];
  const list = (name: string) => () =>
    output("Task number 19", `start/${name}.ts`, "list", "--count", "20");
  const help = (name: string) => () => output("command-199", `start/${name}_help.ts`, "--help");
  const time = await race({
    ours: list("standout"),
    commander: list("commander"),
    yargs: list("yargs"),
    stricli: list("stricli"),
    bare: list("bare"),
    dependencies: list("dependencies"),
    imported: list("import"),
    ourHelp: help("standout"),
    theirHelp: help("commander"),
    bundled: () => output("Task number 19", listBundle, "list", "--count", "20"),
    bundledHelp: () => output("command-199", helpBundle, "--help"),
  }, { rounds: 61 });
  await Deno.remove(folder, { recursive: true });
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
  yield {
    ...table,
    work: "The same 20 rows, bundled",
    ours: time.bundled,
    against: "commander + the two, not bundled",
    peer: time.commander,
  };
  yield {
    work: "The same help, bundled",
    against: "commander, not bundled",
    unit: "ms",
    ours: time.bundledHelp,
    peer: time.theirHelp,
  };
  const floor = { against: "bare Deno", unit: "ms", peer: time.bare } as const;
  yield { ...floor, work: "Process: import the four dependencies", ours: time.dependencies };
  yield { ...floor, work: "Process: import the library", ours: time.imported };
}

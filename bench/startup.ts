import { bundle } from "../tool/build/bundle.ts";
import { output, race, type Result, script } from "./measure.ts";

export async function* startup(): AsyncGenerator<Result> {
  const folder = await Deno.makeTempDir();
  const source = (name: string) => `start/${name}.ts`;
  const built = async (name: string) => {
    const out = `${folder}/${name}`;
    const tool = ["--config", "deno.json", "../tool/mod.ts"];
    await output("Built", script(...tool, "build", source(name), "--out", out));
    return `${out}/lib/${name}.js`;
  };
  // The peers are bundled and minified in the same way.
  const bundled = async (name: string) => {
    const options = { entry: source(name), outDir: `${folder}/${name}`, cwd: import.meta.dirname! };
    return (await bundle(options)).main;
  };
  const list = (file: string) => () =>
    output("Task number 19", script(file, "list", "--count", "20"));
  const help = (file: string) => () => output("command-199", script(file, "--help"));
  const time = await race({
    builtOurs: list(await built("standout")),
    builtCommander: list(await bundled("commander")),
    builtStricli: list(await bundled("stricli")),
    builtOurHelp: help(await built("standout_help")),
    builtTheirHelp: help(await bundled("commander_help")),
    ours: list(source("standout")),
    commander: list(source("commander")),
    yargs: list(source("yargs")),
    stricli: list(source("stricli")),
    ourHelp: help(source("standout_help")),
    theirHelp: help(source("commander_help")),
    bare: list(source("bare")),
    dependencies: list(source("dependencies")),
    imported: list(source("import")),
  }, { rounds: 61 });
  await Deno.remove(folder, { recursive: true });
  const row = (
    work: string,
    ours: number,
    against: string,
    peer: number,
    target?: number,
  ): Result => ({ work, ours, against, peer, target, unit: "ms" });

  const stack = "commander + cli-table3 + picocolors";
  yield row(
    "Built: parse, print 20 rows",
    time.builtOurs,
    `${stack}, bundled`,
    time.builtCommander,
    0.72,
  );
  yield row("The same", time.builtOurs, "Stricli + the same two, bundled", time.builtStricli, 1);
  yield row(
    "Built: help for 200 commands",
    time.builtOurHelp,
    "commander, bundled",
    time.builtTheirHelp,
    0.72,
  );
  yield row("From source: the 20 rows", time.ours, stack, time.commander, 1);
  yield row("The same", time.ours, "yargs + the same two", time.yargs);
  yield row("The same", time.ours, "Stricli + the same two", time.stricli);
  yield row("The same", time.ours, "bare Deno", time.bare);
  yield row("From source: the help", time.ourHelp, "commander", time.theirHelp, 1.2);
  yield row("Import the four dependencies", time.dependencies, "bare Deno", time.bare);
  yield row("Import the library", time.imported, "bare Deno", time.bare);
}

import { basename, resolve } from "node:path";
import { output, race, type Result, script } from "./measure.ts";

export interface StartupOptions {
  /** Programs on other frameworks. Each is run as `<path> list`, and must print 20 rows. */
  readonly peers: readonly string[];
  /** A checkout of an earlier release, to compare the source's start-up with. */
  readonly earlier: string | undefined;
}

const STACK = "commander + cli-table3 + picocolors";

const source = (name: string) => `start/${name}.ts`;
const list = (file: string) => () =>
  output("Task number 19", script(file, "list", "--count", "20"));
const help = (file: string) => () => output("command-199", script(file, "--help"));

function row(work: string, ours: number, against: string, peer: number, target?: number): Result {
  return { work, ours, against, peer, target, unit: "ms" };
}

async function build(name: string, folder: string): Promise<string> {
  const tool = ["--config", "deno.json", "../tool/mod.ts"];
  await output("Built", script(...tool, "build", source(name), "--out", `${folder}/${name}`));
  return `${folder}/${name}/lib/${name}.js`;
}

/** Bundles a peer into one minified file, as `standout build` does. */
async function bundle(file: string, folder: string): Promise<string> {
  const path = resolve(import.meta.dirname!, file);
  const bundled = `${folder}/${crypto.randomUUID()}.js`;
  const args = ["bundle", "--quiet", "--minify", "--keep-names", `--output=${bundled}`, path];
  await output("", new Deno.Command(Deno.execPath(), { args, cwd: resolve(path, "..") }));
  return bundled;
}

/** Compares with a program that is not in this folder, both from source and bundled. */
async function* againstPeer(path: string, built: string, folder: string): AsyncGenerator<Result> {
  const theirList = (file: string) => () => output("19", script(file, "list"));
  const time = await race({
    ours: list(source("standout")),
    theirs: theirList(path),
    builtOurs: list(built),
    builtTheirs: theirList(await bundle(path, folder)),
  }, { rounds: 61 });
  const name = `${basename(resolve(path, ".."))}/${basename(path)}`;
  yield row("From source: the 20 rows", time.ours, name, time.theirs);
  yield row("Built: the 20 rows", time.builtOurs, `${name}, bundled`, time.builtTheirs);
}

export async function* startup({ peers, earlier }: StartupOptions): AsyncGenerator<Result> {
  const folder = await Deno.makeTempDir();
  const built = await build("standout", folder);
  const time = await race({
    builtOurs: list(built),
    builtCommander: list(await bundle(source("commander"), folder)),
    builtStricli: list(await bundle(source("stricli"), folder)),
    builtOurHelp: help(await build("standout_help", folder)),
    builtTheirHelp: help(await bundle(source("commander_help"), folder)),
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

  yield row("Built: the 20 rows", time.builtOurs, `${STACK}, bundled`, time.builtCommander, 1);
  yield row("The same", time.builtOurs, "Stricli + the same two, bundled", time.builtStricli);
  yield row("Built: the help", time.builtOurHelp, "commander, bundled", time.builtTheirHelp);
  yield row("From source: the 20 rows", time.ours, STACK, time.commander);
  yield row("The same", time.ours, "yargs + the same two", time.yargs);
  yield row("The same", time.ours, "Stricli + the same two", time.stricli);
  yield row("The same", time.ours, "bare Deno", time.bare);
  yield row("From source: the help", time.ourHelp, "commander", time.theirHelp);
  yield row("Import the four dependencies", time.dependencies, "bare Deno", time.bare);
  yield row("Import the library", time.imported, "bare Deno", time.bare);

  for (const peer of peers) yield* againstPeer(resolve(peer), built, folder);
  if (earlier !== undefined) {
    const before = list(resolve(earlier, "bench", source("standout")));
    const sides = await race({ now: list(source("standout")), before }, { rounds: 61 });
    yield row("From source: the 20 rows", sides.now, "the earlier release", sides.before);
  }
  await Deno.remove(folder, { recursive: true });
}

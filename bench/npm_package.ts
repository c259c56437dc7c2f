import manifest from "./deno.json" with { type: "json" };
import { output, race, type Result } from "./measure.ts";

const STACK = ["commander", "cli-table3", "picocolors"] as const;
const APPS = ["standout", "standout_help", "commander", "commander_help"];

function run(program: string, args: string[], cwd: string): Promise<string> {
  return output("", new Deno.Command(program, { args, cwd }));
}

/** Makes a project with the packages from npm, and with each app as JavaScript that imports them. */
async function install(folder: string): Promise<void> {
  const here = import.meta.dirname!;
  await run("npm", ["pack", "--pack-destination", folder], `${here}/..`);
  const [tarball] = Deno.readDirSync(folder);
  const peers = STACK.map((name) => manifest.imports[name].slice("npm:".length));
  await Deno.writeTextFile(`${folder}/package.json`, '{ "type": "module" }');
  await run("npm", ["install", "--prefer-offline", `./${tarball.name}`, ...peers], folder);
  const externals = ["@standout/core", ...STACK].map((name) => `--external=${name}`);
  for (const name of APPS) {
    const code = await run(
      Deno.execPath(),
      ["bundle", "-q", ...externals, `start/${name}.ts`],
      here,
    );
    // Node 20 has no `import.meta.main`.
    await Deno.writeTextFile(`${folder}/${name}.js`, code.replace("import.meta.main", "true"));
  }
}

export async function* npm(): AsyncGenerator<Result> {
  const folder = await Deno.makeTempDir();
  await install(folder);
  // Extra certificates can double Node's own start-up, which would flatter the ratio.
  const env = { FORCE_COLOR: "1", NODE_EXTRA_CA_CERTS: "", NODE_OPTIONS: "" };
  const node = (...args: string[]) => new Deno.Command("node", { args, cwd: folder, env });
  const deno = (...args: string[]) =>
    new Deno.Command(Deno.execPath(), { args: ["run", "-A", ...args], cwd: folder, env });
  const list = (runtime: typeof node, name: string) => () =>
    output("Task number 19", runtime(`${name}.js`, "list", "--count", "20"));
  const help = (name: string) => () => output("command-199", deno(`${name}.js`, "--help"));
  const time = await race({
    oursOnNode: list(node, "standout"),
    theirsOnNode: list(node, "commander"),
    oursOnDeno: list(deno, "standout"),
    theirsOnDeno: list(deno, "commander"),
    ourHelp: help("standout_help"),
    theirHelp: help("commander_help"),
  }, { rounds: 61 });
  const version = (await output("v", node("--version"))).trim();
  await Deno.remove(folder, { recursive: true });

  const against = STACK.join(" + ");
  const unit = "ms";
  yield {
    work: `The npm package on Node ${version}: the 20 rows`,
    against,
    unit,
    ours: time.oursOnNode,
    peer: time.theirsOnNode,
  };
  yield { work: "The same on Deno", against, unit, ours: time.oursOnDeno, peer: time.theirsOnDeno };
  yield {
    work: "The npm package on Deno: the help",
    against: "commander",
    unit,
    ours: time.ourHelp,
    peer: time.theirHelp,
  };
}

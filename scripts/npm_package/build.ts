// npm's `prepare` script. It writes the bundle and the declaration files to dist/, and the licences
// of what is bundled. It runs on Windows too, so it starts no program but Deno.
import { dirname, join } from "node:path";
import manifest from "../../deno.json" with { type: "json" };
import npmManifest from "../../package.json" with { type: "json" };
import { untar } from "./untar.ts";

const OUTPUT = "dist";
/** It is beside LICENSE, where `standout build` and other tools look for licences. */
const LICENCES = "LICENSES-BUNDLED.txt";
const SUBPROCESSES = "./tool/subprocess";
const PEERS = Object.keys(npmManifest.peerDependencies);

const decode = (bytes?: Uint8Array) => new TextDecoder().decode(bytes);

async function deno(...args: string[]): Promise<string> {
  const { success, stdout } = await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" })
    .output();
  if (!success) throw new Error(`"deno ${args.join(" ")}" failed`);
  return decode(stdout);
}

/**
 * All export paths go into one split bundle, so that they share one copy of each class. The programs
 * that the tool runs in a subprocess are entries too.
 */
async function writeBundle(folder: string): Promise<void> {
  const subprocesses = Array.from(
    Deno.readDirSync(SUBPROCESSES),
    ({ name }) => `${SUBPROCESSES}/${name}`,
  );
  await deno(
    "bundle",
    ...["--quiet", "--minify", "--keep-names", "--code-splitting", `--outdir=${folder}`],
    ...PEERS.flatMap((name) => [`--external=${name}`, `--external=${name}/*`]),
    // `standout check` has Deno download the compiler when it is first needed.
    "--external=npm:typescript@*",
    ...Object.values(manifest.exports),
    ...subprocesses,
  );
}

/** The files of `deno pack`. Its declarations are used, and its list of what the source imports. */
async function pack(folder: string): Promise<Map<string, Uint8Array>> {
  const archive = join(folder, "source.tgz");
  await deno("pack", "--quiet", "--allow-dirty", "--no-source-maps", "--output", archive);
  const files = await untar((await Deno.open(archive)).readable);
  await Deno.remove(archive);
  return new Map(Array.from(files, ([path, bytes]) => [path.replace(/^package\//, ""), bytes]));
}

function writeDeclarations(folder: string, files: Map<string, Uint8Array>): void {
  for (const [path, bytes] of files) {
    if (!path.endsWith(".d.ts")) continue;
    Deno.mkdirSync(dirname(join(folder, path)), { recursive: true });
    Deno.writeFileSync(join(folder, path), bytes);
  }
}

async function writeLicences(names: string[]): Promise<void> {
  const info = JSON.parse(await deno("info", "--quiet", "--json", manifest.exports["."]));
  const packages: { name: string; version: string; localPath: string }[] = Object.values(
    info.npmPackages,
  );
  const imports: Record<string, string> = manifest.imports;
  const sections = names.map((name) => {
    const found = packages.find((one) => `npm:${one.name}@${one.version}` === imports[name]);
    if (!found) throw new Error(`"${name}" is bundled. Give it an exact version in deno.json.`);
    const file = Array.from(Deno.readDirSync(found.localPath))
      .find((entry) => /^licen[cs]e/i.test(entry.name));
    if (!file) throw new Error(`"${name}" has no licence file, so it cannot be bundled.`);
    const text = Deno.readTextFileSync(join(found.localPath, file.name));
    return `==== ${name} ${found.version} ====\n\n${text.trim()}\n`;
  });
  Deno.writeTextFileSync(LICENCES, sections.join("\n"));
}

// A failed build leaves the last one whole.
const draft = Deno.makeTempDirSync({ dir: ".", prefix: ".dist-" });
// Bundling the tool adds the compiler to the lock file, and then every run would download it.
const lock = Deno.readFileSync("deno.lock");
try {
  const folder = join(draft, OUTPUT);
  const files = await pack(draft);
  await writeBundle(folder);
  writeDeclarations(folder, files);
  const imported = Object.keys(JSON.parse(decode(files.get("package.json"))).dependencies);
  await writeLicences(imported.filter((name) => !PEERS.includes(name)));
  try {
    Deno.removeSync(OUTPUT, { recursive: true });
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
  Deno.renameSync(folder, OUTPUT);
} finally {
  Deno.writeFileSync("deno.lock", lock);
  Deno.removeSync(draft, { recursive: true });
}

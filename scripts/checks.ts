// `deno task test`: every check on the current Deno, then the count of what passed and failed.
// With the argument "runtimes" it is `deno task test:runtimes`: the tests on other runtimes, and of
// each way to install.
import manifest from "../deno.json" with { type: "json" };

const list = (folder: string) =>
  Array.from(Deno.readDirSync(folder), ({ name }) => `${folder}/${name}`).sort();

let passed = 0;
/** The name of each failed check or test. They are repeated at the end, where a cut log keeps them. */
const failures: string[] = [];
/** The reason for each skipped test, which tests/support/systems.ts puts in its name. */
const skipReasons: string[] = [];

/** The output is printed at the end, so that it is not mixed with that of the tests. */
async function check(name: string, ...args: string[]): Promise<void> {
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
  const output = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes)).join("");
  console.log(`${output}${name} ... ${success ? "ok" : "FAILED"}`);
  if (success) passed++;
  else failures.push(name);
}

/** With `runtime`, runs only the tests that tests/support/runtimes.ts declares for it. */
async function test(args: string[], runtime?: string): Promise<void> {
  const prefix = runtime ? `${runtime}: ` : "";
  const filter = runtime ? [`--filter=/^${prefix}/`] : [];
  const report = await Deno.makeTempFile();
  const { success } = await new Deno.Command(Deno.execPath(), {
    args: ["test", "-A", "--parallel", `--junit-path=${report}`, ...filter, ...args],
    env: { TEST_RUNTIME: runtime ?? "Deno" },
    stdin: "null",
  }).spawn().status;
  const xml = await Deno.readTextFile(report);
  await Deno.remove(report);
  // The report lists a test that was filtered out as skipped.
  const cases = xml.split("<testcase ").filter((one) => one.startsWith(`name="${prefix}`));
  const failed = cases.filter((one) => /<(failure|error)\b/.test(one));
  const skipped = cases.filter((one) => /<skipped\b/.test(one));
  passed += cases.length - failed.length - skipped.length;
  for (const one of failed) failures.push(one.split('"')[1]);
  for (const one of skipped) {
    skipReasons.push(/^name="[^"]*\((needs [^"]*)\)"/.exec(one)?.[1] ?? "no reason given");
  }
  // A run can fail before any test does, as on a type error.
  if (!success && failed.length === 0) failures.push(`deno test ${args.join(" ")}`);
}

async function checkSource(): Promise<void> {
  const entries = Object.values(manifest.exports);
  const published = manifest.publish.include.filter((path) =>
    path.endsWith(".ts") || Deno.statSync(path).isDirectory
  );
  const examples = list("examples").filter((path) => Deno.statSync(path).isDirectory)
    .map((folder) => `${folder}/main.ts`);
  const typed = [...published, ...examples, "scripts", "tests/types", "tests/released/programs"];
  // The tutorial's examples are files of one project; a test in tests/install runs them.
  const pages = list("docs").filter((path) => path.endsWith(".md") && path !== "docs/tutorial.md");
  const documented = ["README.md", ...pages, ...published];

  // Checking tool/ would add the compiler to deno.lock, and then every run would download it.
  const lockCopy = await Deno.makeTempFile();
  await Deno.copyFile("deno.lock", lockCopy);
  const lock = `--lock=${lockCopy}`;

  await check("format", "fmt", "--quiet", "--check");
  await check("lint", "lint", "--quiet");
  await check("types", "check", "--quiet", lock, ...typed);
  await check("types of examples", "check", "--quiet", lock, "--doc-only", ...documented);
  await check("doc comments", "doc", "--quiet", "--lint", ...entries);
  await check("publishing", "publish", "--quiet", "--dry-run", "--allow-dirty");
  await Deno.remove(lockCopy);
}

async function checkOnCurrentDeno(): Promise<void> {
  // Bars react to real delays, such as a late report of a resize, so nothing runs beside their tests.
  const alone = "tests/cli/progress_test.ts";
  // These are about half of the work. They run beside the rest, so that they are not the last to start.
  const slow = ["tests/tool", "tests/project"];
  const ignored = ["tests/install", alone, ...slow].join(",");
  await Promise.all([
    checkSource(),
    test(["--no-check", ...slow]),
    test(["--no-check", `--ignore=${ignored}`, "tests", "examples"]),
  ]);
  await test(["--no-check", alone]);
}

async function checkOnOtherRuntimes(): Promise<void> {
  const filesIn = (path: string): string[] =>
    Deno.statSync(path).isDirectory ? list(path).flatMap(filesIn) : [path];
  const withRuntimeTests = filesIn("tests").filter((path) =>
    path.endsWith("_test.ts") && Deno.readTextFileSync(path).includes("/support/runtimes.ts")
  );
  await test(["--no-check", ...withRuntimeTests], "Node");
  await test(["--no-check", "tests/install"]);
}

await (Deno.args[0] === "runtimes" ? checkOnOtherRuntimes() : checkOnCurrentDeno());

for (const [reason, { length }] of Map.groupBy(skipReasons.sort(), (reason) => reason)) {
  console.log(`${length} skipped: ${reason}`);
}
for (const name of failures) console.log(`failed: ${name}`);
console.log(`${passed} passed, ${failures.length} failed`);
Deno.exitCode = failures.length > 0 ? 1 : 0;

// `deno task test`: every check on the current Deno, then the count of what passed and failed.
// With the argument "runtimes" it is `deno task test:runtimes`: the tests on other runtimes, and of
// each way to install.
import manifest from "../deno.json" with { type: "json" };

const list = (folder: string) =>
  Array.from(Deno.readDirSync(folder), ({ name }) => `${folder}/${name}`).sort();

const counts = { passed: 0, failed: 0 };
/** The reason for each skipped test, which tests/support/systems.ts puts in its name. */
const skipReasons: string[] = [];

/** The output is printed at the end, so that checks can run side by side. */
async function check(name: string, ...args: string[]): Promise<void> {
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
  const output = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes)).join("");
  console.log(`${output}${name} ... ${success ? "ok" : "FAILED"}`);
  counts[success ? "passed" : "failed"]++;
}

/** With `runtime`, runs only the tests that tests/support/runtimes.ts declares for it. */
async function test(args: string[], runtime?: string): Promise<void> {
  const prefix = runtime ? `${runtime}: ` : "";
  const filter = runtime ? [`--filter=/^${prefix}/`] : [];
  const report = await Deno.makeTempFile();
  // Many tests wait for a process or a timer, so one file for each core would leave cores idle.
  const jobs = Deno.env.get("DENO_JOBS") ?? String(navigator.hardwareConcurrency + 1);
  const { success } = await new Deno.Command(Deno.execPath(), {
    args: ["test", "-A", "--parallel", `--junit-path=${report}`, ...filter, ...args],
    env: { DENO_JOBS: jobs, TEST_RUNTIME: runtime ?? "Deno" },
    stdin: "null",
  }).spawn().status;
  const xml = await Deno.readTextFile(report);
  await Deno.remove(report);
  // The report lists a test that was filtered out as skipped.
  const cases = xml.split("<testcase ").filter((one) => one.startsWith(`name="${prefix}`));
  const failed = cases.filter((one) => /<(failure|error)\b/.test(one)).length;
  const skipped = cases.filter((one) => /<skipped\b/.test(one));
  counts.passed += cases.length - failed - skipped.length;
  for (const one of skipped) {
    skipReasons.push(/^name="[^"]*\((needs [^"]*)\)"/.exec(one)?.[1] ?? "no reason given");
  }
  // A run can fail before any test does, as on a type error.
  counts.failed += success ? failed : Math.max(failed, 1);
}

async function checkOnCurrentDeno(): Promise<void> {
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

  await Promise.all([
    check("format", "fmt", "--quiet", "--check"),
    check("lint", "lint", "--quiet"),
    check("types", "check", "--quiet", `--lock=${lockCopy}`, ...typed),
    check(
      "types of examples",
      "check",
      "--quiet",
      `--lock=${lockCopy}`,
      "--doc-only",
      ...documented,
    ),
    check("doc comments", "doc", "--quiet", "--lint", ...entries),
    check("publishing", "publish", "--quiet", "--dry-run", "--allow-dirty"),
    // The tool's tests are the slowest, so they must not be the last to start.
    test(["--no-check", "tests/tool"]),
    test(["--no-check", "--ignore=tests/install,tests/tool", "tests", "examples"]),
  ]);
  await Deno.remove(lockCopy);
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
console.log(`${counts.passed} passed, ${counts.failed} failed`);
Deno.exitCode = counts.failed > 0 ? 1 : 0;

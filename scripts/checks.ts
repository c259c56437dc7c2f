// `deno task test`: every check, then the count of what passed and failed.
import manifest from "../deno.json" with { type: "json" };

const entries = Object.values(manifest.exports);
const folders = manifest.publish.include.filter((path) => !/\.|LICENSE/.test(path));
const examples = ["adopt", "issues", "logs", "repo", "todo"].map((name) =>
  `examples/${name}/main.ts`
);
// The tutorial's examples are files of one project; tests/project/docs_test.ts runs them.
const pages = Array.from(Deno.readDirSync("docs"), ({ name }) => `docs/${name}`)
  .filter((path) => path.endsWith(".md") && path !== "docs/tutorial.md");

const counts = { passed: 0, failed: 0, skipped: 0 };

async function deno(...args: string[]): Promise<boolean> {
  const command = new Deno.Command(Deno.execPath(), { args, stdin: "null" });
  return (await command.spawn().status).success;
}

async function check(name: string, ...args: string[]): Promise<void> {
  const hasPassed = await deno(...args);
  console.log(`${name} ... ${hasPassed ? "ok" : "FAILED"}`);
  counts[hasPassed ? "passed" : "failed"]++;
}

async function test(...args: string[]): Promise<void> {
  const report = await Deno.makeTempFile();
  const hasPassed = await deno("test", "-A", "--parallel", `--junit-path=${report}`, ...args);
  const xml = await Deno.readTextFile(report);
  await Deno.remove(report);
  const count = (pattern: RegExp) => xml.match(pattern)?.length ?? 0;
  const [failed, skipped] = [count(/<(failure|error)\b/g), count(/<skipped\b/g)];
  counts.passed += count(/<testcase\b/g) - failed - skipped;
  counts.skipped += skipped;
  // A run can fail before any test does, as on a type error.
  counts.failed += hasPassed ? failed : Math.max(failed, 1);
}

await check("format", "fmt", "--quiet", "--check");
await check("lint", "lint", "--quiet");
await check(
  "types of the source",
  "check",
  "--quiet",
  ...entries,
  ...examples,
  "scripts/checks.ts",
  "scripts/npm_package/build.ts",
);
await check("inferred types", "check", "--quiet", "tests/types");
await check("types of released programs", "check", "--quiet", "tests/released/programs");
await check("doc comments", "doc", "--quiet", "--lint", ...entries);
await check("publishing", "publish", "--quiet", "--dry-run", "--allow-dirty");
await test("--doc", "README.md", "mod.ts", ...pages, ...folders);
await test("--no-check", "tests", "examples");

if (counts.skipped > 0) console.log(`${counts.skipped} skipped, for want of a program`);
console.log(`${counts.passed} passed, ${counts.failed} failed`);
Deno.exitCode = counts.failed > 0 ? 1 : 0;

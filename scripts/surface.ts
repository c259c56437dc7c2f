// `deno task surface`: records the public API as text, after a change that is meant. It refuses if
// a released name is gone.
import manifest from "../deno.json" with { type: "json" };

const ROOT = new URL("..", import.meta.url);

async function denoDoc(...args: string[]): Promise<string> {
  const { success, stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["doc", "--quiet", ...args],
    cwd: ROOT,
    env: { NO_COLOR: "1" },
    stderr: "inherit",
  }).output();
  if (!success) throw new Error(`"deno doc ${args.join(" ")}" failed`);
  return new TextDecoder().decode(stdout);
}

/** What `deno doc` shows of an export path, without prose and places. */
async function declarations(path: string): Promise<string[]> {
  const prose = new Set(["", "@example"]);
  JSON.parse(await denoDoc("--json", path), (key, value) => {
    if (key === "doc" && typeof value === "string") {
      value.split("\n").forEach((line) => prose.add(line.trim()));
    }
    return value;
  });
  return (await denoDoc(path)).split(/^Defined in .*\n/m).slice(1)
    .map((entry) => entry.split("\n").filter((line) => !prose.has(line.trim())).join("\n"));
}

export async function surface(): Promise<string> {
  const seen = new Set<string>();
  const parts: string[] = [];
  for (const [name, path] of Object.entries(manifest.exports).reverse()) {
    const entries = await declarations(path);
    const shown = entries.map((entry) =>
      seen.has(entry) ? `${/^[\w ]*\w/.exec(entry)![0]} (see below)` : entry
    );
    entries.forEach((entry) => seen.add(entry));
    parts.unshift([`== ${name}`, ...shown, ""].join("\n"));
  }
  return parts.join("\n");
}

if (import.meta.main) {
  const args = ["test", "-A", "--no-check", "tests/project/released_names_test.ts"];
  const { success } = await new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).spawn().status;
  if (success) {
    await Deno.writeTextFile(new URL("tests/project/api.txt", ROOT), await surface());
  } else {
    console.error("The released uses of the API that are listed above no longer compile.");
    console.error("Restore them, then run this again. api.txt was not changed.");
    Deno.exitCode = 1;
  }
}

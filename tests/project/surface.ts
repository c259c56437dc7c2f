// The public API as text. After a change that is meant, `deno task surface` records it in api.txt.
// It refuses if a released name is gone.
import manifest from "../../deno.json" with { type: "json" };
import { ok } from "../support/process.ts";
import { brokenNames, releasedNames } from "./released_names.ts";

/** What `deno doc` shows of an export path, without prose and places. */
async function declarations(path) {
  const doc = (flags) => ok(`deno doc --quiet ${flags} ${path}`, { env: { NO_COLOR: "1" } });
  const prose = new Set(["", "@example"]);
  JSON.parse(await doc("--json"), (key, value) => {
    if (key === "doc" && typeof value === "string") {
      value.split("\n").forEach((line) => prose.add(line.trim()));
    }
    return value;
  });
  return (await doc("")).split(/^Defined in .*\n/m).slice(1)
    .map((entry) => entry.split("\n").filter((line) => !prose.has(line.trim())).join("\n"));
}

export async function surface() {
  const seen = new Set();
  const parts = [];
  for (const [name, path] of Object.entries(manifest.exports).reverse()) {
    const entries = await declarations(path);
    const shown = entries.map((entry) =>
      seen.has(entry) ? `${/^[\w ]*\w/.exec(entry)[0]} (see below)` : entry
    );
    entries.forEach((entry) => seen.add(entry));
    parts.unshift([`== ${name}`, ...shown, ""].join("\n"));
  }
  return parts.join("\n");
}

if (import.meta.main) {
  const broken = await brokenNames(releasedNames());
  if (broken.length > 0) {
    console.error(`These released uses of the API no longer compile:\n  ${broken.join("\n  ")}`);
    console.error("Restore them, then run this again. api.txt was not changed.");
    Deno.exit(1);
  }
  await Deno.writeTextFile(new URL("api.txt", import.meta.url), await surface());
}

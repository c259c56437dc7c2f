// Writes so many records as NDJSON, through the framework or by hand, and then its peak memory.
import { row } from "./data.ts";
import { peakMemory } from "./peak.ts";

function* records() {
  for (let id = 0, count = Number(Deno.args[1]); id < count; id++) yield row(id);
}

if (Deno.args[0] === "standout") {
  const { App } = await import("@standout/core");
  await App.builder({ name: "app" }).command("go", records).build().run([
    "go",
    "--output",
    "ndjson",
  ]);
} else {
  let batch = "";
  const flush = () => {
    const bytes = new TextEncoder().encode(batch);
    for (let done = 0; done < bytes.length;) done += Deno.stdout.writeSync(bytes.subarray(done));
    batch = "";
  };
  for (const record of records()) {
    if ((batch += `${JSON.stringify(record)}\n`).length >= 65_536) flush();
  }
  flush();
}
console.error(String(peakMemory()));

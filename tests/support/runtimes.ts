// Some tests start a fixture on a runtime. `deno task test` uses the current Deno for that.
// `deno task test:runtimes` sets TEST_RUNTIME=Node, and runs those tests again from each file that
// imports this one.
import { bundleOf, has } from "./process.ts";

export const RUNTIME = Deno.env.get("TEST_RUNTIME") ?? "Deno";

/** Declares a test of `RUNTIME`. `deno task test:runtimes` selects it by the prefix of its name. */
export function runtimeTest(name, fn, { ignore = false } = {}) {
  Deno.test({ name: `${RUNTIME}: ${name}`, fn, ignore: ignore || !has(RUNTIME.toLowerCase()) });
}

/** The shell command that runs a fixture on `RUNTIME`. */
export async function commandToRun(fixture) {
  return `${RUNTIME === "Node" ? "node" : "deno run -qA --no-config"} ${await bundleOf(fixture)}`;
}

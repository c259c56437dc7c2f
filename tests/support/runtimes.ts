// Some tests start a fixture on a runtime. `deno task test` uses the current Deno for that.
// `deno task test:runtimes` sets TEST_RUNTIME=Node, and runs those tests again from each file that
// imports this one.
import { bundleOf } from "./process.ts";
import { testWith } from "./systems.ts";

export const RUNTIME = Deno.env.get("TEST_RUNTIME") ?? "Deno";

/** Declares a test of `RUNTIME`. `deno task test:runtimes` selects it by the prefix of its name. */
export function runtimeTest(name, fn, { needs = [] } = {}) {
  testWith(...needs, RUNTIME.toLowerCase())(`${RUNTIME}: ${name}`, fn);
}

/** The arguments that run a fixture on `RUNTIME`. */
export async function argvToRun(fixture) {
  const runtime = RUNTIME === "Node" ? ["node"] : ["deno", "run", "-qA", "--no-config"];
  return [...runtime, await bundleOf(fixture)];
}

/** The same as a line of shell. */
export async function commandToRun(fixture) {
  return (await argvToRun(fixture)).join(" ");
}

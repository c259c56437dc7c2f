import { has, HAS_PTY, ok, ROOT } from "./process.ts";

export const HAS_NODE = await has("node");
export const HAS_PTY_AND_NODE = HAS_PTY && HAS_NODE;

/** The path of a fixture as one file that Node can run. It is removed when the tests end. */
export async function bundleOf(fixture) {
  const bundle = await Deno.makeTempFile({ suffix: ".mjs" });
  addEventListener("unload", () => Deno.removeSync(bundle));
  await ok(`deno bundle -q -o ${bundle} ${fixture}`);
  return bundle;
}

/** By runtime, the command that runs a fixture, for tests that need `HAS_PTY_AND_NODE`. */
export async function commandsToRun(fixture) {
  const bundle = HAS_PTY_AND_NODE ? await bundleOf(fixture) : "";
  return { Deno: `deno run -q -A --config ${ROOT}/deno.json ${fixture}`, Node: `node ${bundle}` };
}

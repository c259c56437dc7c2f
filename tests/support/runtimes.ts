import { has, HAS_PTY, ok, ROOT } from "./process.ts";

export const HAS_PTY_AND_NODE = HAS_PTY && await has("node");

/** By runtime, the command that runs a fixture. Node gets a bundle of it. */
export async function commandsToRun(fixture) {
  const bundle = await Deno.makeTempFile({ suffix: ".mjs" });
  addEventListener("unload", () => Deno.removeSync(bundle));
  if (HAS_PTY_AND_NODE) await ok(`deno bundle -q -o ${bundle} ${fixture}`);
  return { Deno: `deno run -q -A --config ${ROOT}/deno.json ${fixture}`, Node: `node ${bundle}` };
}

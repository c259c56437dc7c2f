import { systemHost } from "../internal/host/system.ts";

/**
 * Runs code in a new Deno that starts in `directory`, and so has that project's import map. Gives
 * its stdout, or `undefined` under Node and without the permission to run it.
 */
export async function evaluateIn(directory: string, code: string): Promise<string | undefined> {
  if (!("Deno" in globalThis) || !systemHost.allowed("run", Deno.execPath())) return undefined;
  const options: Deno.CommandOptions = { args: ["eval", code], cwd: directory, stderr: "inherit" };
  const { stdout } = await new Deno.Command(Deno.execPath(), options).output();
  return new TextDecoder().decode(stdout);
}

import { StandoutError } from "../internal/error.ts";
import { systemHost } from "../internal/host/system.ts";

export interface DenoResult {
  readonly success: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a subcommand of the Deno that runs this program, and collects its uncoloured output. */
export async function runDeno(args: readonly string[], cwd: string): Promise<DenoResult> {
  if (!("Deno" in globalThis) || !systemHost.allowed("run", Deno.execPath())) {
    throw new StandoutError("file", `Cannot run "deno ${args[0]}"`, {
      hint: "Run this command under Deno, with --allow-run.",
    });
  }
  const env = { NO_COLOR: "1", FORCE_COLOR: "", RUST_BACKTRACE: "0" };
  const command = new Deno.Command(Deno.execPath(), { args: [...args], cwd, env });
  const { success, stdout, stderr } = await command.output();
  const decoder = new TextDecoder();
  return { success, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

import type { Host } from "./host.ts";
import { launchOf } from "./launch.ts";
import { attempt } from "./system_error.ts";

/**
 * Implements `Host.ask`: runs a command and returns its stdout, or `undefined` on an error or a
 * timeout. Deno uses this too, since only Node's API has a synchronous spawn with a timeout.
 */
export function askWith(
  host: Host,
  loadChildProcess: () => typeof import("node:child_process"),
  { command, timeout }: { command: readonly string[]; timeout: number },
): string | undefined {
  const launch = attempt(() => launchOf(host, command));
  // The programs that are asked are the system's own, so a batch file would be some other.
  if (!launch || launch.isQuoted) return undefined;
  const result = loadChildProcess().spawnSync(launch.program, launch.args, {
    timeout,
    killSignal: "SIGKILL",
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
  });
  return result.error || result.signal ? undefined : result.stdout;
}

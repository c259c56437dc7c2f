/**
 * Implements `Host.ask`: runs a command and returns its stdout, or `undefined` on an error or a
 * timeout. Deno uses this too, since only Node's API has a synchronous spawn with a timeout.
 */
export function askWith(
  childProcess: typeof import("node:child_process"),
  [program, ...args]: readonly string[],
  timeout: number,
): string | undefined {
  const result = childProcess.spawnSync(program, args, {
    timeout,
    killSignal: "SIGKILL",
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
  });
  return result.error || result.signal ? undefined : result.stdout;
}

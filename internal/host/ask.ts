/** `Host.ask` for both runtimes. Only Node's API can run a command synchronously with a timeout. */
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

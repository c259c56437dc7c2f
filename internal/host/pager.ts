import { splitCommand } from "./split_command.ts";
import type { Host } from "./host.ts";

/** The exit codes with which a shell says that it could not start a command. */
const NOT_EXECUTABLE = 126;
const NOT_FOUND = 127;
/** The exit code of a shell that cannot parse its line. Pagers use it too. */
const MISUSE = 2;
/** Milliseconds to wait for the shell to check a line. */
const CHECK_TIMEOUT = 1000;

/** Whether a command that ended with `code` got as far as starting a pager. */
function hasStarted(
  host: Host,
  [program, option, line]: readonly string[],
  code: number | undefined,
): boolean {
  if (code === NOT_EXECUTABLE || code === NOT_FOUND) return false;
  if (code !== MISUSE || program !== "sh" || option !== "-c") return true;
  const checkSyntax = 'sh -n -c "$1" 2>/dev/null || echo invalid';
  return !host.ask(["sh", "-c", checkSyntax, "sh", line], CHECK_TIMEOUT)?.includes("invalid");
}

/**
 * Shows `input` in the first pager that starts, trying the environment variable named by
 * `variable`, then `PAGER`, `less` and `more`. Returns false if none started, so that the caller
 * prints the text. A pager that starts and then fails counts as started, since it may have shown
 * the text.
 */
export async function page(
  host: Host,
  input: Uint8Array,
  { variable, signal }: { variable: string; signal: AbortSignal },
): Promise<boolean> {
  // The `more` of Windows does not read UTF-8.
  const defaults = host.os === "windows" ? ["less"] : ["less", "more"];
  for (const line of [host.env(variable), host.env("PAGER"), ...defaults]) {
    if (line === undefined) continue;
    const command = splitCommand(line, host.os);
    // An empty variable is the usual way to ask for no pager.
    if (command.length === 0) return false;
    if (!host.allowed("run", command[0])) continue;
    // Without permission to read LESS, pass the flags as arguments, so as not to overwrite its
    // value.
    const canReadLess = host.allowed("env", "LESS");
    if (!canReadLess && line === "less") command.push("-FRX");
    const env = canReadLess && host.env("LESS") === undefined ? { LESS: "FRX" } : undefined;
    try {
      const code = await host.spawn(command, { input, env, signal });
      if (hasStarted(host, command, code)) return true;
    } catch {
      // Not installed: try the next.
    }
  }
  return false;
}

import { commandWords } from "./command_words.ts";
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
 * Shows `input` in the first pager that starts: the one in the app's `variable`, `PAGER`, `less`,
 * `more`. Gives false if none did, so that the caller prints the text itself. A pager that
 * started and then failed may have shown the text, which must not come twice.
 */
export async function page(
  host: Host,
  input: Uint8Array,
  { variable, signal }: { variable: string; signal: AbortSignal },
): Promise<boolean> {
  for (const line of [host.env(variable), host.env("PAGER"), "less", "more"]) {
    if (line === undefined) continue;
    const command = commandWords(line, host.os);
    // An empty variable is the usual way to ask for no pager.
    if (command.length === 0) return false;
    if (!host.allowed("run", command[0])) continue;
    // Where LESS cannot be read it may still be set, and must not be overwritten.
    const knowsLess = host.allowed("env", "LESS");
    if (!knowsLess && line === "less") command.push("-FRX");
    const env = knowsLess && host.env("LESS") === undefined ? { LESS: "FRX" } : undefined;
    try {
      const code = await host.spawn(command, { input, env, signal });
      if (hasStarted(host, command, code)) return true;
    } catch {
      // Not installed: try the next.
    }
  }
  return false;
}

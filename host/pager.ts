import type { Host } from "./host.ts";

/** The exit codes with which a shell says that it could not start a command. */
const NOT_EXECUTABLE = 126;
const NOT_FOUND = 127;

/** A command line's words. One that needs more than quoting is left to the shell. */
function words(line: string): string[] {
  const hasShellSyntax = /[|&;<>$`\\~]|^\s*\w+=/.test(line);
  const isWindowsPath = /^"?[a-z]:\\/i.test(line);
  if (hasShellSyntax && !isWindowsPath) return ["sh", "-c", line];
  return (line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [])
    .map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

/**
 * Shows `input` in the first pager that runs: the one in the app's `variable`, `PAGER`, `less`,
 * `more`. Gives false if none did, so that the caller prints the text itself.
 */
export async function page(host: Host, input: Uint8Array, variable: string): Promise<boolean> {
  for (const line of [host.env(variable), host.env("PAGER"), "less", "more"]) {
    if (line === undefined) continue;
    const command = words(line);
    // An empty variable is the usual way to ask for no pager.
    if (command.length === 0) return false;
    if (!host.allowed("run", command[0])) continue;
    // Where LESS cannot be read it may still be set, and must not be overwritten.
    const knowsLess = host.allowed("env", "LESS");
    if (!knowsLess && line === "less") command.push("-FRX");
    const env = knowsLess && host.env("LESS") === undefined ? { LESS: "FRX" } : undefined;
    // Ctrl-C belongs to the pager; exiting while it runs would leave the terminal in raw mode.
    const restore = host.onInterrupt(() => {});
    try {
      const code = await host.spawn(command, { input, env });
      if (code !== NOT_EXECUTABLE && code !== NOT_FOUND) return code === 0;
    } catch {
      // Not installed: try the next.
    } finally {
      restore();
    }
  }
  return false;
}

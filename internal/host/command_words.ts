/** The words of a command line that a variable holds. One that needs more than quoting is left to the shell. */
export function commandWords(line: string, os: string): string[] {
  const hasShellSyntax = /[|&;<>$`\\~]|^\s*\w+=/.test(line);
  const isWindowsPath = os === "windows" && /^"[^"]*\\|^\S*\\/.test(line);
  if (hasShellSyntax && !isWindowsPath) return ["sh", "-c", line];
  return (line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [])
    .map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

/**
 * Splits the value of a variable such as `EDITOR` or `PAGER` into a program and its arguments:
 * `code --wait` gives `["code", "--wait"]`. A line with shell syntax other than quotes, or
 * that starts with a word of the shell such as `exec`, gives
 * `["sh", "-c", line]`.
 */
export function splitCommand(line: string, os: string): string[] {
  const hasShellSyntax = /[|&;<>$`\\]|(^|[\s=:])~|^\s*(\w+=|(exec|command|eval|[:.({])(\s|$))/
    .test(line);
  // `sh` would drop the backslashes of a Windows path.
  const hasWindowsPath = os === "windows" && line.includes("\\");
  if (hasShellSyntax && !hasWindowsPath) return ["sh", "-c", line];
  return (line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [])
    .map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

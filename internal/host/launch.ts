// Works out what to start for a command. Every program that the library runs goes through here, since
// Windows would look for it in the working directory first, and that may be a stranger's.
import type { Host } from "./host.ts";
import { attempt, systemError } from "./system_error.ts";

export interface Launch {
  readonly program: string;
  readonly args: string[];
  /** Variables that the program needs besides the usual ones. */
  readonly env?: Readonly<Record<string, string>>;
  /** Whether the arguments are already quoted for Windows, and must be passed as they are. */
  readonly isQuoted?: boolean;
}

/** What Windows can start, in the order in which it looks for them. */
const WINDOWS_EXTENSIONS = [".com", ".exe", ".bat", ".cmd"];
const BATCH_FILE = /\.(bat|cmd)$/i;
const EXECUTABLE_BITS = 0o111;

function candidatesFor(host: Host, name: string): string[] | undefined {
  const isWindows = host.os === "windows";
  const hasExtension = WINDOWS_EXTENSIONS.some((one) => name.toLowerCase().endsWith(one));
  const names = isWindows && !hasExtension ? WINDOWS_EXTENSIONS.map((one) => name + one) : [name];
  if ((isWindows ? /[\\/]/ : /\//).test(name)) return isWindows ? names : undefined;
  const path = host.env("PATH");
  if (path === undefined && (!isWindows || !host.allowed("env", "PATH"))) return undefined;
  const folders = isWindows ? (path ?? "").replaceAll('"', "").split(";") : path!.split(":");
  const separator = isWindows ? "\\" : "/";
  const inFolder = (folder: string) =>
    names.map((one) => folder + (folder.endsWith(separator) ? "" : separator) + one);
  // An empty entry would stand for the working directory.
  return folders.filter(Boolean).flatMap(inFolder);
}

/**
 * The path of a program. Throws if there is none. Without the permission to look, it gives `name`,
 * and leaves the search to Deno, which also looks on PATH alone.
 */
function findProgram(host: Host, name: string): string {
  const candidates = candidatesFor(host, name);
  if (!candidates) return name;
  for (const path of candidates) {
    if (!host.allowed("read", path)) return name;
    const info = attempt(() => host.files.stat(path));
    if (info?.kind !== "file") continue;
    if (host.os === "windows" || (info.mode ?? EXECUTABLE_BITS) & EXECUTABLE_BITS) return path;
  }
  throw systemError("ENOENT");
}

/** An argument in quotes, in a form that both cmd.exe and the program behind it read as one text. */
export function quoteForWindows(text: string): string {
  return `"${text.replace(/\\+(?="|$)/g, "$&$&").replaceAll('"', '""')}"`;
}

/**
 * Only cmd.exe runs a batch file, and no quotes keep it from expanding a `%NAME%` in its command line.
 * But it expands only once, so each word that is not plain is passed in a variable.
 */
function throughCmd(host: Host, words: readonly string[]): Launch {
  // This keeps the batch file, too, from running what is in the working directory.
  const env: Record<string, string> = { NoDefaultCurrentDirectoryInExePath: "1" };
  const line = words.map((word, index) => {
    if (/^[\w+-]+$/.test(word)) return word;
    env[`STANDOUT_WORD_${index}`] = quoteForWindows(word);
    return `%STANDOUT_WORD_${index}%`;
  });
  const program = findProgram(host, host.env("ComSpec") || "cmd.exe");
  return {
    program,
    args: ["/d", "/v:off", "/s", "/c", `"${line.join(" ")}"`],
    env,
    isQuoted: true,
  };
}

/** Throws an error with the code ENOENT if the program is not installed. */
export function launchOf(host: Host, [name, ...args]: readonly string[]): Launch {
  const program = findProgram(host, name);
  const isBatch = host.os === "windows" && BATCH_FILE.test(program);
  return isBatch ? throughCmd(host, [program, ...args]) : { program, args };
}

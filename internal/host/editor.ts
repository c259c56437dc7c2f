import { StandoutError } from "../error.ts";
import { quote } from "../inert.ts";
import { toBytes } from "./bytes.ts";
import { splitCommand } from "./split_command.ts";
import type { Host } from "./host.ts";
import { launchOf } from "./launch.ts";
import { joinPath } from "./path.ts";
import { permissionHint } from "./permission.ts";
import { OWNER_ONLY, temporaryFolder } from "./scratch_file.ts";
import { attempt, onFile } from "./system_error.ts";

/** The editor command from `VISUAL` or `EDITOR`; `undefined` if neither is set. */
export function editorLine(host: Host): string | undefined {
  return host.env("VISUAL")?.trim() || host.env("EDITOR")?.trim() || undefined;
}

/** The command that opens `path`. The path is always an argument of its own, never shell code. */
export function editorCommand(host: Host, line: string, path: string): string[] {
  const argv = splitCommand(line, host.os);
  // With our stdout piped, the editor draws on stderr, so that its screen stays out of the data.
  const redirect = host.isTerminal("stdout") || host.os === "windows" ? "" : " >&2";
  const needsShell = argv[0] === "sh" && argv[2] === line;
  const command = needsShell || redirect ? ["sh", "-c", `${line} "$@"${redirect}`, "sh"] : argv;
  // A batch file is run by cmd.exe.
  const launch = attempt(() => launchOf(host, command));
  const needed = launch?.isQuoted ? "cmd" : command[0];
  if (host.allowed("run", needed)) return [...command, path];
  throw new StandoutError("option", `No permission to run the editor ${quote(line)}`, {
    hint: permissionHint(`--allow-run=${needed} or --allow-run`),
  });
}

/** A path for a new temporary file. The extension lets an editor highlight Markdown. */
export function draftPath(host: Host, name: string): string {
  const folder = temporaryFolder(host);
  if (folder === undefined) {
    throw new StandoutError("file", "Cannot find the temporary folder, to keep a draft in", {
      hint: host.allowed("env", "TEMP") ? "Set TEMP." : permissionHint("--allow-env=TEMP"),
    });
  }
  const unique = Math.random().toString(36).slice(2);
  const path = joinPath(folder, `${name.replace(/[^\w-]+/g, "-")}-${unique}.md`);
  if (host.allowed("write", path) && host.allowed("read", path)) return path;
  throw new StandoutError("file", `No permission to keep a draft in ${quote(folder)}`, {
    hint: permissionHint(`--allow-read=${folder} and --allow-write=${folder}`),
  });
}

/** Creates a file that only its owner can read. */
export function writeDraft(host: Host, path: string, text: string): void {
  onFile("write", path, () => {
    const file = host.files.open(path, { create: "new", mode: OWNER_ONLY });
    try {
      file.write(toBytes(text));
    } finally {
      file.close();
    }
  });
}

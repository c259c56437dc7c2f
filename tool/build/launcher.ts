// What makes a bundle a command: scripts for sh and cmd.exe that start Deno, or a package for npm.
import type { AppFacts } from "../../cli/inspection.ts";
import { CliError } from "../../cli/mod.ts";
import { quoteForWindows } from "../../internal/host/launch.ts";
import { basename, joinPath } from "../../internal/host/path.ts";
import { systemHost } from "../../internal/host/system.ts";
import { quote } from "../../internal/inert.ts";
import { createFile, readSource } from "../files.ts";
import { withFirstLines } from "./bundle.ts";

const EXECUTABLE = 0o777;
const OLDEST_NODE = "20.19";

function shellWord(word: string): string {
  return /^[\w=,./:-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

// A project that happens to be around the user, or around the folder, must not affect the app.
// Without --quiet, Deno remarks at every start on a program that may be run but is not installed.
const OWN_FLAGS = "--quiet --no-config --no-lock --no-npm";

export interface DenoEntryParts {
  readonly name: string;
  /** The path of the bundle. */
  readonly main: string;
  readonly flags: readonly string[];
}

/** Splits a flag at each `~` that stands for the home folder of whoever runs the app. */
function splitAtHome(flag: string): string[] {
  return /^--allow-(read|write|run|ffi)=/.test(flag)
    ? flag.split(/(?<=[=,])~(?=[\\/,]|$)/)
    : [flag];
}

function shellScript({ name, main, flags }: DenoEntryParts): string {
  const flagWord = (flag: string) =>
    splitAtHome(flag).map((part) => part && shellWord(part)).join('"$HOME"');
  const words = [OWN_FLAGS, ...flags.map(flagWord)].join(" ");
  return `#!/bin/sh
# Follow links to this script, since the bundle is beside the real one.
self=$0
case $self in */*) ;; *) self=./$self ;; esac
while [ -L "$self" ]; do
  link=$(readlink -- "$self")
  case $link in /*) self=$link ;; *) self=\${self%/*}/$link ;; esac
done
# Deno would read ".." as text, which is wrong after a link to a folder.
root=$(CDPATH= cd -P -- "\${self%/*}/.." && pwd -P) || exit
# Some programs, such as MCP clients, start this script with a short PATH.
for deno in deno "\${DENO_INSTALL:-$HOME/.deno}/bin/deno" "$HOME/.deno/bin/deno"; do
  if command -v "$deno" >/dev/null 2>&1; then
    exec "$deno" run ${words} "$root"/lib/${shellWord(basename(main))} "$@"
  fi
done
echo "${name} needs Deno, which is not on PATH or in ~/.deno/bin. Install it from https://deno.com" >&2
exit 127
`;
}

/** It never runs `deno` by its bare name, since cmd.exe would look in the working directory first. */
function batchScript({ name, main, flags }: DenoEntryParts): string {
  const literal = (text: string) => text.replaceAll("%", "%%");
  const flagWord = (flag: string) =>
    quoteForWindows(splitAtHome(flag).map(literal).join("%USERPROFILE%"));
  const words = [OWN_FLAGS, ...flags.map(flagWord)].join(" ");
  const bundle = literal(`..\\lib\\${basename(main)}`);
  return String.raw`@echo off
setlocal DisableDelayedExpansion
set "STANDOUT_DENO="
for %%I in (deno.exe) do set "STANDOUT_DENO=%%~$PATH:I"
rem npm installs Deno as deno.cmd.
if not defined STANDOUT_DENO for %%I in (deno.cmd) do set "STANDOUT_DENO=%%~$PATH:I"
if not defined STANDOUT_DENO if defined DENO_INSTALL set "STANDOUT_DENO=%DENO_INSTALL%\bin\deno.exe"
if not exist "%STANDOUT_DENO%" set "STANDOUT_DENO=%USERPROFILE%\.deno\bin\deno.exe"
if not exist "%STANDOUT_DENO%" goto missing
"%STANDOUT_DENO%" run ${words} "%~dp0${bundle}" %*
exit /b %ERRORLEVEL%

:missing
echo ${name} needs Deno, which is not on PATH or in ~\.deno\bin. Install it from https://deno.com>&2
exit /b 127
`.replaceAll("\n", "\r\n");
}

/**
 * Writes the scripts that start the bundle under Deno. Returns the path in the folder of the one for
 * this system.
 */
export function writeDenoEntry(
  folder: string,
  parts: DenoEntryParts,
  warn: (message: string) => void,
): string {
  const entry = `bin/${parts.name}`;
  const batch = batchScript(parts);
  if (/[^\p{ASCII}]/u.test(batch)) {
    warn(
      `${entry}.cmd may fail on Windows, which reads it in a local code page. ` +
        "Keep the module's name and the permissions to ASCII.",
    );
  }
  createFile(joinPath(folder, entry), shellScript(parts), EXECUTABLE);
  createFile(joinPath(folder, `${entry}.cmd`), batch);
  return systemHost.os === "windows" ? `${entry}.cmd` : entry;
}

function npmVersion(version = "0.0.0"): string {
  if (/^\d+\.\d+\.\d+(-[\da-z.-]+)?(\+[\da-z.-]+)?$/i.test(version)) return version;
  throw new CliError(`npm does not accept the app's version, ${quote(version)}`, {
    hint: 'Give it three numbers, as in "1.2.0".',
  });
}

export interface NodePackageParts {
  readonly app: AppFacts;
  /** The absolute path of the bundle. */
  readonly main: string;
  /** The path of the man page in the folder. */
  readonly manPage: string;
  /** The major version of Node that the app needs, if that is later than the library needs. */
  readonly nodeVersion: number | undefined;
}

/** Makes the folder an npm package, and returns the path of its executable in the folder. */
export function writeNodePackage(
  folder: string,
  { app, main, manPage, nodeVersion }: NodePackageParts,
): string {
  const entry = `lib/${basename(main)}`;
  const manifest = {
    name: app.executable.toLowerCase(),
    version: npmVersion(app.version),
    description: app.about?.split("\n")[0],
    type: "module",
    bin: { [app.executable]: entry },
    man: [manPage],
    files: ["lib", "share", "LICENSES.txt"],
    engines: { node: `>=${nodeVersion ?? OLDEST_NODE}` },
  };
  createFile(joinPath(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  // Node 20 has no `import.meta.main`.
  const code = withFirstLines(readSource(main), [
    "#!/usr/bin/env node",
    "import.meta.main ??= true;",
  ]);
  systemHost.files.remove(main);
  createFile(main, code, EXECUTABLE);
  return entry;
}

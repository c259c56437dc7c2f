// What makes a bundle a command: a shell script for Deno, or a package for npm.
import { CliError } from "../../cli/mod.ts";
import type { BuildRecord } from "../../cli/program/build_record.ts";
import type { Description } from "../../cli/run/describe.ts";
import { BUILD_KEY } from "../../internal/built.ts";
import { basename, dirname, joinPath } from "../../internal/host/path.ts";
import { systemHost } from "../../internal/host/system.ts";
import { quote } from "../../internal/inert.ts";
import { createFile, readScript, writeText } from "../files.ts";

const EXECUTABLE = 0o777;

/** The record gets a module that `main` imports first, since another import may be what calls `.build()`. */
export function writeRecord(main: string, record: BuildRecord): void {
  const file = "standout-record.js";
  const code = `globalThis[Symbol.for("${BUILD_KEY}")] = ${JSON.stringify(record)};\n`;
  createFile(joinPath(dirname(main), file), code);
  writeText(main, `import "./${file}";\n${readScript(main)}`);
}

function shellWord(word: string): string {
  return /^[\w=,./:-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** A path that starts with `~` is to be in the home folder of whoever runs the app. */
function permissionWord(flag: string): string {
  if (!/^--allow-(read|write|run|ffi)=/.test(flag)) return shellWord(flag);
  const parts = flag.split(/(?<=[=,])~(?=[/,]|$)/);
  return parts.map((part) => part && shellWord(part)).join('"$HOME"');
}

/** Writes the script that starts the bundle under Deno, and returns its path in the folder. */
export function writeDenoEntry(
  folder: string,
  { name, main, permissions }: { name: string; main: string; permissions: readonly string[] },
): string {
  // A project that happens to be around the user, or around the folder, must not affect the app.
  // Without --quiet, Deno remarks at every start on a program that may be run but is not installed.
  const flags = ["--quiet --no-config --no-lock --no-npm", ...permissions.map(permissionWord)]
    .join(" ");
  const script = `#!/bin/sh
# Follow links to this script, since the bundle is beside the real one.
self=$0
case $self in */*) ;; *) self=./$self ;; esac
while [ -L "$self" ]; do
  link=$(readlink -- "$self")
  case $link in /*) self=$link ;; *) self=\${self%/*}/$link ;; esac
done
# Deno would read ".." as text, which is wrong after a link to a folder.
root=$(CDPATH= cd -P -- "\${self%/*}/.." && pwd -P) || exit
exec deno run ${flags} "$root"/lib/${shellWord(basename(main))} "$@"
`;
  const entry = `bin/${name}`;
  createFile(joinPath(folder, entry), script, EXECUTABLE);
  return entry;
}

function npmVersion(version = "0.0.0"): string {
  if (/^\d+\.\d+\.\d+(-[\da-z.-]+)?(\+[\da-z.-]+)?$/i.test(version)) return version;
  throw new CliError(`npm does not accept the app's version, ${quote(version)}`, {
    hint: 'Give it three numbers, as in "1.2.0".',
  });
}

/** Makes the folder an npm package, and returns the path of its executable in the folder. */
export function writeNodePackage(
  folder: string,
  { app, main, manPage }: { app: Description; main: string; manPage: string },
): string {
  const entry = `lib/${basename(main)}`;
  const manifest = {
    name: app.name.toLowerCase(),
    version: npmVersion(app.version),
    description: app.about?.split("\n")[0],
    type: "module",
    bin: { [app.name]: entry },
    man: [manPage],
    files: ["lib", "share", "LICENSES.txt"],
    engines: { node: ">=20.19" },
  };
  createFile(joinPath(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  // Node 20 has no `import.meta.main`.
  const code = `#!/usr/bin/env node\nimport.meta.main ??= true;\n${readScript(main)}`;
  systemHost.files.remove(main);
  createFile(main, code, EXECUTABLE);
  return entry;
}

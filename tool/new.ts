import { arg, CliError, command, type Mountable } from "../cli/mod.ts";
import { readText } from "../internal/files/text_file.ts";
import {
  basename,
  dirname,
  joinPath,
  normalizePath,
  relativePath,
  toPath,
} from "../internal/host/path.ts";
import { requirePermission } from "../internal/host/permission.ts";
import { systemHost } from "../internal/host/system.ts";
import { quote } from "../internal/inert.ts";
import { DEFAULT_LIMITS } from "../internal/limits.ts";
import { listNames } from "../internal/suggest.ts";
import { createFile, realPath, stat } from "./files.ts";
import { starter } from "./starter.ts";

function isLibrary(directory: string): boolean {
  const manifest = joinPath(directory, "deno.json");
  return stat(manifest)?.kind === "file" &&
    /"name":\s*"@standout\/core"/.test(readText(systemHost, manifest, DEFAULT_LIMITS));
}

/**
 * The local copy of the library that the project will use: the one that `--link` names, or else the
 * one that this tool runs from. There is none if the tool runs from a registry.
 */
function libraryPath(link: string | undefined): string | undefined {
  if (link === undefined) {
    const own = toPath(new URL("..", import.meta.url));
    const isLocal = own !== undefined && systemHost.allowed("read", own) && isLibrary(own);
    return isLocal ? realPath(own) : undefined;
  }
  if (isLibrary(link)) return realPath(link);
  throw new CliError(`${quote(link)} is not a copy of the library`, {
    hint: "Give the folder that holds its deno.json.",
  });
}

/** Deno does not apply the imports of a linked package that is on another drive. */
function refuseOtherDrive(library: string, project: string): void {
  if (relativePath(project, library) !== undefined) return;
  throw new CliError(`The project cannot link to ${quote(library)}, which is on another drive`, {
    hint: "Nothing was written. Start the project on that drive, or copy the library to this one.",
  });
}

/** Whether something is at the path, even a broken link, or a file is where its folder must go. */
function isBlocked(path: string): boolean {
  return stat(path) !== undefined || systemHost.files.readLink(path) !== undefined ||
    stat(dirname(path))?.kind === "file";
}

export const create: Mountable = command({
  name: "new",
  about: "Start a project",
  args: {
    name: arg.string({
      positional: true,
      required: true,
      help: "Its folder, whose name the app takes",
    }),
    link: arg.string({ valueName: "path", help: "A local copy of the library to use" }),
  },
  inlineTemplate:
    `[success]Created[/success] {{ directory }} [muted]({{ files | plural: "file" }})[/muted]

  [code]cd {{ directory }}[/code]
  [code]deno task dev hello[/code]
  [code]deno task test[/code]`,
  handler({ name: directory, link }) {
    const name = basename(stat(directory) ? realPath(directory) : directory);
    if (!/^\w[\w.-]*$/.test(name)) {
      throw new CliError(`${quote(name)} will not do as the name of a program`, {
        hint: "Use letters, digits, dots, dashes and underscores.",
      });
    }
    const library = libraryPath(link);
    if (library) refuseOtherDrive(library, normalizePath(realPath("."), directory));
    const contents = starter(name, library);
    // An existing deno.jsonc counts too, since a new deno.json would be used in its place.
    const taken = [...Object.keys(contents), "deno.jsonc"]
      .filter((file) => isBlocked(joinPath(directory, file)));
    if (taken.length > 0) {
      throw new CliError(`${quote(directory)} is in the way of ${listNames(taken)}`, {
        hint: "Nothing was written. Choose another name.",
      });
    }
    requirePermission(systemHost, "write", directory);
    for (const [file, text] of Object.entries(contents)) {
      createFile(joinPath(directory, file), text);
    }
    return { directory, library, files: Object.keys(contents) };
  },
});

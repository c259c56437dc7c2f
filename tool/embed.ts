import { arg, CliError, command, flag, type Mountable } from "../cli/mod.ts";
import { printingOnce, type Warn } from "../internal/error.ts";
import { isUtf8, sniffUtf16 } from "../internal/files/encoding.ts";
import { ALL_EXTENSIONS } from "../internal/files/registry.ts";
import { readText } from "../internal/files/text_file.ts";
import { walk } from "../internal/files/walk.ts";
import { basename, dirname, joinPath, relativePath, toSlashes } from "../internal/host/path.ts";
import { systemHost } from "../internal/host/system.ts";
import { quote } from "../internal/inert.ts";
import { resolveLimits } from "../internal/limits.ts";
import { JINJA_EXTENSIONS, jinjaFileWarning } from "../render/check_template.ts";
import { EMBED_HEADER, embedModule } from "./embed_module.ts";
import { realPath, stat, writeText } from "./files.ts";

/** The app that uses the module applies its own limit. */
const NO_LIMIT = resolveLimits({ fileSize: Infinity });

/** A text import reads UTF-8 only, and would garble anything else. */
function isImportable(path: string): boolean {
  const bytes = systemHost.files.read(path);
  return isUtf8(bytes) && !sniffUtf16(bytes);
}

/** "templates/" gives "templates.ts". For "." and "..", the name comes from the real path. */
function defaultModulePath(directory: string): string {
  const hasNoName = /^\.*$/.test(basename(directory));
  return `${hasNoName ? realPath(directory) : toSlashes(directory).replace(/\/+$/, "")}.ts`;
}

/** The files of a directory that count, and the source of the module that holds them. */
export function embedDirectory(
  directory: string,
  { module, inline, warn }: { module: string; inline: boolean; warn: Warn },
): { files: string[]; source: string } {
  const root = realPath(directory);
  const files = walk(systemHost, root, ALL_EXTENSIONS);
  const relative = relativePath(realPath(dirname(module)), root);
  if (relative === undefined && !inline) {
    throw new CliError(`${quote(module)} cannot import from ${quote(root)}, on another drive`, {
      hint: "Put the module on that drive, or give --inline.",
    });
  }
  const source = embedModule(
    relative ?? root,
    files.map((name) => {
      const path = joinPath(root, name);
      const text = readText(systemHost, path, NO_LIMIT, warn);
      return inline || !isImportable(path) ? { name, text } : { name };
    }),
    { isTyped: !/\.m?js$/.test(module) },
  );
  return { files, source };
}

export const embed: Mountable = command({
  name: "embed",
  about: "Write a module that holds a directory's templates, stylesheets or topics",
  args: {
    dir: arg.string({ positional: true, required: true, help: "The directory" }),
    out: arg.string({ short: "o", valueName: "file", help: "The module; by default <dir>.ts" }),
    inline: flag({ help: "Write string literals, not text imports, as JSR needs" }),
    check: flag({ help: "Write nothing, and fail if the module is stale" }),
  },
  examples: ["standout embed templates", "standout embed styles --inline --check"],
  inlineTemplate:
    `{% if written %}[success]Wrote[/success] {{ module }}{% else %}{{ module }} is current{% endif %} [muted]({{ files | plural: "file" }})[/muted]`,
  handler({ dir, out, inline, check }, ctx) {
    if (stat(dir)?.kind !== "directory") throw new CliError(`${quote(dir)} is not a directory`);
    const module = out ?? defaultModulePath(dir);
    const warn = printingOnce(ctx.warn);
    const { files, source } = embedDirectory(dir, { module, inline, warn });
    for (const file of walk(systemHost, dir, JINJA_EXTENSIONS)) warn(jinjaFileWarning(file));
    const existing = stat(module) ? readText(systemHost, module, NO_LIMIT) : undefined;
    if (existing === source) return { module, files, written: false };
    if (check) {
      throw new CliError(`${quote(module)} is ${existing === undefined ? "missing" : "stale"}`, {
        hint: "Run the same command without --check.",
      });
    }
    if (existing && !existing.startsWith(EMBED_HEADER)) {
      throw new CliError(`${quote(module)} exists, and this command did not write it`, {
        hint: "Choose another file with --out.",
      });
    }
    writeText(module, source);
    return { module, files, written: true };
  },
});

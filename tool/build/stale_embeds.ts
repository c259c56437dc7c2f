import { CliError } from "../../cli/mod.ts";
import { dirname, isAbsolute, joinPath } from "../../internal/host/path.ts";
import { quote } from "../../internal/inert.ts";
import { embedDirectory } from "../embed.ts";
import { EMBED_HEADER } from "../embed_module.ts";
import { readSource, realPath, shortenPath, stat } from "../files.ts";
import type { BundledFile } from "./bundle.ts";

/** The directory that a module was made from. Only a text import in it says so for certain. */
function directoryOf(module: string, source: string): string {
  const [, variable, specifier] = /^import (file\d+) from (".*") with /m.exec(source) ?? [];
  const name = variable && new RegExp(`^  (".*"): ${variable},$`, "m").exec(source)?.[1];
  if (!name) return module.replace(/\.m?[jt]s$/, "");
  const file = decodeURIComponent(JSON.parse(specifier));
  return joinPath(dirname(module), file.slice(0, -JSON.parse(name).length));
}

/** Throws if one of a bundle's sources is a module that `standout embed` would now write anew. */
export function refuseStaleEmbeds(
  files: readonly BundledFile[],
  warn: (message: string) => void,
): void {
  const stale: string[] = [];
  const commands: string[] = [];
  for (const { location: module, text } of files) {
    if (!isAbsolute(module) || !text.includes(EMBED_HEADER) || !stat(module)) continue;
    const source = readSource(module).replaceAll("\r\n", "\n");
    if (!source.startsWith(EMBED_HEADER)) continue;
    const directory = directoryOf(module, source);
    if (stat(directory)?.kind !== "directory") {
      warn(
        `Cannot tell whether ${
          quote(shortenPath(module))
        } is stale, since no folder has its name. ` +
          'Run "standout embed --check" for it.',
      );
      continue;
    }
    // The check of the app has already met any warnings about the files.
    const isCurrent = [true, false].some((inline) =>
      embedDirectory(directory, { module, inline, warn: () => {} }).source === source
    );
    if (isCurrent) continue;
    const inline = /^import /m.test(source) || !/^ {2}"/m.test(source) ? "" : " --inline";
    stale.push(quote(shortenPath(module)));
    commands.push(
      `standout embed ${shortenPath(realPath(directory))} --out ${shortenPath(module)}${inline}`,
    );
  }
  if (stale.length === 0) return;
  throw new CliError(`${stale.join(", ")} ${stale.length === 1 ? "is" : "are"} stale`, {
    hint: `Run: ${commands.join(" && ")}`,
  });
}

// Warnings about what may go wrong when a built app runs. They come from a search of the source's
// text, so none is certain, and none stops the build.
import type { AppFacts } from "../../cli/inspection.ts";
import { toSlashes } from "../../internal/host/path.ts";
import { listNames } from "../../internal/suggest.ts";
import { shortenPath } from "../files.ts";
import type { BundledFile } from "./bundle.ts";
import { grantedValues } from "./deno_flags.ts";
import { type BundledPackage, LIBRARY_NAME } from "./packages.ts";

const SCRIPT = /\.[cm]?[jt]sx?$/;
const COMMENT_LINE = /^\s*(\/\/|\/?\*)/;

/** The first argument of a call, if it is one string without `${…}`. */
const PLAIN_STRING = /\s*(?:"[^"]*"|'[^']*'|`[^`$]*`)\s*[,)]/.source;
/** What follows the name of a method: `)`, `file: string` or `file) {`. */
const PARAMETERS = /\)|\s*\w+\??:|[\w\s,]*\)\s*\{/.source;
const COMPUTED_IMPORT = new RegExp(
  `(?<![\\w.#$"'])import\\((?!${PLAIN_STRING}|${PARAMETERS})`,
  "g",
);

/** A match of a pattern in a source file. */
interface Use {
  /** `file:line`, after the package's name unless the file is the app's own. */
  readonly place: string;
  readonly code: string;
  readonly line: string;
  readonly file: BundledFile;
}

/** What a bundle cannot hold, with the end of the warning. The first that fits a line is given. */
const NOT_BUNDLED: readonly { pattern: RegExp; name?: string; effect: string }[] = [
  {
    pattern: /\bnew (?:Shared)?Worker(?=\()/g,
    effect: "The worker's module is not bundled, so the built app will not find it.",
  },
  {
    pattern: COMPUTED_IMPORT,
    name: "import() with a computed name",
    effect: "Only a module that is named by a plain string is bundled.",
  },
  {
    pattern: /\bimport\.meta\.(?:url|dirname|filename|resolve)\b|(?<![\w.$])__(?:dir|file)name\b/g,
    effect:
      "In the built app that means the bundle, and the files beside the source are not there.",
  },
];

/** What needs a later Node than the library does. Syntax fails at once, in any file that has it. */
const NEWER_NODE: readonly { pattern: RegExp; version: number; isSyntax?: true }[] = [
  {
    pattern: /(?<=(?:^|[;{(])\s*(?:await )?)using(?= [\w$]+\s*(?:=|:.*=|of\b))/gm,
    version: 24,
    isSyntax: true,
  },
  { pattern: /\b(?:Object|Map)\.groupBy\b/g, version: 21 },
  { pattern: /\b(?:Promise\.withResolvers|Array\.fromAsync|Iterator\.from)\b/g, version: 22 },
  { pattern: /\bPromise\.try\b/g, version: 23 },
  { pattern: /\b(?:RegExp\.escape|Error\.isError|(?:Async)?DisposableStack)\b/g, version: 24 },
];

const DENO_GLOBAL = /(?<![\w.$])Deno\.\w+/g;

/** The matches in a package's scripts, but for those on a line that starts as a comment. */
function search({ origin, isApp, files }: BundledPackage, pattern: RegExp): Use[] {
  return files.filter(({ location }) => SCRIPT.test(location)).flatMap((file) => {
    const { location, text } = file;
    const name = !isApp && origin?.kind === "local"
      ? `${origin.title}, ${location.slice(origin.folder.length + 1)}`
      : shortenPath(location);
    return Array.from(text.matchAll(pattern), ({ 0: code, index }) => {
      const number = text.slice(0, index).split("\n").length;
      return { place: `${name}:${number}`, code, line: text.split("\n")[number - 1], file };
    }).filter(({ line }) => !COMMENT_LINE.test(line));
  });
}

/** Each place in the app's own files, and only the first in a package. */
function worthNaming(uses: readonly Use[], { isApp }: BundledPackage): readonly Use[] {
  return isApp ? uses : uses.slice(0, 1);
}

/**
 * Whether a line only serves `reloadFrom`, which a built app ignores. It may do so through a name
 * that it declares, as in `const here = (path) => new URL(path, import.meta.url)`.
 */
function isForReloading({ line, file }: Use): boolean {
  if (line.includes("reloadFrom")) return true;
  const name = /^\s*(?:const|let) (\w+)/.exec(line)?.[1];
  if (name === undefined) return false;
  const mentions = file.text.split("\n").filter((other) =>
    other !== line && !COMMENT_LINE.test(other) && new RegExp(`\\b${name}\\b`).test(other)
  );
  return mentions.length > 0 && mentions.every((other) => other.includes("reloadFrom"));
}

/** Whether the entry asks if it is the main module. The bundle then gets the same answer. */
function isMainGuard({ line, file }: Use, entry: string): boolean {
  return toSlashes(file.location) === toSlashes(entry) &&
    /\bDeno\.mainModule\b|\bargv\[1\]/.test(line);
}

function withoutLibrary(packages: readonly BundledPackage[]): BundledPackage[] {
  return packages.filter(({ origin, isApp }) => isApp || origin?.name !== LIBRARY_NAME);
}

/** Names the code that relies on files which the bundle does not hold. */
export function bundlingWarnings(packages: readonly BundledPackage[], entry: string): string[] {
  const byPlace = new Map<string, string>();
  for (const one of withoutLibrary(packages)) {
    for (const { pattern, name, effect } of NOT_BUNDLED) {
      const uses = search(one, pattern)
        .filter((use) => !isForReloading(use) && !isMainGuard(use, entry));
      for (const { place, code } of worthNaming(uses, one)) {
        if (!byPlace.has(place)) byPlace.set(place, `${place} uses ${name ?? code}. ${effect}`);
      }
    }
  }
  return [...byPlace.values()];
}

/**
 * Names the code that fails under the oldest Node that the library supports. `version` is the major
 * version of Node that the code needs, if that is a later one.
 */
export function nodeWarnings(
  packages: readonly BundledPackage[],
): { warnings: string[]; version: number | undefined } {
  const warnings: string[] = [];
  const versions: number[] = [];
  for (const one of withoutLibrary(packages)) {
    // A package from npm looks before it uses Deno's global or a new function.
    const isFromNpm = !one.isApp && one.origin?.kind === "local" && one.origin.isForNode;
    const denoUses = isFromNpm ? [] : search(one, DENO_GLOBAL);
    const firstInEachFile = denoUses.filter((use, i) => use.file !== denoUses[i - 1]?.file);
    for (const { place, code } of worthNaming(firstInEachFile, one)) {
      warnings.push(
        `${place} uses ${code}, which Node does not have. A "node:" module works under both.`,
      );
    }
    for (const { pattern, version, isSyntax } of NEWER_NODE) {
      const [use] = isFromNpm && !isSyntax ? [] : search(one, pattern);
      if (!use) continue;
      warnings.push(`${use.place} has "${use.code}", so the app needs Node ${version} or later.`);
      versions.push(version);
    }
  }
  return { warnings, version: versions.length > 0 ? Math.max(...versions) : undefined };
}

/** Says which config files an app with these permission flags would skip. */
export function configWarnings({ config }: AppFacts, permissions: readonly string[]): string[] {
  if (!config) return [];
  const readable = grantedValues(permissions, "read");
  if (readable?.length === 0) {
    return ["The app has config files, but may not read them. Add --allow read --allow env."];
  }
  const warnings: string[] = [];
  const variables = grantedValues(permissions, "env");
  const isGranted = (name: string) =>
    !variables ||
    variables.some((one) => one.endsWith("*") ? name.startsWith(one.slice(0, -1)) : one === name);
  const denied = config.variables.filter((name) => !isGranted(name));
  if (denied.length > 0) {
    warnings.push(
      `The app needs ${listNames(denied)} to find its user's config file, and would skip it. ` +
        "Add --allow env.",
    );
  }
  const { userFolder } = config;
  const covers = (path: string) =>
    `${userFolder}/`.startsWith(path.replace(/\/*$/, "/")) || path === "/" ||
    path.startsWith(`${userFolder}/`);
  if (userFolder && readable && !readable.some(covers)) {
    warnings.push(
      `The app may not read ${userFolder}, and would skip its user's config file. Add --allow read.`,
    );
  }
  return warnings;
}

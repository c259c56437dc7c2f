import { dirname, isAbsolute, joinPath, toSlashes } from "../host/path.ts";
import { systemHost } from "../host/system.ts";
import { attempt } from "../host/system_error.ts";
import { readSource, stat } from "./files.ts";

const LICENSE_FILE = /^(licen[cs]e|copying|notice)(?!.*\.([cm]?[jt]s|json)$)/i;
const RULE = "=".repeat(80);

interface Package {
  /** Its name and version. */
  readonly title: string;
  /** Its folder, or the address of a remote one. */
  readonly root: string;
  /** The name of its licence, as its manifest gives it. */
  readonly license?: string;
}

/** The package that a folder is, or is in. A manifest without a name only sets the module type. */
function packageAround(folder: string): Package | undefined {
  for (const file of ["package.json", "deno.json", "jsr.json"]) {
    const { name, version, license } = attempt(() =>
      JSON.parse(readSource(joinPath(folder, file)))
    ) ?? {};
    if (typeof name !== "string" || typeof version !== "string") continue;
    const title = `${name} ${version}`;
    return { title, root: folder, license: typeof license === "string" ? license : undefined };
  }
  const parent = dirname(folder);
  return parent === folder ? undefined : packageAround(parent);
}

function packageOf(source: string): Package | undefined {
  const url = /https?:\/\/.*/.exec(source)?.[0];
  if (url === undefined) return isAbsolute(source) ? packageAround(dirname(source)) : undefined;
  const jsr = /^https:\/\/jsr\.io\/(@[^/]+\/[^/]+)\/([^/]+)/.exec(url);
  if (jsr) return { title: `${jsr[1]} ${jsr[2]}`, root: `https://jsr.io/${jsr[1]}@${jsr[2]}` };
  const { origin } = new URL(url);
  return { title: `Modules from ${origin}`, root: origin };
}

function licenseTexts({ root }: Package): string[] {
  if (!isAbsolute(root)) return [];
  return systemHost.files.list(root).filter((name) => LICENSE_FILE.test(name)).sort()
    .map((name) => joinPath(root, name))
    .filter((path) => stat(path)?.kind === "file")
    .map((path) => readSource(path).trim());
}

/** One text with the licence files of the packages that have code in the bundle of `entry`. */
export function collectLicenses(
  sources: readonly string[],
  entry: string,
  warn: (message: string) => void,
): string {
  const packages = new Map(
    sources.flatMap((source) => packageOf(source) ?? []).map((one) => [one.title, one]),
  );
  const sections = [...packages.keys()].sort().flatMap((title) => {
    const one = packages.get(title)!;
    const texts = licenseTexts(one);
    if (texts.length === 0) {
      const isTheApp = toSlashes(entry).startsWith(toSlashes(joinPath(one.root, "")));
      if (isTheApp) return [];
      warn(`Found no licence file for ${title}. Ship its licence yourself.`);
      texts.push(isAbsolute(one.root) ? "The package has no licence file." : `See ${one.root}`);
    }
    const heading = one.license ? `${title} (${one.license})` : title;
    return [`${RULE}\n${heading}\n${RULE}`, ...texts];
  });
  return `${["This program holds code from these packages.", ...sections].join("\n\n")}\n`;
}

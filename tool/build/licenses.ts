import { dirname, isAbsolute, joinPath, toSlashes } from "../../internal/host/path.ts";
import { systemHost } from "../../internal/host/system.ts";
import { attempt } from "../../internal/host/system_error.ts";
import { readSource, stat } from "../files.ts";
import { isLicenseFile } from "./license_notices.ts";
import { type RemoteLicense, remoteLicenses } from "./remote_licenses.ts";

const RULE = "=".repeat(80);

interface Package {
  /** Its name and version. */
  readonly title: string;
  /** Its folder. */
  readonly root: string;
  /** The name of its licence, as its manifest gives it. */
  readonly license?: string;
}

/** A package's part of the text. */
interface Section {
  readonly heading: string;
  readonly texts: readonly string[];
}

type Warn = (message: string) => void;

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

function licenseTexts({ root }: Package): string[] {
  return systemHost.files.list(root).filter(isLicenseFile).sort()
    .map((name) => joinPath(root, name))
    .filter((path) => stat(path)?.kind === "file")
    .map((path) => readSource(path).trim());
}

function localSections(paths: readonly string[], entry: string, warn: Warn): Section[] {
  const packages = new Map(
    paths.flatMap((path) => packageAround(dirname(path)) ?? []).map((one) => [one.title, one]),
  );
  return [...packages.values()].flatMap((one) => {
    const texts = licenseTexts(one);
    if (texts.length === 0) {
      const isTheApp = toSlashes(entry).startsWith(toSlashes(joinPath(one.root, "")));
      if (isTheApp) return [];
      warn(`Found no licence file for ${one.title}. Ship its licence yourself.`);
      texts.push("The package has no licence file.");
    }
    return { heading: one.license ? `${one.title} (${one.license})` : one.title, texts };
  });
}

function remoteSection({ title, addresses, notices }: RemoteLicense, warn: Warn): Section {
  warn(`Found no licence file for ${title}. Ship its licence yourself: see ${addresses[0]}`);
  const texts = [addresses.map((address) => `See ${address}`).join("\n")];
  if (notices.length > 0) texts.push("Its modules carry these notices:", ...notices);
  return { heading: title, texts };
}

/** One text with the licences of the packages that have code in the bundle of `entry`. */
export async function collectLicenses(
  sources: readonly string[],
  entry: string,
  warn: Warn,
): Promise<string> {
  const urls = sources.flatMap((source) => /https?:\/\/.*/.exec(source)?.[0] ?? []);
  const remote = await remoteLicenses(urls, dirname(entry));
  const sections = [
    ...localSections(sources.filter((source) => isAbsolute(source)), entry, warn),
    ...remote.map((one) => remoteSection(one, warn)),
  ].sort((a, b) => a.heading < b.heading ? -1 : 1);
  const parts = sections.flatMap((
    { heading, texts },
  ) => [`${RULE}\n${heading}\n${RULE}`, ...texts]);
  return `${["This program holds code from these packages.", ...parts].join("\n\n")}\n`;
}

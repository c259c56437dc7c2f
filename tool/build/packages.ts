// Sorts the files of a bundle into the packages that they come from.
import { groupBy } from "../../internal/group_by.ts";
import { dirname, isAbsolute, joinPath, toSlashes } from "../../internal/host/path.ts";
import { systemHost } from "../../internal/host/system.ts";
import { attempt } from "../../internal/host/system_error.ts";
import { readSource } from "../files.ts";
import type { BundledFile } from "./bundle.ts";

export const LIBRARY_NAME = "@standout/core";

/** Captures the name and the version, in what follows the registry's address. */
const JSR_PATH = /^(@[^/]+\/[^/]+)\/(\d[^/]*)\//;
/** The same for a path such as /x/oak@v12.6.1/mod.ts or /@scope/name@1.0.0, as CDNs have them. */
const VERSIONED_PATH = /\/((?:@[^/@]+\/)?[^/@]+)@([^/]+)/;

/** A package in a folder: from npm, linked, or the app's own project. */
export interface LocalPackage {
  readonly kind: "local";
  readonly name: string;
  /** Its name and version. */
  readonly title: string;
  readonly folder: string;
  /** Whether a package.json describes it, rather than a deno.json. */
  readonly isForNode: boolean;
  /** The name of its licence, as its manifest gives it. */
  readonly license?: string;
}

/** A package from JSR, or modules that are imported by their URLs. */
export interface RemotePackage {
  readonly kind: "remote";
  readonly name?: string;
  readonly title: string;
  /** Where a person can look it up. Unknown if the URLs of its modules name no version. */
  readonly page?: string;
  /** For JSR: the URL of its files, without a slash at the end. */
  readonly jsrRoot?: string;
}

export interface BundledPackage {
  /** `undefined` for the local files that belong to no package with a name and a version. */
  readonly origin: LocalPackage | RemotePackage | undefined;
  /** Whether these are the app's own files. */
  readonly isApp: boolean;
  readonly files: readonly BundledFile[];
}

/** The package that a folder is, or is in. A manifest without a name only sets the module type. */
function localPackage(folder: string): LocalPackage | undefined {
  for (const file of ["deno.json", "jsr.json", "package.json"]) {
    const manifest = attempt(() => JSON.parse(readSource(joinPath(folder, file))));
    const { name, version, license } = manifest ?? {};
    if (typeof name !== "string" || typeof version !== "string") continue;
    return {
      kind: "local",
      name,
      title: `${name} ${version}`,
      folder,
      isForNode: file === "package.json",
      license: typeof license === "string" ? license : undefined,
    };
  }
  const parent = dirname(folder);
  return parent === folder ? undefined : localPackage(parent);
}

function remotePackage(url: string): RemotePackage {
  const registry = (systemHost.env("JSR_URL") || "https://jsr.io").replace(/\/*$/, "/");
  const jsr = url.startsWith(registry) && JSR_PATH.exec(url.slice(registry.length));
  if (jsr) {
    const [, name, version] = jsr;
    return {
      kind: "remote",
      name,
      title: `${name} ${version}`,
      page: `${registry}${name}@${version}`,
      jsrRoot: `${registry}${name}/${version}`,
    };
  }
  const { origin, host, pathname } = new URL(url);
  const versioned = VERSIONED_PATH.exec(pathname);
  if (!versioned) return { kind: "remote", title: `Modules from ${origin}` };
  const [match, name, version] = versioned;
  const root = pathname.slice(0, versioned.index) + match;
  return { kind: "remote", name, title: `${name} ${version} from ${host}`, page: origin + root };
}

function isInside(path: string, folder: string): boolean {
  return toSlashes(path).startsWith(toSlashes(joinPath(folder, "")));
}

function classify(file: BundledFile, entry: string): Omit<BundledPackage, "files"> {
  if (/^https?:/.test(file.location)) return { origin: remotePackage(file.location), isApp: false };
  const origin = isAbsolute(file.location) ? localPackage(dirname(file.location)) : undefined;
  if (!origin) return { origin, isApp: true };
  // The library's examples lie inside its package. There, only the entry's folder is the app.
  const isApp = isInside(entry, origin.folder) &&
    (origin.name !== LIBRARY_NAME || isInside(file.location, dirname(entry)));
  return { origin, isApp };
}

/** `entry` is the absolute path of the module that the bundle was made from. */
export function bundledPackages(files: readonly BundledFile[], entry: string): BundledPackage[] {
  const classified = files.map((file) => ({ file, ...classify(file, entry) }));
  const groups = groupBy(classified, ({ origin, isApp }) => `${isApp} ${origin?.title}`);
  return Array.from(groups.values(), (group) => ({
    origin: group[0].origin,
    isApp: group[0].isApp,
    files: group.map(({ file }) => file),
  }));
}

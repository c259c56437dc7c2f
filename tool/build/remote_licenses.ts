// Deno downloads only the modules that are imported and, for JSR, the list of a package's files.
// So a remote package's licence file is not on hand, but its address and the modules' notices are.

import { groupBy } from "../../internal/group_by.ts";
import { systemHost } from "../../internal/host/system.ts";
import { attempt } from "../../internal/host/system_error.ts";
import { isLicenseFile, licenseNotices } from "./license_notices.ts";
import { readCached } from "./module_cache.ts";

/** Captures the name and the version, in what follows the registry's address. */
const JSR_PATH = /^(@[^/]+\/[^/]+)\/(\d[^/]*)\//;
/** The same for a path such as /x/oak@v12.6.1/mod.ts or /@scope/name@1.0.0, as CDNs have them. */
const VERSIONED_PATH = /\/((?:@[^/@]+\/)?[^/@]+)@([^/]+)/;

interface RemotePackage {
  readonly title: string;
  /** Where a person can look it up. Unknown if the addresses of its modules name no version. */
  readonly page?: string;
  /** For JSR: the address of its files, without a slash at the end. */
  readonly jsrRoot?: string;
}

/** What is known of the licence of a package from JSR or a URL. */
export interface RemoteLicense {
  readonly title: string;
  /** The addresses of its licence files, or else of the best place to look. */
  readonly addresses: readonly string[];
  readonly notices: readonly string[];
}

function packageOf(url: string): RemotePackage {
  const registry = (systemHost.env("JSR_URL") || "https://jsr.io").replace(/\/*$/, "/");
  const jsr = url.startsWith(registry) && JSR_PATH.exec(url.slice(registry.length));
  if (jsr) {
    const [, name, version] = jsr;
    return {
      title: `${name} ${version}`,
      page: `${registry}${name}@${version}`,
      jsrRoot: `${registry}${name}/${version}`,
    };
  }
  const { origin, host, pathname } = new URL(url);
  const versioned = VERSIONED_PATH.exec(pathname);
  if (!versioned) return { title: `Modules from ${origin}` };
  const [match, name, version] = versioned;
  const root = pathname.slice(0, versioned.index) + match;
  return { title: `${name} ${version} from ${host}`, page: origin + root };
}

function metadataUrl(jsrRoot: string): string {
  return `${jsrRoot}_meta.json`;
}

/** The addresses of the licence files that JSR's metadata lists at the top of a package. */
function licenseUrls({ jsrRoot }: RemotePackage, cached: ReadonlyMap<string, string>): string[] {
  const metadata = jsrRoot && cached.get(metadataUrl(jsrRoot));
  const paths = metadata ? attempt(() => Object.keys(JSON.parse(metadata).manifest)) : undefined;
  return (paths ?? []).filter((path) => path.lastIndexOf("/") === 0 && isLicenseFile(path.slice(1)))
    .sort().map((path) => jsrRoot + path);
}

/** One entry for each package that these modules belong to. `cwd` is in the app's project. */
export async function remoteLicenses(
  urls: readonly string[],
  cwd: string,
): Promise<RemoteLicense[]> {
  const groups = groupBy(urls, (url) => packageOf(url).title).values();
  const packages = Array.from(groups, (modules) => ({ ...packageOf(modules[0]), modules }));
  const metadata = packages.flatMap(({ jsrRoot }) => jsrRoot ? metadataUrl(jsrRoot) : []);
  const cached = await readCached([...urls, ...metadata], cwd);
  return packages.map((one) => {
    const { title, page, modules } = one;
    const listed = licenseUrls(one, cached);
    const otherwise = page ? [page] : modules;
    return {
      title,
      addresses: listed.length > 0 ? listed : otherwise,
      notices: licenseNotices(modules.flatMap((url) => cached.get(url) ?? [])),
    };
  });
}

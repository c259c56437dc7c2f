// Writes the text of LICENSES.txt. A package in a folder has its licence files on hand. Of a remote
// package, Deno downloads only the modules and, for JSR, the list of its files. So that gets the
// address of its licence file, and the notices at the head of its modules.
import { joinPath } from "../../internal/host/path.ts";
import { systemHost } from "../../internal/host/system.ts";
import { attempt } from "../../internal/host/system_error.ts";
import { readSource, stat } from "../files.ts";
import type { Project } from "../project.ts";
import { askSubprocess, subprocessUrl } from "../run_deno.ts";
import type { CachedTexts } from "../subprocess/read_cached.ts";
import type { BundledFile } from "./bundle.ts";
import { OWN_LICENSE } from "./own_license.ts";
import {
  type BundledPackage,
  LIBRARY_NAME,
  type LocalPackage,
  type RemotePackage,
} from "./packages.ts";

const RULE = "=".repeat(80);
const LICENSE_FILE = /^(licen[cs]e|copying|notice)(?!.*\.([cm]?[jt]s|json)$)/i;
/** A block comment, or line comments with no empty line between them. */
const LEADING_COMMENT = /\s*(\/\*.*?\*\/|\/\/[^\n]*(?:\n[ \t]*\/\/[^\n]*)*)/gsy;
const MENTIONS_LICENSE = /copyright|©|licen[cs]e/i;

/** A package's part of the text. */
interface LicenseSection {
  readonly heading: string;
  readonly texts: readonly string[];
  /** Set if the text lacks the package's licence. */
  readonly warning?: string;
}

export interface LicenseOptions {
  readonly project: Project;
  readonly signal: AbortSignal;
  readonly warn: (message: string) => void;
}

function withoutCommentMarks(comment: string): string {
  const text = comment.startsWith("//")
    ? comment.replace(/^[ \t]*\/\/+ ?/gm, "")
    : comment.replace(/^\/\*[*!]?|\*\/$/g, "").replace(/^[ \t]*\* ?/gm, "");
  return text.replace(/[ \t]+$/gm, "").trim();
}

function noticesOf(module: string): string[] {
  const code = module.replaceAll("\r\n", "\n").replace(/^#!.*/, "");
  return Array.from(code.matchAll(LEADING_COMMENT), ([, comment]) => withoutCommentMarks(comment))
    .filter((comment) => MENTIONS_LICENSE.test(comment));
}

/** The comments about copyright and licences that come before the code of these modules, once each. */
export function licenseNotices(modules: readonly string[]): string[] {
  const notices = [...new Set(modules.flatMap(noticesOf))];
  return notices.filter((one) => !notices.some((other) => other !== one && other.includes(one)));
}

function localSection({ title, folder, license }: LocalPackage): LicenseSection {
  const heading = license ? `${title} (${license})` : title;
  const texts = systemHost.files.list(folder).filter((name) => LICENSE_FILE.test(name)).sort()
    .map((name) => joinPath(folder, name))
    .filter((path) => stat(path)?.kind === "file")
    .map((path) => readSource(path).trim());
  if (texts.length > 0) return { heading, texts };
  const warning = `Found no licence file for ${title}. Ship its licence yourself.`;
  return { heading, texts: ["The package has no licence file."], warning };
}

/** The URLs of the licence files that JSR's metadata lists at the top of a package. */
async function listedLicenses(
  jsrRoot: string,
  { project, signal }: LicenseOptions,
): Promise<string[]> {
  const url = `${jsrRoot}_meta.json`;
  const code = `import ${JSON.stringify(subprocessUrl("read_cached"))};`;
  const { answer } = await askSubprocess<CachedTexts>([url], {
    args: ["eval", "--quiet", "--no-lock", code],
    cwd: project.folder,
    seconds: 30,
    signal,
    stderr: "null",
  });
  const paths = attempt(() => Object.keys(JSON.parse(answer![url]).manifest)) ?? [];
  return paths.filter((path) => path.lastIndexOf("/") === 0 && LICENSE_FILE.test(path.slice(1)))
    .sort().map((path) => jsrRoot + path);
}

async function remoteSection(
  { name, title, page, jsrRoot }: RemotePackage,
  files: readonly BundledFile[],
  options: LicenseOptions,
): Promise<LicenseSection> {
  if (name === LIBRARY_NAME) return { heading: `${title} (MIT)`, texts: [OWN_LICENSE] };
  const listed = jsrRoot ? await listedLicenses(jsrRoot, options) : [];
  const otherwise = page ? [page] : files.map(({ location }) => location);
  const addresses = listed.length > 0 ? listed : otherwise;
  const notices = licenseNotices(files.map(({ text }) => text));
  return {
    heading: title,
    texts: [
      addresses.map((address) => `See ${address}`).join("\n"),
      ...(notices.length > 0 ? ["Its modules carry these notices:", ...notices] : []),
    ],
    warning: `Found no licence file for ${title}. Ship its licence yourself: see ${addresses[0]}`,
  };
}

/** One text with the licences of the packages that have code in a bundle. */
export async function collectLicenses(
  packages: readonly BundledPackage[],
  options: LicenseOptions,
): Promise<string> {
  const sections = new Map<string, LicenseSection>();
  for (const { origin, isApp, files } of packages) {
    if (!origin) continue;
    const section = origin.kind === "local"
      ? localSection(origin)
      : await remoteSection(origin, files, options);
    // The app itself need not have a licence.
    if (!(isApp && section.warning)) sections.set(section.heading, section);
  }
  const parts = ["This program holds code from these packages."];
  for (const heading of [...sections.keys()].sort()) {
    const { texts, warning } = sections.get(heading)!;
    if (warning) options.warn(warning);
    parts.push(`${RULE}\n${heading}\n${RULE}`, ...texts);
  }
  return `${parts.join("\n\n")}\n`;
}

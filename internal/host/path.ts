// A few path functions, since importing node:path slows start-up. Windows accepts "/" too.
import { systemHost } from "./system.ts";

function isWindows(): boolean {
  return systemHost.os === "windows";
}

/** The path with "/" for every separator. Outside Windows a backslash is part of a name. */
export function toSlashes(path: string): string {
  return isWindows() ? path.replaceAll("\\", "/") : path;
}

/** The path of a string or `file:` URL; `undefined` for any other URL. */
export function toPath(location: string | URL): string | undefined {
  if (typeof location === "string" && !/^(file|https?):/.test(location)) return location;
  const url = new URL(location);
  if (url.protocol !== "file:") return undefined;
  // A "%" that starts no escape would make decoding throw.
  const path = decodeURIComponent(url.pathname.replace(/%(?![\da-f]{2})/gi, "%25"));
  // A host names a Windows share, and "/C:/x" is the Windows path "C:/x".
  return url.host ? `//${url.host}${path}` : path.replace(/^\/([a-z]:)/i, "$1");
}

export function isAbsolute(path: string): boolean {
  return isWindows() ? /^([a-z]:)?[\\/]/i.test(path) : path.startsWith("/");
}

/** Resolves `path` against `directory`. Keeps "..", since it may follow a symbolic link. */
export function resolvePath(directory: string, path: string): string {
  const namesDrive = isWindows() && /^[a-z]:/i.test(path);
  return isAbsolute(path) || namesDrive ? path : joinPath(directory, path);
}

/** On Windows, the drive, or the server and share of "//server/share". Otherwise "". */
export function rootOf(path: string): string {
  return isWindows() ? /^([a-z]:|\/\/[^/]+\/[^/]+)?/i.exec(path)![0] : "";
}

/** Resolves `path` against an absolute `directory`, and removes "." and "..". */
export function normalizePath(directory: string, path: string): string {
  const whole = toSlashes(resolvePath(directory, path));
  const root = rootOf(whole);
  const names: string[] = [];
  for (const name of segments(whole.slice(root.length))) {
    if (name === "..") names.pop();
    else if (name !== ".") names.push(name);
  }
  return `${root}/${names.join("/")}`;
}

/** The path with the system's own separator throughout. */
export function toNative(path: string): string {
  return isWindows() ? path.replaceAll("/", "\\") : path;
}

/** If `directory` has a Windows separator, so has the whole result. */
export function joinPath(directory: string, name: string): string {
  const joined = toSlashes(directory).endsWith("/") ? directory + name : `${directory}/${name}`;
  return directory.includes("\\") ? toNative(joined) : joined;
}

export function dirname(path: string): string {
  const slash = toSlashes(path).lastIndexOf("/");
  if (slash < 0) return ".";
  // Nothing is above the share of "//server/share".
  if (isWindows() && /^\/\/[^/]+\/[^/]+\/?$/.test(toSlashes(path))) return path;
  const isInRoot = slash === 0 || isWindows() && /^[a-z]:$/i.test(path.slice(0, slash));
  return path.slice(0, isInRoot ? slash + 1 : slash);
}

/** The `file:` URL of an absolute path. */
export function toUrl(path: string): URL {
  const escaped = toSlashes(path).replace(/[%#?\\\t\n\r ]/g, encodeURIComponent);
  return new URL(`file://${escaped.startsWith("/") ? "" : "/"}${escaped}`);
}

/**
 * The relative path from one absolute directory to an absolute path, starting with "./" or "../".
 * `undefined` if they are on different drives.
 */
export function relativePath(from: string, to: string): string | undefined {
  const [fromRoot, toRoot] = [from, to].map((path) => rootOf(toSlashes(path)));
  if (fromRoot.toLowerCase() !== toRoot.toLowerCase()) return undefined;
  const fromParts = segments(from.slice(fromRoot.length));
  const toParts = segments(to.slice(toRoot.length));
  let shared = 0;
  while (shared < fromParts.length && fromParts[shared] === toParts[shared]) shared++;
  const up = "../".repeat(fromParts.length - shared);
  return (up || "./") + toParts.slice(shared).join("/");
}

function segments(path: string): string[] {
  return toSlashes(path).split("/").filter((segment) => segment !== "");
}

export function basename(path: string): string {
  return segments(path).at(-1) ?? "";
}

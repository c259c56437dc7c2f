// Just enough of paths to spare start-up the 15 ms of node:path. Windows accepts "/" too.

/** The path of a string or `file:` URL; `undefined` for any other URL. */
export function toPath(location: string | URL): string | undefined {
  if (typeof location === "string" && !/^(file|https?):/.test(location)) return location;
  const url = new URL(location);
  if (url.protocol !== "file:") return undefined;
  const path = decodeURIComponent(url.pathname.replace(/%(?![\da-f]{2})/gi, "%25"));
  return url.host ? `//${url.host}${path}` : path.replace(/^\/([a-z]:)/i, "$1");
}

export function isAbsolute(path: string): boolean {
  return /^([a-z]:)?[\\/]/i.test(path);
}

export function joinPath(directory: string, name: string): string {
  return /[\\/]$/.test(directory) ? directory + name : `${directory}/${name}`;
}

export function dirname(path: string): string {
  const slash = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\"));
  return slash < 0 ? "." : path.slice(0, slash || 1);
}

/** The `file:` URL of an absolute path. */
export function toUrl(path: string): URL {
  const escaped = path.replace(/[%#?\t\n\r ]/g, encodeURIComponent);
  return new URL(`file://${path.startsWith("/") ? "" : "/"}${escaped}`);
}

/** The way from one absolute directory to an absolute path, starting with "./" or "../". */
export function relativePath(from: string, to: string): string {
  const [a, b] = [from, to].map((path) => path.split(/[\\/]/).filter(Boolean));
  let shared = 0;
  while (shared < a.length && a[shared] === b[shared]) shared++;
  return ("../".repeat(a.length - shared) || "./") + b.slice(shared).join("/");
}

export function basename(path: string): string {
  return path.split(/[\\/]/).findLast(Boolean) ?? "";
}

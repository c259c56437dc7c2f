import { isBuilt } from "../built.ts";
import { StandoutError, type Warn } from "../error.ts";
import type { Host } from "../host/host.ts";
import { isAbsolute, joinPath, toPath } from "../host/path.ts";
import { attempt } from "../host/system_error.ts";
import { quote } from "../inert.ts";
import type { AllLimits } from "../limits.ts";
import { statFile } from "./stat.ts";
import { embeddedText, readText } from "./text_file.ts";
import { splitExtension, walk } from "./walk.ts";

/** Texts by name. A name may carry its extension: `list` or `list.liquid`. */
export type EmbeddedFiles = Readonly<Record<string, string>>;

/** Options for a set of embedded texts. */
export interface EmbedOptions {
  /**
   * The directory that the texts came from. If it is readable, its files override them, except in a
   * built app.
   */
  readonly reloadFrom?: string | URL;
}

/** Options for a directory of files. */
export interface DirectoryOptions {
  /** Skip the directory if it is missing or unreadable. */
  readonly optional?: boolean;
}

/** The extensions of each kind of file, highest priority first. */
export const EXTENSIONS = {
  template: [".liquid", ".txt"],
  stylesheet: [".css", ".yaml", ".yml"],
  topic: [".md", ".txt"],
} as const;

export const ALL_EXTENSIONS: readonly string[] = Object.values(EXTENSIONS).flat();

/** One template, stylesheet or topic. */
export interface Resource {
  readonly name: string;
  /** The path or name to show in messages. */
  readonly file: string;
  readonly extension: string | undefined;
  readonly onDisk: boolean;
  read(warn?: Warn): string;
}

export type Resources = ReadonlyMap<string, Resource>;

interface Origin {
  readonly embedded?: EmbeddedFiles;
  readonly directory?: string | URL;
  readonly optional: boolean;
}

/** Two resources of one name clash unless one is a file that overrides embedded text. */
function isClash(a: Resource, b: Resource): boolean {
  if (a.onDisk !== b.onDisk) return false;
  const isSameFile = a.onDisk && a.file === b.file;
  return !isSameFile;
}

/** Where an app's templates, stylesheets or topics come from. */
export class FileRegistry {
  readonly #kind: keyof typeof EXTENSIONS;
  readonly #inline = new Map<string, string>();
  readonly #origins: Origin[] = [];

  constructor(kind: keyof typeof EXTENSIONS) {
    this.#kind = kind;
  }

  addInline(name: string, text: string): void {
    this.#inline.set(name, text);
  }

  addEmbedded(embedded: EmbeddedFiles, { reloadFrom }: EmbedOptions = {}): void {
    // A built app runs without its sources, so a directory at that path would be an unrelated one.
    this.#origins.push({ embedded, directory: isBuilt() ? undefined : reloadFrom, optional: true });
  }

  addDirectory(directory: string | URL, { optional = false }: DirectoryOptions = {}): void {
    this.#origins.push({ directory, optional });
  }

  /** Lists the resources, unread. Inline text overrides files, which override embedded text. */
  open(host: Host, limits: AllLimits): Resources {
    const found = new Map<string, Resource>();
    const embedded = this.#origins.flatMap((origin) => this.#embeddedResources(origin, limits));
    const onDisk = this.#origins.flatMap((origin) => this.#diskResources(origin, host, limits));
    for (const resource of [...embedded, ...onDisk]) {
      const other = found.get(resource.name);
      if (other && isClash(other, resource)) throw this.#clashError(other, resource);
      found.set(resource.name, resource);
    }
    for (const [name, text] of this.#inline) {
      const read = (warn?: Warn) => embeddedText(text, name, limits, warn);
      found.set(name, { name, file: name, extension: undefined, onDisk: false, read });
    }
    return found;
  }

  /** The paths of the files in the directories that have one of these other extensions. */
  filesWith(host: Host, extensions: readonly string[]): string[] {
    return this.#origins.flatMap((origin) => this.#root(host, origin) ?? [])
      .flatMap((root) => walk(host, root, extensions).map((file) => joinPath(root, file)));
  }

  #embeddedResources(origin: Origin, limits: AllLimits): Resource[] {
    const embedded = origin.embedded ?? {};
    const files = Object.keys(embedded).filter((file) => !this.#isOtherKind(file));
    return this.#onePerName(files, (file) => ({
      file,
      onDisk: false,
      read: (warn) => embeddedText(embedded[file], file, limits, warn),
    }));
  }

  #diskResources(origin: Origin, host: Host, limits: AllLimits): Resource[] {
    const root = this.#root(host, origin);
    if (root === undefined) return [];
    return this.#onePerName(walk(host, root, EXTENSIONS[this.#kind]), (relative) => {
      const file = joinPath(root, relative);
      return { file, onDisk: true, read: (warn) => readText(host, file, limits, warn) };
    });
  }

  /**
   * Whether the extension belongs only to another kind of resource. One embedded directory may mix
   * templates, stylesheets and topics.
   */
  #isOtherKind(file: string): boolean {
    const has = (extensions: readonly string[]) => splitExtension(file, extensions).rank >= 0;
    return has(ALL_EXTENSIONS) && !has(EXTENSIONS[this.#kind]);
  }

  #clashError(a: Resource, b: Resource): StandoutError {
    const where = a.onDisk ? `is both "${a.file}" and "${b.file}"` : "is embedded twice";
    return new StandoutError("setup", `The ${this.#kind} ${quote(a.name)} ${where}`, {
      hint: "Rename or remove one of them.",
    });
  }

  /** For each name, the file with the extension of highest priority. */
  #onePerName(
    files: readonly string[],
    describe: (file: string) => Omit<Resource, "name" | "extension">,
  ): Resource[] {
    const best = new Map<string, { file: string; extension: string | undefined; rank: number }>();
    for (const file of files) {
      const { name, extension, rank } = splitExtension(file, EXTENSIONS[this.#kind]);
      if (rank < (best.get(name)?.rank ?? Infinity)) best.set(name, { file, extension, rank });
    }
    return [...best].map(([name, { file, extension }]) => ({ name, extension, ...describe(file) }));
  }

  /** The path of the directory; `undefined` if there is none, or an optional one is unusable. */
  #root(host: Host, { directory, optional }: Origin): string | undefined {
    if (directory === undefined) return undefined;
    const path = toPath(directory);
    if (optional) {
      const usable = path !== undefined && host.allowed("read", path) &&
        attempt(() => host.files.stat(path))?.kind === "directory";
      return usable ? path : undefined;
    }
    const exists = path !== undefined && statFile(host, path)?.kind === "directory";
    // A built app runs from anywhere, so it cannot depend on a relative path.
    if (exists && (!isBuilt() || isAbsolute(path))) return path;
    const shown = quote(String(path ?? directory));
    if (isBuilt()) {
      const summary = `The ${this.#kind} directory ${shown} is not part of the built app`;
      throw new StandoutError("file", summary, {
        hint:
          'Embed it with "standout embed". If it is to be the user\'s own, pass { optional: true }.',
      });
    }
    throw new StandoutError("file", `The ${this.#kind} directory ${shown} does not exist`, {
      hint: "Check the path, or pass { optional: true } to do without it.",
    });
  }
}

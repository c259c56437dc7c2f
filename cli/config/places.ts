// Where config files are looked for, and what is there. No file is opened here.

import type { Host } from "../../internal/host/host.ts";
import { dirname, isAbsolute, joinPath } from "../../internal/host/path.ts";
import { permissionHint } from "../../internal/host/permission.ts";
import { attempt } from "../../internal/host/system_error.ts";
import { quote } from "../../internal/inert.ts";
import type { ConfigOptions } from "../define/config.ts";

const EXTENSIONS = ["toml", "yaml", "yml", "json", "jsonc"];

const ROOT_USER = 0;
/** The bit of a mode that lets every user write. A sticky folder such as /tmp has it too. */
const WRITABLE_BY_ALL = 0o002;

/** One place that was looked at. */
export interface SearchedPlace {
  /** `"file"` is the one that `--config` names. */
  readonly source: "file" | "project" | "user";
  /** The path, with `{toml,yaml,…}` for the extension where any will do. */
  readonly pattern: string;
  /** The matching paths that exist. */
  readonly found: readonly string[];
  /** The matching paths that are not read: broken links, and files that another user put there. */
  readonly skipped: readonly string[];
  /** Whether Deno or the operating system denied access to one of the paths. */
  readonly isDenied: boolean;
}

/** Searches every location for config files, without causing a Deno permission prompt. */
export class ConfigSearch {
  /** From the highest layer to the lowest. */
  readonly places: SearchedPlace[] = [];
  /** The environment variables that Deno gave no permission to read. */
  readonly deniedVariables = new Set<string>();
  /** Whether the search lacked Deno's read permission for some path. */
  needsRead = false;
  /** One for each file that is skipped, or is read although it may be another user's. */
  readonly warnings: string[] = [];
  readonly #host: Host;

  /** `named` is the value of `--config`. */
  constructor(host: Host, appName: string, options: ConfigOptions, named: string | undefined) {
    this.#host = host;
    const { projectFile = `.${appName}`, userFolder = appName, userFolderEnv } = options;
    if (named !== undefined) this.places.push(this.#look("file", named, [named]));
    if (projectFile) this.#lookUpward(projectFile);
    const folder = userFolder &&
      ((userFolderEnv && this.#env(userFolderEnv)) || this.#userFolder(userFolder));
    if (folder) this.#lookInUserFolder(folder);
  }

  #env(name: string): string | undefined {
    if (!this.#host.allowed("env", name)) this.deniedVariables.add(name);
    return this.#host.env(name) || undefined;
  }

  #mayRead(path: string): boolean {
    const isAllowed = this.#host.allowed("read", path);
    this.needsRead ||= !isAllowed;
    return isAllowed;
  }

  /** For a path that leads to nothing. Warns if it is a link, and says whether it is. */
  #warnIfLink(path: string): boolean {
    if (this.#host.files.readLink(path) === undefined) return false;
    this.warnings.push(
      `Skipped the config at ${quote(path)}: it is a link whose target is missing or out of ` +
        "reach. Mend the link or remove it.",
    );
    return true;
  }

  #look(source: SearchedPlace["source"], pattern: string, paths: readonly string[]): SearchedPlace {
    const found: string[] = [];
    const skipped: string[] = [];
    let isDenied = false;
    for (const path of paths) {
      if (!this.#mayRead(path)) {
        isDenied = true;
        continue;
      }
      try {
        if (this.#host.files.stat(path)) found.push(path);
      } catch {
        // Skip a folder that this user may not read, such as another user's home.
        isDenied = true;
      }
      if (!found.includes(path) && this.#warnIfLink(path)) skipped.push(path);
    }
    return { source, pattern, found, skipped, isDenied };
  }

  #lookForAnyFormat(source: SearchedPlace["source"], stem: string): SearchedPlace {
    const paths = EXTENSIONS.map((extension) => `${stem}.${extension}`);
    return this.#look(source, `${stem}.{${EXTENSIONS.join(",")}}`, paths);
  }

  #lookUpward(name: string): void {
    // The working directory may also have been deleted.
    const start = this.#mayRead(".") && attempt(() => this.#host.files.workingDirectory()) || ".";
    for (let folder = start;; folder = dirname(folder)) {
      const place = this.#lookForAnyFormat("project", joinPath(folder, name));
      const found = place.found.filter((path) => this.#checkOwner(path, folder, folder !== start));
      const foreign = place.found.filter((path) => !found.includes(path));
      this.places.push({ ...place, found, skipped: [...place.skipped, ...foreign] });
      if (found.length > 0 || dirname(folder) === folder) return;
    }
  }

  /** `undefined` if the folder's mode cannot be learned. */
  #isWritableByAll(folder: string): boolean | undefined {
    if (!this.#host.allowed("read", folder)) return undefined;
    const mode = attempt(() => this.#host.files.stat(folder)?.mode);
    return mode === undefined ? undefined : (mode & WRITABLE_BY_ALL) !== 0;
  }

  /**
   * Whether a project file is to be read. Anyone can put one in /tmp, where it would apply to
   * everyone who works in a folder below. `isAbove` is false for the working directory itself.
   */
  #checkOwner(path: string, folder: string, isAbove: boolean): boolean {
    const host = this.#host;
    // On Windows, modes and owners say nothing of who may write.
    const isShared = host.os !== "windows" && this.#isWritableByAll(folder);
    if (isShared === false) return true;
    const user = host.userId();
    // Whoever made a link chose what it leads to.
    const owners = [attempt(() => host.files.stat(path)?.owner), host.files.linkOwner(path)];
    const others = owners.filter((id) => id === undefined || (id !== ROOT_USER && id !== user));
    if (others.length === 0) return true;

    const file = `The config file ${quote(path)}`;
    if (user === undefined || others.every((id) => id === undefined)) {
      if (!isShared || !isAbove) return true;
      const hint = user === undefined ? ` ${permissionHint("--allow-sys=uid")}` : "";
      this.warnings.push(
        `${file} is read, but anyone may write to its folder, and its owner cannot be checked.${hint}`,
      );
      return true;
    }
    if (isShared && isAbove) {
      this.warnings.push(
        `${file} is skipped: it belongs to another user, and anyone may write to its folder.`,
      );
      return false;
    }
    const may = isShared ? "may" : "might be able to";
    this.warnings.push(
      `${file} is read, but it belongs to another user, and anyone ${may} write to its folder.`,
    );
    return true;
  }

  #lookInUserFolder(folder: string): void {
    const place = this.#lookForAnyFormat("user", joinPath(folder, "config"));
    this.places.push(place);
    if (place.found.length > 0) return;
    // Tools that manage dotfiles often link the app's folder, or the whole config folder.
    for (const path of [folder, dirname(folder)]) {
      if (!this.#host.allowed("read", path) || attempt(() => this.#host.files.stat(path))) return;
      this.#warnIfLink(path);
    }
  }

  #home(): string | undefined {
    return this.#host.os === "windows" && this.#env("USERPROFILE") || this.#env("HOME");
  }

  #configHome(): string | undefined {
    // The XDG specification says to ignore a relative path.
    const xdg = this.#env("XDG_CONFIG_HOME");
    if (xdg && isAbsolute(xdg)) return xdg;
    const appData = this.#host.os === "windows" && this.#env("APPDATA");
    if (appData) return appData;
    const home = this.#home();
    return home && joinPath(home, ".config");
  }

  #userFolder(folder: string): string | undefined {
    if (isAbsolute(folder)) return folder;
    const isInHome = folder.startsWith("~/");
    const base = isInHome ? this.#home() : this.#configHome();
    return base && joinPath(base, isInHome ? folder.slice("~/".length) : folder);
  }
}

// Where config files are looked for, and what is there. No file is opened here.

import type { Host } from "../../internal/host/host.ts";
import { dirname, isAbsolute, joinPath } from "../../internal/host/path.ts";
import { attempt } from "../../internal/host/system_error.ts";
import type { ConfigOptions } from "../define/config.ts";

const EXTENSIONS = ["toml", "yaml", "yml", "json", "jsonc"];

/** One place that was looked at. */
export interface SearchedPlace {
  /** `"file"` is the one that `--config` names. */
  readonly source: "file" | "project" | "user";
  /** The path, with `{toml,yaml,…}` for the extension where any will do. */
  readonly pattern: string;
  /** The matching paths that exist. */
  readonly found: readonly string[];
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
  readonly #host: Host;

  /** `named` is the value of `--config`. */
  constructor(host: Host, appName: string, options: ConfigOptions, named: string | undefined) {
    this.#host = host;
    const { projectFile = `.${appName}`, userFolder = appName, userFolderEnv } = options;
    if (named !== undefined) this.#look("file", named, [named]);
    if (projectFile) this.#lookUpward(projectFile);
    const folder = userFolder &&
      ((userFolderEnv && this.#env(userFolderEnv)) || this.#userFolder(userFolder));
    if (folder) this.#lookForAnyFormat("user", joinPath(folder, "config"));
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

  #look(source: SearchedPlace["source"], pattern: string, paths: readonly string[]): SearchedPlace {
    const found: string[] = [];
    let isDenied = false;
    for (const path of paths) {
      try {
        if (!this.#mayRead(path)) isDenied = true;
        else if (this.#host.files.stat(path)) found.push(path);
      } catch {
        // Skip a folder that this user may not read, such as another user's home.
        isDenied = true;
      }
    }
    const place = { source, pattern, found, isDenied };
    this.places.push(place);
    return place;
  }

  #lookForAnyFormat(source: SearchedPlace["source"], stem: string): SearchedPlace {
    const paths = EXTENSIONS.map((extension) => `${stem}.${extension}`);
    return this.#look(source, `${stem}.{${EXTENSIONS.join(",")}}`, paths);
  }

  #lookUpward(name: string): void {
    // The working directory may also have been deleted.
    let folder = this.#mayRead(".") && attempt(() => this.#host.files.workingDirectory()) || ".";
    while (true) {
      const { found } = this.#lookForAnyFormat("project", joinPath(folder, name));
      if (found.length > 0 || dirname(folder) === folder) return;
      folder = dirname(folder);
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

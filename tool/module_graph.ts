// Which modules an app is made of, and which of them are the library's.
import { decode } from "../internal/files/encoding.ts";
import { systemHost } from "../internal/host/system.ts";
import { runDeno } from "./run_deno.ts";

/** The library's own files. The examples lie below its folder too, but are apps. */
const LIBRARY_PATH = /^\/(mod\.ts$|(internal|theme|tabular|seeker|render|topics|cli|mcp)\/)/;

/** Every app imports this file of the library, so its URL tells where the library's folder is. */
const MARKER = "/theme/eager_stylesheets.ts";

/** A module as `deno info --json` describes it. */
export interface Module {
  readonly specifier: string;
  /** Its file on this machine. An npm package has none. */
  readonly local?: string;
  readonly dependencies?: readonly { specifier: string; code?: { specifier?: string } }[];
}

export class ModuleGraph {
  readonly #modules: readonly Module[];
  /** The URL of the library's folder; `undefined` unless the app has exactly one copy of its source. */
  readonly #root: string | undefined;

  constructor(modules: readonly Module[]) {
    const found = modules.filter(({ specifier }) => specifier.endsWith(MARKER));
    this.#modules = modules;
    this.#root = found.length === 1 ? found[0].specifier.slice(0, -MARKER.length) : undefined;
  }

  /** It is empty if Deno cannot read the app. The bundler then says why. */
  static async of(entry: string, cwd: string): Promise<ModuleGraph> {
    const { success, stdout } = await runDeno(["info", "--quiet", "--json", entry], cwd);
    return new ModuleGraph(success ? JSON.parse(stdout).modules : []);
  }

  get hasLibrarySource(): boolean {
    return this.#root !== undefined;
  }

  isLibrary(url = ""): boolean {
    const root = this.#root;
    return root !== undefined && url.startsWith(`${root}/`) &&
      LIBRARY_PATH.test(url.slice(root.length));
  }

  /** The app's own modules, and those of its other dependencies. */
  get appModules(): Module[] {
    return this.#modules.filter(({ specifier }) => !this.isLibrary(specifier));
  }

  /** The names of the npm packages that the library imports. */
  get libraryPackages(): Set<string> {
    const imports = this.#modules.filter(({ specifier }) => this.isLibrary(specifier))
      .flatMap(({ dependencies = [] }) => dependencies);
    return new Set(
      imports.flatMap(({ code }) => /^npm:\/?(@?[^@]+)@/.exec(code?.specifier ?? "")?.[1] ?? []),
    );
  }
}

export function textOf({ local }: Module): string | undefined {
  return local && decode(systemHost.files.read(local));
}

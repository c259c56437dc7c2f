// What the tool asks of tool/subprocess/check_types.ts, and what it gets back. These types have a
// file of their own because importing that one, even for a type, would download the compiler.
import type { AppOutline } from "../../cli/program/outline.ts";
import type { CheckFinding } from "../../render/check_template.ts";

/** The parts of `deno info --json` that say how Deno resolves an app's imports. */
export interface ModuleGraph {
  readonly roots: readonly string[];
  readonly modules: readonly GraphModule[];
  readonly redirects: Readonly<Record<string, string>>;
  readonly npmPackages?: Readonly<Record<string, GraphPackage>>;
}

export interface GraphModule {
  readonly specifier: string;
  /** Its path on disk, which for a remote module is in Deno's cache. */
  readonly local?: string;
  readonly mediaType?: string;
  /** For a module of an npm package, that package's key in `npmPackages`. */
  readonly npmPackage?: string;
  readonly dependencies?: readonly {
    readonly specifier: string;
    readonly code?: { readonly specifier?: string };
    readonly type?: { readonly specifier?: string };
  }[];
  /** The declarations of a JavaScript module. */
  readonly typesDependency?: { readonly dependency?: { readonly specifier?: string } };
}

export interface GraphPackage {
  readonly name: string;
  readonly dependencies: readonly string[];
  readonly localPath?: string;
}

/** What is known of one app without types. */
export interface ExaminedApp {
  readonly outline: AppOutline;
  readonly findings: readonly CheckFinding[];
}

export interface TypesQuestion {
  readonly apps: readonly ExaminedApp[];
  readonly graph: ModuleGraph;
  /** The declarations that `deno types` prints. */
  readonly denoTypes: string;
}

export interface TypeCheckResult {
  /** Those of the question, placed in the source if their template is there, and the new ones. */
  readonly findings: readonly CheckFinding[];
  /** How many templates were checked against types. */
  readonly templateCount: number;
}

export type TypesAnswer = TypeCheckResult | { readonly error: string };

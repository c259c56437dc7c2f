// Sets up the compiler for an app, with the imports resolved as Deno resolves them.
import { fileURLToPath } from "node:url";
import type { GraphModule, GraphPackage, ModuleGraph } from "../type_question.ts";
import { ts } from "./typescript.ts";

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  allowJs: true,
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
  jsx: ts.JsxEmit.Preserve,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  lib: ["lib.esnext.d.ts"],
  types: [],
};

// These three are names for the compiler's sake. Nothing on disk has them.
const DENO_TYPES = "/standout/deno.d.ts";
const REMOTE_FOLDER = "/standout/remote";
const NPM_FOLDER = "/standout/npm";

const IN_NPM_FOLDER = new RegExp(`^${NPM_FOLDER}/node_modules/((?:@[^/]+/)?[^@/][^/]*)(.*)`);

/** The extension for each of Deno's media types. A URL need not end in one. */
const EXTENSIONS: Readonly<Record<string, ts.Extension>> = {
  TypeScript: ts.Extension.Ts,
  Mts: ts.Extension.Mts,
  Cts: ts.Extension.Cts,
  TSX: ts.Extension.Tsx,
  Dts: ts.Extension.Dts,
  Dmts: ts.Extension.Dmts,
  Dcts: ts.Extension.Dcts,
  JavaScript: ts.Extension.Js,
  Mjs: ts.Extension.Mjs,
  Cjs: ts.Extension.Cjs,
  JSX: ts.Extension.Jsx,
  Json: ts.Extension.Json,
};

/** The compiler writes every path with "/". */
function withSlashes(path: string): string {
  return ts.sys.newLine === "\r\n" ? path.replaceAll("\\", "/") : path;
}

/** Finds files and packages in the graph that Deno gave. */
class Resolver {
  readonly #graph: ModuleGraph;
  readonly #byUrl: ReadonlyMap<string, GraphModule>;
  readonly #byFileName: ReadonlyMap<string, GraphModule>;
  readonly #packages: readonly GraphPackage[];

  constructor(graph: ModuleGraph) {
    this.#graph = graph;
    this.#byUrl = new Map(graph.modules.map((module) => [module.specifier, module]));
    const onDisk = graph.modules.filter(({ local }) => local);
    this.#byFileName = new Map(onDisk.map((module) => [this.fileName(module.specifier), module]));
    this.#packages = Object.values(graph.npmPackages ?? {});
  }

  #moduleAt(url: string | undefined): GraphModule | undefined {
    if (url === undefined) return undefined;
    return this.#byUrl.get(url) ?? this.#moduleAt(this.#graph.redirects[url]);
  }

  /** What the compiler calls the module at a URL. */
  fileName(url: string): string {
    if (url.startsWith("file:")) return withSlashes(fileURLToPath(url));
    const extension = EXTENSIONS[this.#moduleAt(url)?.mediaType ?? ""] ?? "";
    return `${REMOTE_FOLDER}/${encodeURIComponent(url)}${extension}`;
  }

  pathOnDisk(fileName: string): string {
    return this.#byFileName.get(fileName)?.local ?? fileName;
  }

  /** Resolves a package's name as if a node_modules folder held `preferred`, and then all others. */
  #resolveInPackages(
    specifier: string,
    preferred: readonly string[],
  ): ts.ResolvedModuleFull | undefined {
    const candidates = [
      ...preferred.map((key) => this.#graph.npmPackages?.[key]),
      ...this.#packages,
    ];
    const realpath = (path: string) =>
      path.replace(IN_NPM_FOLDER, (whole, name, rest) => {
        const folder = candidates.find((one) => one?.name === name)?.localPath;
        return folder ? withSlashes(folder) + rest : whole;
      });
    const host: ts.ModuleResolutionHost = {
      realpath,
      fileExists: (path) => ts.sys.fileExists(realpath(path)),
      readFile: (path) => ts.sys.readFile(realpath(path)),
    };
    return ts.resolveModuleName(specifier, `${NPM_FOLDER}/main.ts`, OPTIONS, host).resolvedModule;
  }

  #resolveInGraph(specifier: string, from: string): ts.ResolvedModuleFull | undefined {
    const dependency = this.#byFileName.get(from)?.dependencies
      ?.find((one) => one.specifier === specifier);
    const code = this.#moduleAt(dependency?.type?.specifier ?? dependency?.code?.specifier);
    const module = this.#moduleAt(code?.typesDependency?.dependency?.specifier) ?? code;
    if (module?.npmPackage) {
      const nameAndPath = module.specifier.replace(/^npm:\/?(@?[^@]+)@[^/]+/, "$1");
      return this.#resolveInPackages(nameAndPath, [module.npmPackage]);
    }
    const extension = EXTENSIONS[module?.mediaType ?? ""];
    // In node_modules, Deno gives a package's code, and the compiler finds its declarations.
    if (!module?.local || !extension || module.specifier.includes("/node_modules/")) {
      return undefined;
    }
    return { resolvedFileName: this.fileName(module.specifier), extension };
  }

  resolve(specifier: string, from: string): ts.ResolvedModuleFull | undefined {
    const found = this.#resolveInGraph(specifier, from) ??
      ts.resolveModuleName(specifier, from, OPTIONS, ts.sys).resolvedModule;
    if (found || specifier.startsWith(".")) return found;
    const owner = this.#packages
      .find(({ localPath }) => localPath && from.startsWith(`${withSlashes(localPath)}/`));
    return this.#resolveInPackages(specifier, owner?.dependencies ?? []);
  }
}

/** An app's source, as the compiler sees it. */
export class AppSource {
  readonly checker: ts.TypeChecker;
  readonly #program: ts.Program;
  readonly #resolver: Resolver;

  constructor(graph: ModuleGraph, denoTypes: string) {
    const resolver = new Resolver(graph);
    const host = ts.createCompilerHost(OPTIONS);
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
    host.readFile = (name) =>
      name === DENO_TYPES ? denoTypes : ts.sys.readFile(resolver.pathOnDisk(name));
    host.resolveModuleNameLiterals = (literals, from) =>
      literals.map(({ text }) => ({ resolvedModule: resolver.resolve(text, from) }));
    const main = resolver.fileName(graph.roots[0]);
    const nodeTypes = resolver.resolve("@types/node", main)?.resolvedFileName ?? [];
    this.#resolver = resolver;
    this.#program = ts.createProgram([DENO_TYPES, main].concat(nodeTypes), OPTIONS, host);
    this.checker = this.#program.getTypeChecker();
  }

  /** The path or the URL of a file, for a message. */
  static nameOf({ fileName }: ts.SourceFile): string {
    if (!fileName.startsWith(REMOTE_FOLDER)) return fileName;
    return decodeURIComponent(fileName.slice(REMOTE_FOLDER.length + 1).replace(/\.\w+$/, ""));
  }

  /** The call that a line of a stack trace points to. */
  #callAt(frame: string): ts.CallExpression | ts.NewExpression | undefined {
    const [, url, line, column] = /((?:file|https?):\/\/.*):(\d+):(\d+)\)?$/.exec(frame) ?? [];
    const file = url && this.#program.getSourceFile(this.#resolver.fileName(url));
    if (!file) return undefined;
    const position = file.getLineStarts()[Number(line) - 1] + Number(column) - 1;
    // The position is that of the function's name, or of the bracket after it.
    let found: ts.CallExpression | ts.NewExpression | undefined;
    const visit = (node: ts.Node) => {
      if (!(node.pos <= position && position < node.end)) return;
      const isCall = ts.isCallExpression(node) || ts.isNewExpression(node);
      if (isCall && position < (node.arguments?.pos ?? node.end)) found = node;
      node.forEachChild(visit);
    };
    visit(file);
    return found;
  }

  /** The calls in a stack trace, innermost first. Empty if the innermost is not in the source. */
  callsIn(stack: string): (ts.CallExpression | ts.NewExpression)[] {
    const calls = stack.split("\n").slice(1).map((frame) => this.#callAt(frame));
    return calls[0] ? calls.filter((call) => call !== undefined) : [];
  }
}

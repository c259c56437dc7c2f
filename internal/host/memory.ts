// The `Host` for tests, with in-memory files and recorded output.
import { concatBytes, toBytes } from "./bytes.ts";
import type { FileInfo, Files, Host, Process, Stream } from "./host.ts";
import { memoryFile } from "./memory_file.ts";
import { dirname, isAbsolute, joinPath, normalizePath, toSlashes } from "./path.ts";
import { systemHost } from "./system.ts";
import { systemError } from "./system_error.ts";

/** A path as a key in the map of files: without a leading "./" or a trailing "/". */
export function toKey(path: string): string {
  return path.replace(/^(\.\/)+/, "").replace(/(?<=.)\/$/, "");
}

/**
 * Resolves `path` against `cwd`, and removes "." and "..". Without a `cwd`, returns `path`
 * unchanged.
 */
export function locate(cwd: string | undefined, path: string): string {
  return cwd === undefined ? path : normalizePath(cwd, path);
}

/**
 * An in-memory file system. With `seesDisk`, reads fall back to the real disk where the process has
 * permission; writes never reach it. `stored` keys each file by the path it was first given.
 */
export function memoryFiles(
  stored: Map<string, Uint8Array[]>,
  { cwd, seesDisk }: { cwd: string | undefined; seesDisk: boolean },
): Files {
  const resolve = (path: string) => locate(cwd, path);
  const resolvedKey = (path: string) => toKey(resolve(path));
  // Without a `cwd`, `arg.path` starts from the real working directory.
  const isSame = (key: string, path: string) =>
    resolvedKey(key) === resolvedKey(path) || (cwd === undefined && isAbsolute(path) &&
      normalizePath(systemHost.files.workingDirectory(), key) === toSlashes(path));
  const keyOf = (path: string) =>
    [...stored.keys()].find((key) => isSame(key, path)) ?? toKey(path);
  const disk = (path: string) =>
    seesDisk && systemHost.allowed("read", resolve(path)) ? systemHost.files : undefined;
  const namesBelow = (path: string) => {
    const prefix = resolvedKey(path) === "." ? "" : joinPath(resolvedKey(path), "");
    return [...stored.keys()].map(resolvedKey).filter((key) => key.startsWith(prefix))
      .map((key) => key.slice(prefix.length).split("/")[0]);
  };
  const inMemory = (path: string) => stored.has(keyOf(path)) || namesBelow(path).length > 0;
  const containsCwd = (path: string) =>
    cwd === undefined ? path === "." : `${cwd}/`.startsWith(joinPath(resolve(path), ""));
  const stat = (path: string): FileInfo | undefined => {
    if (!inMemory(path) && !containsCwd(path)) return disk(path)?.stat(resolve(path));
    const chunks = stored.get(keyOf(path));
    const kind = chunks ? "file" : "directory";
    const size = concatBytes(chunks ?? []).length;
    return { kind, size, mode: undefined, links: 1, owner: undefined, group: undefined };
  };
  return {
    stat,
    read: (path) =>
      inMemory(path) ? concatBytes(stored.get(keyOf(path))!) : disk(path)!.read(resolve(path)),
    async *stream(path) {
      yield* inMemory(path) ? stored.get(keyOf(path))! : disk(path)!.stream(resolve(path));
    },
    list: (path) =>
      inMemory(path) ? [...new Set(namesBelow(path))] : disk(path)?.list(resolve(path)) ?? [],
    realPath: (path) =>
      inMemory(path) ? resolvedKey(path) : disk(path)?.realPath(resolve(path)) ?? path,
    readLink: (path) => inMemory(path) ? undefined : disk(path)?.readLink(resolve(path)),
    linkOwner: (path) => inMemory(path) ? undefined : disk(path)?.linkOwner(resolve(path)),
    workingDirectory: () => cwd ?? ".",
    open(path, { create, keepContent } = {}) {
      const folder = dirname(path);
      if (!inMemory(folder) && disk(folder) && !stat(folder)) throw systemError("ENOENT");
      if (create === "new" && stored.has(keyOf(path))) throw systemError("EEXIST");
      if (create === "never" && !stat(path)) throw systemError("ENOENT");
      // Copy the chunks, since the initial ones are the test's own buffers.
      const chunks = keepContent
        ? (stored.get(keyOf(path)) ?? []).map((chunk) => new Uint8Array(chunk))
        : [];
      const store = () => void stored.set(keyOf(path), chunks);
      if (!keepContent) store();
      return memoryFile(chunks, keepContent ? store : undefined);
    },
    setMode() {},
    rename(from, to) {
      stored.set(keyOf(to), stored.get(keyOf(from))!);
      stored.delete(keyOf(from));
    },
    remove(path) {
      stored.delete(keyOf(path));
    },
    makeDirectory() {},
  };
}

export interface MemoryOptions {
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly stdin?: string | Uint8Array;
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  readonly cwd?: string;
  readonly tty?: boolean | Partial<Record<Stream, boolean>>;
  readonly answers?: readonly (string | boolean)[];
  readonly editor?: (draft: string) => string | Promise<string>;
  readonly columns?: number;
  readonly rows?: number;
  readonly colorMode?: "light" | "dark";
}

export interface MemoryHost extends Host {
  readonly written: Record<"stdout" | "stderr", Uint8Array[]>;
  readonly stored: ReadonlyMap<string, readonly Uint8Array[]>;
  /** The command of each pager that was started. The pager's input is recorded as stdout. */
  readonly spawned: (readonly string[])[];
}

/** A process that no signal or uncaught error reaches, and that never ends. */
export function detachedProcess(): Process {
  return {
    exitCode: 0,
    onSignal: () => () => {},
    raise() {},
    watch: () => () => {},
    nextTurn: () => Promise.resolve(),
    exitSoon() {},
  };
}

/** A host for tests. It records what is written, and changes nothing outside itself. */
export function memoryHost(options: MemoryOptions): MemoryHost {
  const { editor, tty = false, columns = 80, rows = 24 } = options;
  const env = {
    ...options.env,
    ...(editor && { VISUAL: options.env?.VISUAL || "editor" }),
  } as Record<string, string | undefined>;
  const cwd = options.cwd === undefined ? undefined : locate("/", options.cwd);
  const answers = [...options.answers ?? []];
  const written: MemoryHost["written"] = { stdout: [], stderr: [] };
  const spawned: MemoryHost["spawned"] = [];
  const stored = new Map(
    Object.entries(options.files ?? {}).map(([path, content]) => [toKey(path), [toBytes(content)]]),
  );
  const files = memoryFiles(stored, { cwd, seesDisk: true });
  const input = options.stdin === undefined ? [] : [toBytes(options.stdin)];
  const host: MemoryHost = {
    os: "linux",
    args: [],
    written,
    stored,
    spawned,
    files,
    process: detachedProcess(),
    colorMode: options.colorMode,
    // Deny reading a path that is not in memory and that Deno would not let this process read.
    allowed: (permission, path) =>
      permission !== "read" || systemHost.allowed("read", path && locate(cwd, path)) ||
      files.stat(path!) !== undefined,
    userId: () => undefined,
    env: (name) => Object.hasOwn(env, name) ? env[name] : undefined,
    isTerminal(stream) {
      if (typeof tty === "object") return tty[stream] ?? false;
      const isPiped = stream === "stdin" && options.stdin !== undefined;
      return tty && !isPiped;
    },
    size: () => ({ columns, rows }),
    read: () => Promise.resolve(input.pop()),
    readTypedLine: () => Promise.resolve(answers.length > 0 ? `${answers.shift()}\n` : undefined),
    discardTypedInput: (showQuestion) => Promise.resolve(showQuestion()),
    writeSync(stream, bytes) {
      written[stream].push(bytes);
    },
    write(bytes) {
      written.stdout.push(bytes);
      return Promise.resolve();
    },
    flush: () => Promise.resolve(),
    ask: () => undefined,
    async spawn(command, { input }) {
      if (input) {
        spawned.push(command);
        written.stdout.push(input);
        return 0;
      }
      // Only an editor is started without input, and its file is the last argument.
      const path = command.at(-1)!;
      const draft = new TextDecoder().decode(files.read(path));
      try {
        const text = await editor?.(draft) ?? draft;
        files.open(path).write(toBytes(text));
        return 0;
      } catch {
        return 1;
      }
    },
  };
  const filesInMemory = memoryFiles(stored, { cwd, seesDisk: false });
  return { ...host, forConfig: { ...host, files: filesInMemory, allowed: () => true } };
}

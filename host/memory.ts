import { concatBytes, toBytes } from "./bytes.ts";
import type { Files, Host, Stream } from "./host.ts";
import { systemHost } from "./system.ts";

export interface MemoryOptions {
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly stdin?: string | Uint8Array;
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  readonly tty?: boolean | Partial<Record<Stream, boolean>>;
  readonly columns?: number;
  readonly rows?: number;
  readonly colorMode?: "light" | "dark";
}

export interface MemoryHost extends Host {
  readonly written: Record<"stdout" | "stderr", Uint8Array[]>;
  readonly stored: ReadonlyMap<string, readonly Uint8Array[]>;
  /** The command of each pager that was started. What it was given counts as stdout. */
  readonly spawned: (readonly string[])[];
}

/** A path as the map of files holds it: without "./" before it or "/" after it. */
function toKey(path: string): string {
  return path.replace(/^(\.\/)+/, "").replace(/(?<=.)\/$/, "");
}

/** Files in memory, over a read-only view of what the process may read anyway. */
function memoryFiles(stored: Map<string, Uint8Array[]>): Files {
  const disk = (path: string) => systemHost.allowed("read", path) ? systemHost.files : undefined;
  const namesBelow = (path: string) => {
    const prefix = toKey(path) === "." ? "" : `${toKey(path)}/`;
    return [...stored.keys()].filter((key) => key.startsWith(prefix))
      .map((key) => key.slice(prefix.length).split("/")[0]);
  };
  const inMemory = (path: string) => stored.has(toKey(path)) || namesBelow(path).length > 0;
  return {
    stat(path) {
      if (!inMemory(path) && path !== ".") return disk(path)?.stat(path);
      const chunks = stored.get(toKey(path));
      const size = concatBytes(chunks ?? []).length;
      return { kind: chunks ? "file" : "directory", size, mode: undefined };
    },
    read: (path) => inMemory(path) ? concatBytes(stored.get(toKey(path))!) : disk(path)!.read(path),
    async *stream(path) {
      yield* inMemory(path) ? stored.get(toKey(path))! : disk(path)!.stream(path);
    },
    list: (path) => inMemory(path) ? [...new Set(namesBelow(path))] : disk(path)?.list(path) ?? [],
    realPath: (path) => inMemory(path) ? toKey(path) : disk(path)?.realPath(path) ?? path,
    readLink: (path) => inMemory(path) ? undefined : disk(path)?.readLink(path),
    open(path) {
      const chunks: Uint8Array[] = [];
      stored.set(toKey(path), chunks);
      return {
        write(bytes) {
          chunks.push(bytes);
        },
        sync() {},
        close() {},
      };
    },
    rename(from, to) {
      stored.set(toKey(to), stored.get(toKey(from))!);
      stored.delete(toKey(from));
    },
    remove(path) {
      stored.delete(toKey(path));
    },
    makeDirectory() {},
  };
}

/** A host for tests. It records what is written, and changes nothing outside itself. */
export function memoryHost(options: MemoryOptions): MemoryHost {
  const { env = {}, tty = false, columns = 80, rows = 24 } = options;
  const written: MemoryHost["written"] = { stdout: [], stderr: [] };
  const spawned: MemoryHost["spawned"] = [];
  const stored = new Map(
    Object.entries(options.files ?? {}).map(([path, content]) => [toKey(path), [toBytes(content)]]),
  );
  const files = memoryFiles(stored);
  const input = options.stdin === undefined ? [] : [toBytes(options.stdin)];
  return {
    os: "linux",
    args: [],
    written,
    stored,
    spawned,
    files,
    colorMode: options.colorMode,
    // What is neither in memory nor readable on disk is out of reach, as under Deno.
    allowed: (permission, path) =>
      permission !== "read" || systemHost.allowed("read", path) || files.stat(path!) !== undefined,
    env: (name) => Object.hasOwn(env, name) ? env[name] : undefined,
    isTerminal(stream) {
      if (typeof tty === "object") return tty[stream] ?? false;
      const isPiped = stream === "stdin" && options.stdin !== undefined;
      return tty && !isPiped;
    },
    size: () => ({ columns, rows }),
    read: () => Promise.resolve(input.pop()),
    writeSync(stream, bytes) {
      written[stream].push(bytes);
    },
    write(bytes) {
      written.stdout.push(bytes);
      return Promise.resolve();
    },
    ask: () => undefined,
    spawn(command, { input }) {
      spawned.push(command);
      written.stdout.push(input);
      return Promise.resolve(0);
    },
    onInterrupt: () => () => {},
    setExitCode() {},
    exitSoon() {},
  };
}

import { toBytes } from "./bytes.ts";
import type { Host, Stream } from "./host.ts";
import { memoryFiles, toKey } from "./memory_files.ts";
import type { Process } from "./process.ts";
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
    process: detachedProcess(),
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
    flush: () => Promise.resolve(),
    ask: () => undefined,
    spawn(command, { input }) {
      spawned.push(command);
      written.stdout.push(input);
      return Promise.resolve(0);
    },
  };
}

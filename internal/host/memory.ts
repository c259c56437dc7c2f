import { toBytes } from "./bytes.ts";
import type { Host, Stream } from "./host.ts";
import { locate, memoryFiles, toKey } from "./memory_files.ts";
import type { Process } from "./process.ts";
import { systemHost } from "./system.ts";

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
    // What is neither in memory nor readable on disk is out of reach, as under Deno.
    allowed: (permission, path) =>
      permission !== "read" || systemHost.allowed("read", path && locate(cwd, path)) ||
      files.stat(path!) !== undefined,
    env: (name) => Object.hasOwn(env, name) ? env[name] : undefined,
    isTerminal(stream) {
      if (typeof tty === "object") return tty[stream] ?? false;
      const isPiped = stream === "stdin" && options.stdin !== undefined;
      return tty && !isPiped;
    },
    size: () => ({ columns, rows }),
    read: () => Promise.resolve(input.pop()),
    readTypedLine: () => Promise.resolve(answers.length > 0 ? `${answers.shift()}\n` : undefined),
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

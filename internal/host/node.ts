// deno-lint-ignore-file no-process-global no-node-globals
// The `Host` under Node: files first, then stdout and stderr, then the process and stdin.
import { askWith } from "./ask.ts";
import {
  EXIT_DELAY,
  type FileInfo,
  type Files,
  type Host,
  type OpenFile,
  type OpenOptions,
  type Process,
  type ProcessWatcher,
  signalsFor,
} from "./host.ts";
import { launchOf } from "./launch.ts";
import { whenReady, writeAllSync } from "./stream_io.ts";
import { attempt, unlessMissing } from "./system_error.ts";
import { typedInput } from "./typed_input.ts";

function kindOf(info: import("node:fs").Stats): FileInfo["kind"] {
  if (info.isFile()) return "file";
  return info.isDirectory() ? "directory" : "other";
}

function openFile(fs: typeof import("node:fs"), path: string, options: OpenOptions): OpenFile {
  const { O_CREAT, O_EXCL, O_RDWR, O_TRUNC, O_WRONLY } = fs.constants;
  let flags = options.read ? O_RDWR : O_WRONLY;
  if (options.create !== "never") flags |= O_CREAT;
  if (options.create === "new") flags |= O_EXCL;
  if (!options.keepContent) flags |= O_TRUNC;
  const file = fs.openSync(path, flags, options.mode);
  let isOpen = true;
  return {
    write: (bytes) => writeAllSync((part) => fs.writeSync(file, part), bytes),
    writeAt(position, bytes) {
      const end = position + bytes.length;
      writeAllSync((rest) => fs.writeSync(file, rest, 0, rest.length, end - rest.length), bytes);
    },
    readAt(position, length) {
      const buffer = new Uint8Array(length);
      return buffer.subarray(0, fs.readSync(file, buffer, 0, length, position));
    },
    size: () => fs.fstatSync(file).size,
    truncate: (length) => fs.ftruncateSync(file, length),
    sync: () => fs.fsyncSync(file),
    close() {
      // After the first close, the descriptor's number may belong to another file.
      if (!isOpen) return;
      isOpen = false;
      fs.closeSync(file);
    },
  };
}

function nodeFiles(fs: typeof import("node:fs")): Files {
  return {
    stat(path) {
      const info = unlessMissing(() => fs.statSync(path));
      if (!info) return undefined;
      const { size, mode, nlink, uid, gid, mtimeMs: modified } = info;
      return { kind: kindOf(info), size, mode, modified, links: nlink, owner: uid, group: gid };
    },
    read: (path) => fs.readFileSync(path),
    stream: (path) => fs.createReadStream(path),
    list: (path) => fs.readdirSync(path),
    realPath: (path) => fs.realpathSync(path),
    readLink: (path) => attempt(() => fs.readlinkSync(path)),
    linkOwner: (path) => attempt(() => fs.lstatSync(path).uid),
    workingDirectory: () => fs.realpathSync("."),
    open: (path, options = {}) => openFile(fs, path, options),
    setMode: (path, mode) => fs.chmodSync(path, mode),
    rename: (from, to) => fs.renameSync(from, to),
    remove: (path) => fs.unlinkSync(path),
    makeDirectory(path) {
      fs.mkdirSync(path, { recursive: true });
    },
  };
}

/** What is needed of `process.stdout` or `process.stderr`. */
export interface NodeStream {
  /** How many bytes the stream has queued because its pipe was full. */
  readonly writableLength: number;
  write(bytes: Uint8Array, done: (error?: Error | null) => void): unknown;
  once(event: "error", listener: () => void): unknown;
}

export interface NodeOutputOptions {
  readonly stream: () => NodeStream;
  /**
   * False if the stream cannot have queued anything. This avoids creating the stream, which is
   * slow.
   */
  readonly mayHaveQueued: () => boolean;
  /** Writes to the stream's file descriptor, and returns the number of bytes written. */
  readonly writeDirectly: (bytes: Uint8Array) => number;
  readonly isWindowsConsole: boolean;
}

/**
 * Stdout or stderr under Node. It writes to the descriptor, since `process.exit` drops whatever a
 * stream has queued. There are two exceptions: output must not overtake what `console.log` has
 * queued, and a Windows console garbles UTF-8 unless the stream converts it.
 */
export class NodeOutput {
  readonly #options: NodeOutputOptions;
  /** The bytes that an asynchronous `write` has yet to send to a slow reader. */
  #unsent: Uint8Array = new Uint8Array();
  /** Resolves when the stream has written the last bytes that we gave it, with its error if any. */
  #queued: Promise<Error | null | undefined> | undefined;

  constructor(options: NodeOutputOptions) {
    this.#options = options;
  }

  /** Reading this makes Node create the stream, if it does not exist yet. */
  get #hasQueued(): boolean {
    return this.#options.stream().writableLength > 0;
  }

  #queue(bytes: Uint8Array): void {
    const stream = this.#options.stream();
    this.#queued = new Promise((resolve) => {
      stream.write(bytes, (error) => {
        // The stream emits the error next, which is fatal without a listener.
        if (error) stream.once("error", () => {});
        resolve(error);
      });
    });
  }

  writeSync(bytes: Uint8Array): void {
    const unsent = this.#unsent;
    this.#unsent = new Uint8Array();
    writeAllSync(this.#options.writeDirectly, unsent);
    const { isWindowsConsole, mayHaveQueued } = this.#options;
    if (isWindowsConsole || (mayHaveQueued() && this.#hasQueued)) this.#queue(bytes);
    else writeAllSync(this.#options.writeDirectly, bytes);
  }

  /**
   * Never blocks on a slow reader: `#hasQueued` creates the stream, which makes the pipe
   * non-blocking.
   */
  async write(bytes: Uint8Array): Promise<void> {
    if (this.#options.isWindowsConsole || this.#hasQueued) {
      this.#queue(bytes);
      return this.flush();
    }
    this.#unsent = bytes;
    while (this.#unsent.length > 0) {
      await whenReady(() => {
        this.#unsent = this.#unsent.subarray(this.#options.writeDirectly(this.#unsent));
      });
    }
  }

  async flush(): Promise<void> {
    const queued = this.#queued;
    this.#queued = undefined;
    const error = await queued;
    if (error) throw error;
  }
}

/**
 * Our listeners for uncaught errors, to tell them from the app's. Overlapping runs each add some.
 */
const ownListeners = new WeakSet<object>();

function watch({ onUncaught, onStall, onExit }: ProcessWatcher): () => void {
  // If the app has its own listener for uncaught errors, leave them to it.
  const uncaught = (name: string) => {
    const listener = (error: unknown) => {
      if (process.rawListeners(name).every((one) => ownListeners.has(one))) onUncaught(error);
    };
    ownListeners.add(listener);
    return listener;
  };
  const listeners = Object.entries({
    uncaughtException: uncaught("uncaughtException"),
    unhandledRejection: uncaught("unhandledRejection"),
    // Without a listener, Node warns when a rejection that we have reported is awaited after all.
    rejectionHandled: () => {},
    beforeExit: () => onStall?.(),
    exit: (code: unknown) => onExit?.(Number(code)),
  });
  for (const [name, listener] of listeners) process.on(name, listener);
  return () => {
    for (const [name, listener] of listeners) process.off(name, listener);
  };
}

function osName(): string {
  return process.platform === "win32" ? "windows" : process.platform;
}

const nodeProcess: Process = {
  get exitCode() {
    return Number(process.exitCode ?? 0);
  },
  set exitCode(code) {
    process.exitCode = code;
  },
  onSignal(signal, listener) {
    const names = signalsFor(signal, osName());
    for (const name of names) process.on(name, listener);
    return () => {
      for (const name of names) process.off(name, listener);
    };
  },
  raise(signal) {
    if (process.platform !== "win32") process.kill(process.pid, signal);
  },
  watch,
  nextTurn: () => new Promise((resolve) => setImmediate(resolve)),
  exitSoon: () => setTimeout(() => process.exit(), EXIT_DELAY).unref(),
};

const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 };

/** Leaves stdin paused, so that it takes no keys from a child process or a prompt library. */
function readTypedLine(): Promise<string | undefined> {
  const { stdin } = process;
  if (stdin.readableEnded) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    const finish = (bytes?: Uint8Array) => {
      stdin.off("data", finish).off("end", finish).pause();
      resolve(bytes && String(bytes));
    };
    stdin.on("data", finish).on("end", finish).resume();
    stdin.ref?.();
  });
}

/** Whether Node has opened a stream of a kind that queues, as `console.log` does at its first call. */
function hasOpenStream(): boolean {
  return process.getActiveResourcesInfo().some((name) => /Pipe|Socket|TTY|Write/.test(name));
}

/**
 * The host under Node. It loads Node's modules here, not by import, so that Deno never loads them.
 */
export function nodeHost(): Host {
  if (!process.getBuiltinModule) {
    throw new Error(
      `Node ${process.version} is too old for this program. Use Node 20.19 or later.`,
    );
  }
  const fs = process.getBuiltinModule("node:fs");
  // These two are slow to load, and a run in a script seldom needs either.
  const tty = () => process.getBuiltinModule("node:tty");
  const childProcess = () => process.getBuiltinModule("node:child_process");
  const isTerminal = (name: keyof typeof DESCRIPTORS) => {
    const info = attempt(() => fs.fstatSync(DESCRIPTORS[name]));
    // Outside Windows, `fstat` can rule out a terminal without loading `node:tty`.
    const isRedirected = info?.isFile() || info?.isFIFO() || info?.isSocket();
    return (process.platform === "win32" || !isRedirected) && tty().isatty(DESCRIPTORS[name]);
  };
  const outputTo = (name: "stdout" | "stderr") =>
    new NodeOutput({
      stream: () => process[name],
      mayHaveQueued: hasOpenStream,
      writeDirectly: (bytes) => fs.writeSync(DESCRIPTORS[name], bytes),
      isWindowsConsole: process.platform === "win32" && isTerminal(name),
    });
  const outputs = { stdout: outputTo("stdout"), stderr: outputTo("stderr") };
  let stdin: AsyncIterator<Uint8Array> | undefined;
  const host: Host = {
    os: osName(),
    args: process.argv.slice(2),
    files: nodeFiles(fs),
    process: nodeProcess,
    allowed: () => true,
    userId: () => process.getuid?.(),
    env: (name) => Object.hasOwn(process.env, name) ? process.env[name] : undefined,
    isTerminal,
    size() {
      const name = (["stdout", "stderr"] as const).find(isTerminal);
      if (!name) return undefined;
      // Node updates the size only when the event loop turns, so it is stale during synchronous
      // work.
      (process[name] as { _refreshSize?(): void })._refreshSize?.();
      const { columns, rows } = process[name];
      return { columns, rows };
    },
    async read() {
      // A pending fs.read would hold up process.exit; the stream's read does not.
      stdin ??= process.stdin[Symbol.asyncIterator]();
      process.stdin.ref?.();
      const { value } = await whenReady(() => stdin!.next());
      // A pipe that nobody reads any more must not keep the process alive.
      process.stdin.unref?.();
      return value;
    },
    ...typedInput(
      readTypedLine,
      { setRaw: (isRaw) => process.stdin.setRawMode(isRaw), os: osName() },
    ),
    writeSync: (stream, bytes) => outputs[stream].writeSync(bytes),
    write: (bytes) => outputs.stdout.write(bytes),
    flush: (stream) => outputs[stream].flush(),
    ask: (command, timeout) => askWith(host, childProcess, { command, timeout }),
    spawn: (command, { input, env, signal }) =>
      new Promise((resolve, reject) => {
        const launch = launchOf(host, command);
        const child = childProcess().spawn(launch.program, launch.args, {
          env: { ...process.env, ...env, ...launch.env },
          windowsVerbatimArguments: launch.isQuoted,
          stdio: [input ? "pipe" : "inherit", "inherit", "inherit"],
        });
        signal.addEventListener("abort", () => child.kill());
        child.on("error", reject);
        child.on("close", (code) => resolve(code ?? undefined));
        // The child may exit without reading all of its input.
        child.stdin?.on("error", () => {}).end(input);
      }),
  };
  return host;
}

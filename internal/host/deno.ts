// deno-lint-ignore-file no-process-global -- importing node:process slows start-up
// The `Host` under Deno: files first, then the process, then permissions and standard streams.
import { askWith } from "./ask.ts";
import {
  EXIT_DELAY,
  type FileInfo,
  type Files,
  type Host,
  type OpenFile,
  type OpenOptions,
  type Permission,
  type Process,
  type ProcessWatcher,
  signalsFor,
} from "./host.ts";
import { launchOf } from "./launch.ts";
import { sleepSync, whenReady, writeAll, writeAllSync } from "./stream_io.ts";
import { attempt, systemError, unlessMissing } from "./system_error.ts";
import { typedInput } from "./typed_input.ts";

const CHUNK_SIZE = 65_536;

async function readChunk(from: Pick<Deno.FsFile, "read">): Promise<Uint8Array | undefined> {
  const buffer = new Uint8Array(CHUNK_SIZE);
  const count = await whenReady(() => from.read(buffer));
  return count === null ? undefined : buffer.subarray(0, count);
}

function kindOf(info: Deno.FileInfo): FileInfo["kind"] {
  if (info.isFile) return "file";
  return info.isDirectory ? "directory" : "other";
}

function openFile(path: string, { create, keepContent, read, mode }: OpenOptions = {}): OpenFile {
  const file = Deno.openSync(path, {
    read,
    write: true,
    create: create !== "never",
    createNew: create === "new",
    truncate: !keepContent,
    mode,
  });
  const write = (bytes: Uint8Array) => writeAllSync((part) => file.writeSync(part), bytes);
  let isOpen = true;
  return {
    write,
    writeAt(position, bytes) {
      file.seekSync(position, Deno.SeekMode.Start);
      write(bytes);
    },
    readAt(position, length) {
      const buffer = new Uint8Array(length);
      file.seekSync(position, Deno.SeekMode.Start);
      return buffer.subarray(0, file.readSync(buffer) ?? 0);
    },
    size: () => file.seekSync(0, Deno.SeekMode.End),
    truncate: (length) => file.truncateSync(length),
    sync: () => file.syncSync(),
    close() {
      if (!isOpen) return;
      isOpen = false;
      file.close();
    },
  };
}

const denoFiles: Files = {
  stat(path) {
    const info = unlessMissing(() => Deno.statSync(path));
    if (!info) return undefined;
    return {
      kind: kindOf(info),
      size: info.size,
      mode: info.mode ?? undefined,
      modified: info.mtime?.getTime(),
      links: info.nlink ?? 1,
      owner: info.uid ?? undefined,
      group: info.gid ?? undefined,
    };
  },
  read: (path) => Deno.readFileSync(path),
  async *stream(path) {
    const file = await Deno.open(path);
    try {
      while (true) {
        const chunk = await readChunk(file);
        if (!chunk) return;
        yield chunk;
      }
    } finally {
      file.close();
    }
  },
  list: (path) => Array.from(Deno.readDirSync(path), (entry) => entry.name),
  realPath: (path) => Deno.realPathSync(path),
  readLink: (path) => attempt(() => Deno.readLinkSync(path)),
  linkOwner: (path) => attempt(() => Deno.lstatSync(path).uid) ?? undefined,
  workingDirectory: () => Deno.cwd(),
  open: openFile,
  setMode: (path, mode) => Deno.chmodSync(path, mode),
  rename: (from, to) => Deno.renameSync(from, to),
  remove: (path) => Deno.removeSync(path),
  makeDirectory: (path) => Deno.mkdirSync(path, { recursive: true }),
};

/**
 * Milliseconds that `raise` waits for the signal to kill the process. Deno handles signals on
 * another thread.
 */
const SIGNAL_WAIT = 500;

function watch({ onUncaught, onStall, onExit }: ProcessWatcher): () => void {
  // If the app has its own handler for uncaught errors, Deno-style or Node-style, leave them to it.
  const uncaught = (event: Event, nodeName: string, error: unknown) => {
    if (event.defaultPrevented || process.listenerCount(nodeName) > 0) return;
    event.preventDefault();
    onUncaught(error);
  };
  const listeners = Object.entries({
    error: (event: Event) => uncaught(event, "uncaughtException", (event as ErrorEvent).error),
    unhandledrejection: (event: Event) =>
      uncaught(event, "unhandledRejection", (event as PromiseRejectionEvent).reason),
    beforeunload(event: Event) {
      // The event loop goes on only if the event is cancelled.
      if (onStall) event.preventDefault();
      onStall?.();
    },
    unload: () => onExit?.(Deno.exitCode),
  });
  for (const [name, listener] of listeners) addEventListener(name, listener);
  return () => {
    for (const [name, listener] of listeners) removeEventListener(name, listener);
  };
}

/**
 * Waits for one turn of the event loop by posting to a `MessageChannel`. Under Deno, `setImmediate`
 * does not poll for signals, and the first `setTimeout` is slow to load.
 */
function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

const denoProcess: Process = {
  get exitCode() {
    return Deno.exitCode;
  },
  set exitCode(code) {
    Deno.exitCode = code;
  },
  onSignal(signal, listener) {
    const names = signalsFor(signal, Deno.build.os);
    // Windows lacks some signals.
    for (const name of names) attempt(() => Deno.addSignalListener(name, listener));
    return () => {
      for (const name of names) attempt(() => Deno.removeSignalListener(name, listener));
    };
  },
  raise(signal) {
    if (Deno.build.os === "windows") return;
    attempt(() => Deno.kill(Deno.pid, signal));
    sleepSync(SIGNAL_WAIT);
  },
  watch,
  nextTurn,
  exitSoon: () => Deno.unrefTimer(setTimeout(() => Deno.exit(), EXIT_DELAY)),
};

/** Milliseconds to wait for Deno to start a pending asynchronous write on its I/O thread. */
const WRITE_START_WAIT = 100;

/** The property of a `Deno.PermissionDescriptor` that names the target of each permission. */
const TARGET_KEYS = { env: "variable", run: "command", read: "path", write: "path" };

function allowed(name: Permission, target?: string): boolean {
  const descriptor = { name, [TARGET_KEYS[name]]: target } as Deno.PermissionDescriptor;
  const status = attempt(() => Deno.permissions.querySync(descriptor));
  if (status?.state !== "granted") return false;
  // A query without a target asks for the whole permission, so a partial grant is not enough.
  return target !== undefined || !status.partial;
}

export function denoHost(): Host {
  let pendingWrites = 0;
  const host: Host = {
    os: Deno.build.os,
    args: Deno.args,
    files: denoFiles,
    process: denoProcess,
    allowed,
    userId() {
      const status = attempt(() => Deno.permissions.querySync({ name: "sys", kind: "uid" }));
      return status?.state === "granted" ? Deno.uid() ?? undefined : undefined;
    },
    env(name) {
      // Deno lets any program read these two, although a permission query says otherwise.
      const needsNoPermission = name === "NO_COLOR" || name === "FORCE_COLOR";
      if (!needsNoPermission && !allowed("env", name)) return undefined;
      return attempt(() => Deno.env.get(name));
    },
    isTerminal: (stream) => attempt(() => Deno[stream].isTerminal()) ?? false,
    size: () => attempt(() => Deno.consoleSize()),
    read: () => readChunk(Deno.stdin),
    ...typedInput(
      // A terminal returns one line per read.
      () => readChunk(Deno.stdin).then((bytes) => bytes && new TextDecoder().decode(bytes)),
      { setRaw: (isRaw) => Deno.stdin.setRaw(isRaw), os: Deno.build.os },
    ),
    writeSync(stream, bytes) {
      if (stream === "stdout" && pendingWrites > 0) {
        // Keep the output in order: a started asynchronous write holds the lock on stdout, so an
        // empty synchronous write blocks until it has finished.
        sleepSync(WRITE_START_WAIT);
        Deno.stdout.writeSync(new Uint8Array());
      }
      writeAllSync((part) => Deno[stream].writeSync(part), bytes);
    },
    write(bytes) {
      pendingWrites++;
      return writeAll((part) => Deno.stdout.write(part), bytes).finally(() => pendingWrites--);
    },
    flush: () => Promise.resolve(),
    ask(command, timeout) {
      // spawnSync copies the environment, so it needs that permission too.
      if (!allowed("run", command[0]) || !allowed("env")) return undefined;
      const childProcess = () => process.getBuiltinModule("node:child_process");
      return attempt(() => askWith(host, childProcess, { command, timeout }));
    },
    async spawn(command, { input, env, signal }) {
      const launch = launchOf(host, command);
      // For a batch file this is cmd.exe, which the caller has not asked about.
      if (!allowed("run", launch.program)) throw systemError("EACCES");
      const child = new Deno.Command(launch.program, {
        args: launch.args,
        env: { ...env, ...launch.env },
        windowsRawArguments: launch.isQuoted,
        stdin: input ? "piped" : "inherit",
        signal,
      }).spawn();
      const writer = input && child.stdin.getWriter();
      // The child may exit without reading all of its input.
      const inputWritten = writer?.write(input).then(() => writer.close()).catch(() => {});
      const status = await child.status;
      await inputWritten;
      return status.signal ? undefined : status.code;
    },
  };
  return host;
}

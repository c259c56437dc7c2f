export type Stream = "stdin" | "stdout" | "stderr";
export type Permission = "env" | "read" | "write" | "run";

export interface FileInfo {
  readonly kind: "file" | "directory" | "other";
  readonly size: number;
  readonly mode: number | undefined;
}

export interface OpenFile {
  /** Writes all of `bytes`. */
  write(bytes: Uint8Array): void;
  sync(): void;
  close(): void;
}

/** Failures carry a `code` such as "ENOENT". Ask `Host.allowed` first, or Deno may prompt. */
export interface Files {
  /** Follows links. `undefined` if nothing is there. */
  stat(path: string): FileInfo | undefined;
  read(path: string): Uint8Array;
  /** Reads a file of any size piece by piece. */
  stream(path: string): AsyncIterable<Uint8Array>;
  list(path: string): string[];
  realPath(path: string): string;
  /** `undefined` if the path is not a symbolic link. */
  readLink(path: string): string | undefined;
  open(path: string, options?: { createNew?: boolean; mode?: number }): OpenFile;
  rename(from: string, to: string): void;
  remove(path: string): void;
  makeDirectory(path: string): void;
}

export interface SpawnOptions {
  readonly input: Uint8Array;
  readonly env?: Readonly<Record<string, string>>;
}

/** All that a run may touch outside itself. */
export interface Host {
  /** "linux", "darwin", "windows" and so on. */
  readonly os: string;
  /** The command line, without the program. */
  readonly args: readonly string[];
  readonly files: Files;
  /** Whether a permission is already granted. Never prompts. */
  allowed(permission: Permission, target?: string): boolean;
  /** `undefined` if the variable is unset or may not be read. */
  env(name: string): string | undefined;
  isTerminal(stream: Stream): boolean;
  size(): { columns: number; rows: number } | undefined;
  /** The user's light or dark setting, where the host knows it outright. */
  readonly colorMode?: "light" | "dark";
  /** The next bytes of stdin, or `undefined` at its end. */
  read(): Promise<Uint8Array | undefined>;
  /** Writes all of `bytes`. A closed pipe throws an error with the code "EPIPE". */
  writeSync(stream: "stdout" | "stderr", bytes: Uint8Array): void;
  /** The same for stdout, without blocking the event loop. */
  write(bytes: Uint8Array): Promise<void>;
  /** A short command's output, or `undefined` if it cannot be had in `timeout` ms. */
  ask(command: readonly string[], timeout: number): string | undefined;
  /** Runs a command on our stdout and stderr. Gives its exit code, or 0 if a signal ended it. */
  spawn(command: readonly string[], options: SpawnOptions): Promise<number>;
  /** Calls `listener` on Ctrl-C instead of dying. Returns the function that undoes this. */
  onInterrupt(listener: () => void): () => void;
  setExitCode(code: number): void;
  /** Ends the process shortly, if abandoned work still keeps it alive by then. */
  exitSoon(code: number): void;
}

export function errorCode(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** Gives `undefined` where `work` fails. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Runs `stat`, and takes "no such file" and a loop of links as an answer, not a failure. */
export function unlessMissing<T>(stat: () => T): T | undefined {
  try {
    return stat();
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "ELOOP"].includes(errorCode(error) ?? "")) return undefined;
    throw error;
  }
}

function wouldBlock(error: unknown): boolean {
  return errorCode(error) === "EAGAIN" || (error as Error).name === "WouldBlock";
}

/** One write may take part of a buffer, or none of it on a non-blocking pipe. */
export function writeAllSync(write: (bytes: Uint8Array) => number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    try {
      done += write(bytes.subarray(done));
    } catch (error) {
      if (!wouldBlock(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** Repeats a read or write for as long as a non-blocking stream is not ready. */
export async function whenReady<T>(operation: () => Promise<T>): Promise<T> {
  while (true) {
    try {
      return await operation();
    } catch (error) {
      if (!wouldBlock(error)) throw error;
      await new Promise((resolve) => setTimeout(resolve, 2));
    }
  }
}

export async function writeAll(
  write: (bytes: Uint8Array) => Promise<number>,
  bytes: Uint8Array,
): Promise<void> {
  for (let done = 0; done < bytes.length;) {
    done += await whenReady(() => write(bytes.subarray(done)));
  }
}

/** `Host.ask` on Node's API, which both runtimes have and which alone offers a blocking deadline. */
export function askWith(
  childProcess: typeof import("node:child_process"),
  [program, ...args]: readonly string[],
  timeout: number,
): string | undefined {
  const result = childProcess.spawnSync(program, args, {
    timeout,
    killSignal: "SIGKILL",
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
  });
  return result.error || result.signal ? undefined : result.stdout;
}

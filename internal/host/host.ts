export type Stream = "stdin" | "stdout" | "stderr";
export type Permission = "env" | "read" | "write" | "run";

export interface SpawnOptions {
  /** What it reads. Without this it has our stdin. */
  readonly input?: Uint8Array;
  readonly env?: Readonly<Record<string, string>>;
  /** Sends the command SIGTERM. */
  readonly signal: AbortSignal;
}

/** Everything that a run may touch outside itself: streams, files, variables and processes. */
export interface Host {
  /** "linux", "darwin", "windows" and so on. */
  readonly os: string;
  /** The command line, without the program. */
  readonly args: readonly string[];
  readonly files: Files;
  readonly process: Process;
  /** Whether a permission is already granted. Never prompts. */
  allowed(permission: Permission, target?: string): boolean;
  /** `undefined` if the variable is unset or may not be read. */
  env(name: string): string | undefined;
  isTerminal(stream: Stream): boolean;
  /** The size of the terminal, if there is one. */
  size(): { columns: number; rows: number } | undefined;
  /** The user's light or dark setting, if the host knows it without detection. */
  readonly colorMode?: "light" | "dark";
  /** The host to look for config files with, if not this one. A test's does not see the disk. */
  readonly forConfig?: Host;
  /** The next bytes of stdin, or `undefined` at its end. */
  read(): Promise<Uint8Array | undefined>;
  /** What is next typed at a terminal on stdin, with its newline; `undefined` at the end of input. */
  readTypedLine(): Promise<string | undefined>;
  /** Writes all of `bytes`, after any `write` that is under way. Errors carry a `code`. */
  writeSync(stream: "stdout" | "stderr", bytes: Uint8Array): void;
  /** The same for stdout, without blocking the event loop. */
  write(bytes: Uint8Array): Promise<void>;
  /** Waits for what `writeSync` had to queue behind other code's output, as happens under Node. */
  flush(stream: "stdout" | "stderr"): Promise<void>;
  /** Runs a short command and returns its stdout; `undefined` on an error or a timeout (ms). */
  ask(command: readonly string[], timeout: number): string | undefined;
  /** Runs a command on our stdout and stderr. Gives its exit code; none if a signal ended it. */
  spawn(command: readonly string[], options: SpawnOptions): Promise<number | undefined>;
}

export interface FileInfo {
  readonly kind: "file" | "directory" | "other";
  readonly size: number;
  readonly mode: number | undefined;
  /** The number of hard links. */
  readonly links: number;
  readonly owner: number | undefined;
  readonly group: number | undefined;
}

export interface OpenOptions {
  /** `"new"` fails if the file exists, and `"never"` if it does not. By default either will do. */
  readonly create?: "new" | "never";
  /** Do not empty the file. */
  readonly keepContent?: boolean;
  /** Open it for reading too. */
  readonly read?: boolean;
  /** The mode of a file that is created, before the umask. Default 0o666. */
  readonly mode?: number;
}

export interface OpenFile {
  /** Writes all of `bytes` after the last ones. Do not use it after any of the next three. */
  write(bytes: Uint8Array): void;
  writeAt(position: number, bytes: Uint8Array): void;
  /** At most `length` bytes. */
  readAt(position: number, length: number): Uint8Array;
  /** Needs no permission to read. Under Deno it throws for a pipe. */
  size(): number;
  truncate(length: number): void;
  sync(): void;
  /** Does nothing the second time. */
  close(): void;
}

/** Errors carry a `code` such as "ENOENT". Call `Host.allowed` first, or Deno may prompt. */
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
  workingDirectory(): string;
  /** Opens a file for writing. */
  open(path: string, options?: OpenOptions): OpenFile;
  setMode(path: string, mode: number): void;
  rename(from: string, to: string): void;
  remove(path: string): void;
  makeDirectory(path: string): void;
}

/** The signals that ask a program to end, with their numbers. */
export const SIGNAL_NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 } as const;

export type Signal = keyof typeof SIGNAL_NUMBERS;

/** The ways other than a signal in which the runtime may end the process under a run. */
export interface ProcessWatcher {
  /** An exception or rejection that nothing caught. The process goes on. */
  onUncaught(error: unknown): void;
  /** The event loop has run dry, so whatever is being waited for can never happen. */
  onStall?(): void;
  /** `Deno.exit` or `process.exit` was called. Only synchronous code still runs. */
  onExit?(code: number): void;
}

/** How the process ends. */
export interface Process {
  /** The code that it will exit with. */
  exitCode: number;
  /** Calls `listener` instead of dying of the signal. Returns the function that undoes this. */
  onSignal(signal: Signal, listener: () => void): () => void;
  /** Dies of the signal. Returns only on Windows, as process 1, or if other code listens for it. */
  raise(signal: Signal): void;
  /** Returns the function that stops watching. */
  watch(watcher: ProcessWatcher): () => void;
  /** Resolves once the event loop has turned, which is when signals and rejections are reported. */
  nextTurn(): Promise<void>;
  /** Ends the process after a short delay, if abandoned work still keeps it alive by then. */
  exitSoon(): void;
}

/** Milliseconds that `exitSoon` leaves for the process to end by itself. */
export const EXIT_DELAY = 100;

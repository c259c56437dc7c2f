// The interfaces through which the library reaches the operating system. deno.ts and node.ts
// implement them for each runtime, and memory.ts for tests.
export type Stream = "stdin" | "stdout" | "stderr";
export type Permission = "env" | "read" | "write" | "run";

export interface SpawnOptions {
  /** The bytes for the child's stdin. By default the child inherits our stdin. */
  readonly input?: Uint8Array;
  readonly env?: Readonly<Record<string, string>>;
  /** Aborting this signal sends SIGTERM to the child. */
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
  /** The id of the process's user; `undefined` on Windows or without permission. Never prompts. */
  userId(): number | undefined;
  /** `undefined` if the variable is unset or may not be read. */
  env(name: string): string | undefined;
  isTerminal(stream: Stream): boolean;
  /** The size of the terminal, if there is one. */
  size(): { columns: number; rows: number } | undefined;
  /** The user's light or dark setting, if the host knows it without detection. */
  readonly colorMode?: "light" | "dark";
  /** The host for finding config files, if not this one. Tests set it to hide the real disk. */
  readonly forConfig?: Host;
  /** The next bytes of stdin, or `undefined` at its end. */
  read(): Promise<Uint8Array | undefined>;
  /** The next line typed at the terminal, with its newline; `undefined` at the end of input. */
  readTypedLine(): Promise<string | undefined>;
  /** Drops what was typed before a question, and has that shown. `readTypedLine` must be called next. */
  discardTypedInput(showQuestion: () => void): Promise<void>;
  /** Writes all of `bytes`, after any `write` that is under way. Errors carry a `code`. */
  writeSync(stream: "stdout" | "stderr", bytes: Uint8Array): void;
  /** Writes all of `bytes` to stdout without blocking the event loop. */
  write(bytes: Uint8Array): Promise<void>;
  /** Waits for queued output. Under Node, `writeSync` may have to queue behind `console.log`. */
  flush(stream: "stdout" | "stderr"): Promise<void>;
  /** Runs a short command and returns its stdout; `undefined` on an error or a timeout (ms). */
  ask(command: readonly string[], timeout: number): string | undefined;
  /**
   * Runs a command that inherits stdout and stderr. Resolves to its exit code, or to `undefined` if
   * a signal killed it.
   */
  spawn(command: readonly string[], options: SpawnOptions): Promise<number | undefined>;
}

export interface FileInfo {
  readonly kind: "file" | "directory" | "other";
  readonly size: number;
  readonly mode: number | undefined;
  /** When it was last written, in milliseconds since 1970, if that is known. */
  readonly modified?: number;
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
  /** Open the file for reading too. */
  readonly read?: boolean;
  /** The mode of a file that is created, before the umask. Default 0o666. */
  readonly mode?: number;
}

export interface OpenFile {
  /**
   * Writes all of `bytes` at the current position. Do not call it after `writeAt`, `readAt` or
   * `size`, which may move that position.
   */
  write(bytes: Uint8Array): void;
  writeAt(position: number, bytes: Uint8Array): void;
  /** Reads at most `length` bytes. */
  readAt(position: number, length: number): Uint8Array;
  /** The size in bytes. Needs no read permission. Under Deno it throws for a pipe. */
  size(): number;
  truncate(length: number): void;
  sync(): void;
  /** Closing a closed file does nothing. */
  close(): void;
}

/**
 * The file system. Errors carry a `code` such as "ENOENT". Call `Host.allowed` first, or Deno may
 * prompt.
 */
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
  /** The owner of the path itself, even if it is a link. `undefined` if that is not known. */
  linkOwner(path: string): number | undefined;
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

/** The system's signals that count as `signal`. On Windows, Ctrl-Break counts as Ctrl-C. */
export function signalsFor(signal: Signal, os: string): (Signal | "SIGBREAK")[] {
  return signal === "SIGINT" && os === "windows" ? [signal, "SIGBREAK"] : [signal];
}

/** Callbacks for the events, other than signals, that would end the process during a run. */
export interface ProcessWatcher {
  /** An exception or rejection that nothing caught. The process goes on. */
  onUncaught(error: unknown): void;
  /** The event loop is empty, so a pending promise can never settle. */
  onStall?(): void;
  /** `Deno.exit` or `process.exit` was called. Only synchronous code still runs. */
  onExit?(code: number): void;
}

/** The exit code, signals and uncaught errors of the process. */
export interface Process {
  /** The code that the process will exit with. */
  exitCode: number;
  /**
   * Calls `listener` in place of the signal's default action. Returns a function that removes it.
   */
  onSignal(signal: Signal, listener: () => void): () => void;
  /**
   * Kills this process with the signal. Returns only on Windows, as PID 1, or if other code listens
   * for the signal.
   */
  raise(signal: Signal): void;
  /** Installs the watcher's callbacks. Returns a function that removes them. */
  watch(watcher: ProcessWatcher): () => void;
  /** Resolves once the event loop has turned, which is when signals and rejections are reported. */
  nextTurn(): Promise<void>;
  /** Ends the process after a short delay, if abandoned work still keeps it alive by then. */
  exitSoon(): void;
}

/** Milliseconds that `exitSoon` leaves for the process to end by itself. */
export const EXIT_DELAY = 100;

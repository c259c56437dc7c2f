import type { Files } from "./files.ts";
import type { Process } from "./process.ts";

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

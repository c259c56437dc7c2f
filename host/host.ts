import type { Files } from "./files.ts";

export type Stream = "stdin" | "stdout" | "stderr";
export type Permission = "env" | "read" | "write" | "run";

export interface SpawnOptions {
  readonly input: Uint8Array;
  readonly env?: Readonly<Record<string, string>>;
}

/** Everything that a run may touch outside itself: streams, files, variables and processes. */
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
  /** The size of the terminal, if there is one. */
  size(): { columns: number; rows: number } | undefined;
  /** The user's light or dark setting, if the host knows it without detection. */
  readonly colorMode?: "light" | "dark";
  /** The next bytes of stdin, or `undefined` at its end. */
  read(): Promise<Uint8Array | undefined>;
  /** Writes all of `bytes`. A closed pipe throws an error with the code "EPIPE". */
  writeSync(stream: "stdout" | "stderr", bytes: Uint8Array): void;
  /** The same for stdout, without blocking the event loop. */
  write(bytes: Uint8Array): Promise<void>;
  /** Runs a short command and returns its stdout; `undefined` on an error or a timeout (ms). */
  ask(command: readonly string[], timeout: number): string | undefined;
  /** Runs a command on our stdout and stderr. Gives its exit code, or 0 if a signal ended it. */
  spawn(command: readonly string[], options: SpawnOptions): Promise<number>;
  /** Calls `listener` on Ctrl-C instead of exiting. Returns the function that undoes this. */
  onInterrupt(listener: () => void): () => void;
  setExitCode(code: number): void;
  /** Ends the process after a short delay, if abandoned work still keeps it alive by then. */
  exitSoon(code: number): void;
}

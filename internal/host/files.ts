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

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
  open(path: string, options?: { createNew?: boolean; mode?: number }): OpenFile;
  rename(from: string, to: string): void;
  remove(path: string): void;
  makeDirectory(path: string): void;
}

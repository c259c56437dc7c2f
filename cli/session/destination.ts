import { toBytes } from "../../host/bytes.ts";
import { fileError } from "../../host/file_error.ts";
import type { Host } from "../../host/host.ts";
import type { OutputFile } from "../../host/output_file.ts";
import { errorCode } from "../../host/system_error.ts";
import { CLOSED_PIPE, Failure } from "../define/failure.ts";
import type { Stderr } from "./stderr.ts";

/** Stdout, or the file that `--output-file` names. */
export class Destination {
  readonly #host: Host;
  readonly #stderr: Stderr;
  readonly #file: OutputFile | undefined;
  /** Writes to a terminal or a file are short, and in step with stderr only if they block. */
  readonly blocks: boolean;

  constructor(host: Host, stderr: Stderr, file: OutputFile | undefined) {
    this.#host = host;
    this.#stderr = stderr;
    this.#file = file;
    this.blocks = file !== undefined || host.isTerminal("stdout");
  }

  #failure(error: unknown): Failure {
    const isClosed = [error, (error as Error).cause].some((one) => errorCode(one) === "EPIPE");
    return isClosed ? CLOSED_PIPE : new Failure("output", fileError("write", "stdout", error));
  }

  write(content: string | Uint8Array): void {
    if (content.length === 0) return;
    try {
      if (this.#file) return this.#file.write(toBytes(content));
      this.#stderr.status.beforeStdout(content);
      this.#host.writeSync("stdout", toBytes(content));
    } catch (error) {
      throw this.#failure(error);
    }
  }

  /** Writes to a pipe, leaving the event loop free while the reader is slow. */
  async send(text: string): Promise<void> {
    // The reader may print to the terminal that the status line is on.
    this.#stderr.status.beforeStdout(text);
    this.#stderr.hold();
    try {
      await this.#host.write(toBytes(text));
    } catch (error) {
      throw this.#failure(error);
    } finally {
      this.#stderr.release();
    }
  }

  commit(): void {
    try {
      this.#file?.commit();
    } catch (error) {
      throw this.#failure(error);
    }
  }

  /** Does nothing after a `commit`. */
  discard(): void {
    this.#file?.discard();
  }
}

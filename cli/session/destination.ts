import type { OutputFile } from "../../internal/files/output_file.ts";
import { toBytes } from "../../internal/host/bytes.ts";
import type { Host } from "../../internal/host/host.ts";
import { errorCode, fileError } from "../../internal/host/system_error.ts";
import { ClosedPipe, Failure } from "../define/failure.ts";
import type { Lifetime } from "./lifetime.ts";
import type { Stderr } from "./stderr.ts";

/**
 * Error codes for a write to a closed pipe. Node on Windows may say EOF, and a Node parent reads from
 * a socket, not a pipe.
 */
const READER_GONE = ["EPIPE", "EOF", "ECONNRESET", "ENOTCONN", "ERR_STREAM_DESTROYED"];

function toWriteFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  const codes = [error, (error as Error).cause].map((one) => errorCode(one) ?? "");
  if (codes.some((code) => READER_GONE.includes(code))) return new ClosedPipe();
  return new Failure("output", fileError("write", "stdout", error));
}

interface DestinationOptions {
  readonly host: Host;
  readonly stderr: Stderr;
  readonly lifetime: Lifetime;
  /** `undefined` for stdout. */
  readonly file: OutputFile | undefined;
}

/** Stdout, or the file that `--output-file` names. */
export class Destination {
  readonly #host: Host;
  readonly #stderr: Stderr;
  readonly #lifetime: Lifetime;
  readonly #file: OutputFile | undefined;
  /**
   * Whether writes are synchronous. They are for a terminal or a file, where a write is quick and
   * must stay in order with stderr.
   */
  readonly blocks: boolean;
  /** Whether a `send` is waiting for the reader. */
  isSending = false;
  #isClosed = false;

  constructor({ host, stderr, lifetime, file }: DestinationOptions) {
    this.#host = host;
    this.#stderr = stderr;
    this.#lifetime = lifetime;
    this.#file = file;
    this.blocks = file !== undefined || host.isTerminal("stdout");
  }

  write(content: string | Uint8Array): void {
    if (content.length === 0 || this.#isClosed) return;
    try {
      if (this.#file) return this.#file.write(toBytes(content));
      this.#stderr.status.beforeStdout(content);
      this.#host.writeSync("stdout", toBytes(content));
    } catch (error) {
      throw toWriteFailure(error);
    }
  }

  /** Writes to a pipe, leaving the event loop free while the reader is slow. */
  async send(content: string | Uint8Array): Promise<void> {
    if (content.length === 0 || this.#isClosed) return;
    // The reader may print to the terminal that the status line is on.
    this.#stderr.status.beforeStdout(content);
    this.#stderr.hold();
    this.isSending = true;
    try {
      await this.#host.write(toBytes(content));
    } catch (error) {
      throw toWriteFailure(error);
    } finally {
      this.isSending = false;
      this.#stderr.release();
    }
  }

  /** Writes the last of the output. Only now is a file replaced, unless the run was told to stop. */
  async complete(content: string | Uint8Array = ""): Promise<void> {
    const lifetime = this.#lifetime;
    // A signal must not leave the temporary file behind.
    if (this.#file && !this.#file.isDirect) lifetime.listen();
    // A signal listener could not run during a synchronous write to a slow reader.
    if (lifetime.isListening && !this.blocks) await this.send(content);
    else this.write(content);
    try {
      if (!this.#file) return await this.#host.flush("stdout");
      this.#file.prepare();
      await lifetime.checkpoint();
      this.#file.commit();
    } catch (error) {
      throw toWriteFailure(error);
    }
  }

  /**
   * For a call of `exit`, when nothing can be awaited: finishes a pending `send`, and replaces the
   * output file if `isWhole`.
   */
  completeNow(isWhole: boolean): void {
    if (this.#isClosed) return;
    try {
      if (this.isSending) this.#host.writeSync("stdout", new Uint8Array());
      if (isWhole) this.#file?.commit();
    } catch (error) {
      throw toWriteFailure(error);
    }
  }

  /** Removes the temporary file, if the output was not completed. */
  discardFile(): void {
    this.#file?.discard();
  }

  /** Makes later writes do nothing, since a handler that was abandoned may still try to write. */
  close(): void {
    this.#isClosed = true;
    this.discardFile();
  }
}

import { whenReady, writeAllSync } from "./stream_io.ts";

/** What is needed of `process.stdout` or `process.stderr`. */
export interface NodeStream {
  /** The bytes that it has queued, since a pipe was full. */
  readonly writableLength: number;
  write(bytes: Uint8Array, done: (error?: Error | null) => void): unknown;
  once(event: "error", listener: () => void): unknown;
}

export interface NodeOutputOptions {
  readonly stream: () => NodeStream;
  /** False if the stream cannot have queued anything. Making one only to ask it is slow. */
  readonly mayHaveQueued: () => boolean;
  /** Writes to the stream's descriptor, and gives the number of bytes taken. */
  readonly writeDirectly: (bytes: Uint8Array) => number;
  readonly isWindowsConsole: boolean;
}

/**
 * Stdout or stderr under Node. It writes to the descriptor, since `process.exit` drops whatever a
 * stream has queued. There are two exceptions: output must not overtake what `console.log` has
 * queued, and a Windows console garbles UTF-8 unless the stream converts it.
 */
export class NodeOutput {
  readonly #options: NodeOutputOptions;
  /** What a `write` that is waiting for a slow reader has left. */
  #unsent: Uint8Array = new Uint8Array();
  /** Resolves when the stream has written the last bytes that we gave it, with its error if any. */
  #queued: Promise<Error | null | undefined> | undefined;

  constructor(options: NodeOutputOptions) {
    this.#options = options;
  }

  /** Asking makes Node create the stream, if it has not yet. */
  get #hasQueued(): boolean {
    return this.#options.stream().writableLength > 0;
  }

  #queue(bytes: Uint8Array): void {
    const stream = this.#options.stream();
    this.#queued = new Promise((resolve) => {
      stream.write(bytes, (error) => {
        // The stream emits the error next, which is fatal without a listener.
        if (error) stream.once("error", () => {});
        resolve(error);
      });
    });
  }

  writeSync(bytes: Uint8Array): void {
    const unsent = this.#unsent;
    this.#unsent = new Uint8Array();
    writeAllSync(this.#options.writeDirectly, unsent);
    const { isWindowsConsole, mayHaveQueued } = this.#options;
    if (isWindowsConsole || (mayHaveQueued() && this.#hasQueued)) this.#queue(bytes);
    else writeAllSync(this.#options.writeDirectly, bytes);
  }

  /** Node makes a pipe non-blocking along with its stream, so a slow reader holds up nothing. */
  async write(bytes: Uint8Array): Promise<void> {
    if (this.#options.isWindowsConsole || this.#hasQueued) {
      this.#queue(bytes);
      return this.flush();
    }
    this.#unsent = bytes;
    while (this.#unsent.length > 0) {
      await whenReady(() => {
        this.#unsent = this.#unsent.subarray(this.#options.writeDirectly(this.#unsent));
      });
    }
  }

  async flush(): Promise<void> {
    const queued = this.#queued;
    this.#queued = undefined;
    const error = await queued;
    if (error) throw error;
  }
}

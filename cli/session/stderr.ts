import { inert } from "../../base/inert.ts";
import { toJson } from "../../data/json.ts";
import { normalize, type Plain } from "../../data/normalize.ts";
import { toBytes } from "../../host/bytes.ts";
import type { Host } from "../../host/host.ts";
import { attempt } from "../../host/system_error.ts";
import type { RenderTarget } from "../../render/target.ts";
import { truncateLine } from "../../text/layout.ts";
import { join, styled, type Text } from "../../text/styled.ts";

export interface StderrOptions {
  readonly host: Host;
  readonly target: RenderTarget;
  /** Each message is then one line of JSON. */
  readonly isStructured: boolean;
}

/** A failure, warning or remark, as scripts get it. */
export interface StderrRecord {
  readonly kind: string;
  readonly message: string;
  readonly hint?: string;
  readonly exitCode?: number;
  readonly details?: unknown;
  readonly causes?: string[];
  readonly stack?: string;
}

const ERASE_LINE = "\r\x1b[K";
const HIDE_CURSOR = "\x1b[?25l";
const SHOW_CURSOR = "\x1b[?25h";

/** All that a run writes to stderr: messages, and below them one status line that is redrawn. */
export class Stderr {
  readonly options: StderrOptions;
  /** Called before a message, so that rows made earlier appear earlier. */
  beforeMessage: (() => void) | undefined;
  #hasStatus = false;
  #hidesCursor = false;
  #held: string | undefined;

  constructor(options: StderrOptions) {
    this.options = options;
  }

  #put(text: string): void {
    if (this.#held !== undefined) this.#held += text;
    // There is nowhere left to report a failure to write here.
    else if (text) attempt(() => this.options.host.writeSync("stderr", toBytes(text)));
  }

  /** Keeps messages back while stdout, which may be the same pipe, is in mid-write. */
  hold(): void {
    this.#held ??= "";
  }

  release(): void {
    const held = this.#held ?? "";
    this.#held = undefined;
    this.#put(held);
  }

  /** The cursor is hidden only where Ctrl-C is ours to handle, so that it always comes back. */
  showStatus(line: Text, mayHideCursor: boolean): void {
    if (this.#held !== undefined && this.#held.length > 4096) return;
    const { target, host } = this.options;
    const hide = mayHideCursor && !this.#hidesCursor ? HIDE_CURSOR : "";
    // A line that wrapped could not be erased.
    const fitted = truncateLine(line, Math.max(1, (host.size()?.columns || 80) - 1));
    this.#put(`${hide}\r${target.painter().paint(fitted)}\x1b[K`);
    this.#hidesCursor ||= mayHideCursor;
    this.#hasStatus = true;
  }

  eraseStatus(): void {
    if (this.#hasStatus) this.#put(ERASE_LINE);
    this.#hasStatus = false;
  }

  endStatus(): void {
    this.eraseStatus();
    if (this.#hidesCursor) this.#put(SHOW_CURSOR);
    this.#hidesCursor = false;
  }

  line(text: Text): void {
    this.beforeMessage?.();
    this.eraseStatus();
    this.#put(`${this.options.target.painter().paint(text)}\n`);
  }

  /** Writes one line of JSON, for scripts. */
  record({ kind, message, hint, exitCode, details, ...more }: StderrRecord): void {
    // Details that cannot be written must not cost the message.
    const safe = attempt(() => normalize(details, this.options.target.limits)) ?? null;
    const line = { kind, message, hint: hint ?? null, exitCode: exitCode ?? null, details: safe };
    this.line(toJson({ ...line, ...more } as Plain));
  }

  remark(kind: "warning" | "info", message: string, details?: unknown): void {
    if (this.options.isStructured) this.record({ kind, message: String(message), details });
    else this.line(join([styled(kind, `${kind}:`), " ", inert(String(message))]));
  }
}

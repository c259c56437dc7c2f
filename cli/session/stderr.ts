import { inert } from "../../base/inert.ts";
import { toJson } from "../../data/json.ts";
import { normalize, type Plain } from "../../data/normalize.ts";
import { toBytes } from "../../host/bytes.ts";
import type { Host } from "../../host/host.ts";
import { attempt } from "../../host/system_error.ts";
import type { RenderTarget } from "../../render/target.ts";
import { truncateLine } from "../../text/layout.ts";
import { join, styled, type Text } from "../../text/styled.ts";
import type { Failure } from "../define/failure.ts";

export interface StderrOptions {
  readonly host: Host;
  readonly target: RenderTarget;
  /** Each message is then one line of JSON. */
  readonly isStructured: boolean;
}

const ERASE_LINE = "\r\x1b[K";
const HIDE_CURSOR = "\x1b[?25l";
const SHOW_CURSOR = "\x1b[?25h";

function trace(error: unknown, depth = 0): string {
  if (!(error instanceof Error)) return String(error);
  const cause = error.cause === undefined || depth > 8
    ? ""
    : `\ncaused by: ${trace(error.cause, depth + 1)}`;
  return (error.stack ?? error.message) + cause;
}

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

  #record(fields: Record<string, string | number | undefined>, details: unknown): void {
    const { limits } = this.options.target;
    // Details that cannot be written must not cost the message.
    const safe = attempt(() => normalize(details, limits)) ?? null;
    const { kind, message, hint = null, exitCode = null, stack } = fields;
    this.line(
      toJson({ kind, message, hint, exitCode, details: safe, ...(stack && { stack }) } as Plain),
    );
  }

  remark(kind: "warning" | "info", message: string, details?: unknown): void {
    if (this.options.isStructured) this.#record({ kind, message: String(message) }, details);
    else this.line(join([styled(kind, `${kind}:`), " ", inert(String(message))]));
  }

  /** `usage` is what follows a usage error for people. */
  failure(
    { kind, message, hint, excerpt, exitCode, details, cause }: Failure,
    usage: Text[],
  ): void {
    const stack = /^(1|true)$/.test(this.options.host.env("STANDOUT_DEBUG") ?? "")
      ? trace(cause)
      : undefined;
    if (this.options.isStructured) {
      return this.#record({ kind, message, hint, exitCode, stack }, details);
    }
    // The terminal has already shown ^C.
    if (kind === "interrupted") return;
    this.line(join([
      join([styled("error", "error:"), " ", inert(message)]),
      ...(excerpt ? [excerpt] : []),
      ...(hint ? [join([styled("info", "hint:"), " ", inert(String(hint))])] : []),
      ...(kind === "usage" ? usage : []),
      ...(stack ? [styled("muted", inert(stack))] : []),
    ], "\n"));
  }
}

import { toJson } from "../../internal/data/json.ts";
import { normalize, type Plain } from "../../internal/data/normalize.ts";
import { messageOf } from "../../internal/error.ts";
import { toBytes } from "../../internal/host/bytes.ts";
import type { Host } from "../../internal/host/host.ts";
import { attempt } from "../../internal/host/system_error.ts";
import { inert } from "../../internal/inert.ts";
import { join, plain, split, styled, type Text } from "../../internal/text/styled.ts";
import { wrapAfter, wrapWords } from "../../internal/text/wrap_words.ts";
import type { RenderTarget } from "../../render/target.ts";
import { StatusArea } from "./status_area.ts";

interface StderrOptions {
  readonly host: Host;
  readonly target: RenderTarget;
  /** Each message is then one line of JSON. */
  readonly isStructured: boolean;
}

/** A failure, warning or remark, as scripts get it. */
interface StderrRecord {
  readonly kind: string;
  readonly message: string;
  readonly hint?: string;
  readonly exitCode?: number;
  readonly details?: Plain;
  readonly causes?: string[];
  readonly stack?: string;
}

/**
 * All that a run writes to stderr: messages, and below them the status lines that are redrawn. The
 * texts come from outgoing.ts, with their secrets masked.
 */
export class Stderr {
  readonly options: StderrOptions;
  readonly status: StatusArea;
  /** Called before a message, so that rows made earlier appear earlier. */
  beforeMessage: (() => void) | undefined;
  #held: string | undefined;

  constructor(options: StderrOptions) {
    this.options = options;
    this.status = StatusArea.of(options.host);
  }

  /** The width that messages are wrapped to. In a pipe there is none, so that `grep` finds them. */
  get wrapWidth(): number | undefined {
    const { isTerminal, width } = this.options.target.facts;
    return isTerminal ? width : undefined;
  }

  #put(text: string): void {
    if (this.#held !== undefined) this.#held += text;
    else if (text) {
      this.status.erase();
      this.status.endOpenLine();
      // There is nowhere left to report a failure to write here.
      attempt(() => this.options.host.writeSync("stderr", toBytes(text)));
      this.status.redrawSoon();
    }
  }

  /** Buffers messages during a write to stdout, which may be the same pipe. */
  hold(): void {
    if (this.#held === undefined) this.status.pendingWrites++;
    this.#held ??= "";
  }

  release(): void {
    const held = this.#held;
    if (held === undefined) return;
    this.#held = undefined;
    this.status.pendingWrites--;
    this.#put(held);
  }

  line(text: Text): void {
    this.beforeMessage?.();
    this.#put(`${this.options.target.painter().paint(text)}\n`);
  }

  /** Writes text after which the user will type, so it does not end the line. */
  prompt(text: Text): void {
    this.#put(this.options.target.painter().paint(text));
  }

  /** Writes one line of JSON, for scripts. `reshape` gives what to write in place of the record. */
  record(
    { kind, message, hint, exitCode, details, ...more }: StderrRecord,
    reshape?: (record: never) => unknown,
  ): void {
    const { limits } = this.options.target;
    const usual = {
      kind,
      message,
      hint: hint ?? null,
      exitCode: exitCode ?? null,
      details: details ?? null,
      ...more,
    };
    const usualLine = toJson(usual as Plain);
    if (!reshape) return this.line(usualLine);
    try {
      const shaped = reshape(usual as never);
      if (shaped instanceof Promise) throw new Error("it must not be async");
      this.line(shaped === undefined ? usualLine : toJson(normalize(shaped, limits)));
    } catch (error) {
      this.line(usualLine);
      this.record({ kind: "warning", message: `structuredError failed: ${messageOf(error)}` });
    }
  }

  remark(kind: "warning" | "info", message: string, details?: Plain): void {
    if (this.options.isStructured) this.record({ kind, message: String(message), details });
    else this.line(labelled(styled(kind, `${kind}:`), inert(String(message)), this.wrapWidth));
  }
}

/** A line of source, as in `  3 | text`, or the line of marks below it. */
const EXCERPT_LINE = /^ *\d* \|/;

/** Puts a label such as `error:` before a message, and wraps the two if there is a `width`. */
export function labelled(label: Text, message: Text, width: number | undefined): Text {
  const prefix = join([label, " "]);
  if (width === undefined) return join([prefix, message]);
  const [first, ...others] = split(message, "\n");
  return join([
    ...wrapAfter(prefix, first, width),
    ...others.flatMap((line) => EXCERPT_LINE.test(plain(line)) ? [line] : wrapWords(line, width)),
  ], "\n");
}

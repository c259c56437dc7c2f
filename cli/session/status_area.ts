import { toBytes } from "../../internal/host/bytes.ts";
import { idleTime, isStdoutFile, wrapConsole } from "../../internal/host/console.ts";
import type { Host } from "../../internal/host/host.ts";
import { systemHost } from "../../internal/host/system.ts";
import { attempt } from "../../internal/host/system_error.ts";

/** A painted line, and the columns that it takes. */
interface StatusLine {
  readonly text: string;
  readonly width: number;
}

/** Gives the lines to show now, within the given room. */
export type StatusSource = (columns: number, rows: number) => StatusLine[];

/** Milliseconds that a program which reads stdout gets to print what it was sent. */
const READER_DELAY = 25;
/** Milliseconds without drawing after a resize. While a window is dragged, its size comes late. */
const RESIZE_DELAY = 300;
/** After being idle for this long between two frames, the process may have been suspended. */
const LONGEST_IDLE = 400;
/** Milliseconds for which only one line is shown after a possible suspension. */
const ONE_LINE_TIME = 1000;

/** The columns of the "^C" that a terminal shows for Ctrl-C. */
const ECHO_WIDTH = 2;

const UP = "\x1b[A";
/** Erases from the second column first, since tmux saves a screen that is erased whole. */
const ERASE_DOWN = "\x1b[C\x1b[J\r\x1b[K";
/**
 * Writes a space in the last column. The cursor stays on the line, but the next character starts a
 * new one. So a shell's prompt or a child's output comes below, and a lone bar never erases it.
 */
const FILL_LINE = "\x1b[999C ";
/**
 * Between these two, a backspace in the first column goes up only within a line that has wrapped:
 * they turn reverse wrapping on and automatic wrapping off, and then back.
 */
const BACKSPACE_WRAPS = "\x1b[?45h\x1b[?7l";
const USUAL_WRAPS = "\x1b[?7h\x1b[?45l";

const areas = new WeakMap<Host, StatusArea>();

/** The lines at the foot of a terminal that are redrawn in place. Runs that overlap share them. */
export class StatusArea {
  /** How many writes to stdout are under way. Nothing is drawn meanwhile. */
  pendingWrites = 0;
  /** How many others, such as a question or a child process, have been given the terminal. */
  suspensions = 0;
  /**
   * Whether a SIGINT listener is installed, which erases the lines after the terminal echoes "^C".
   */
  handlesInterrupt: () => boolean = () => false;
  readonly #host: Host;
  /** Under `runApp`, the console and the process are not the host's. */
  readonly #isReal: boolean;
  /** Each source, with the function that asks it to draw soon. */
  readonly #sources = new Map<StatusSource, () => void>();
  /** The width of each line on the screen. */
  #widths: number[] = [];
  #columns: number | undefined;
  #idleTime = 0;
  #hiddenUntil = 0;
  #oneLineUntil = 0;
  #stdout: "terminal" | "file" | "pipe" | undefined;
  #hasUsedStdout = false;
  #isMidLine = false;
  #restoreConsole: (() => void) | undefined;

  private constructor(host: Host) {
    this.#host = host;
    this.#isReal = host === systemHost;
  }

  static of(host: Host): StatusArea {
    if (!areas.has(host)) areas.set(host, new StatusArea(host));
    return areas.get(host)!;
  }

  #stdoutKind(): "terminal" | "file" | "pipe" {
    if (this.#stdout) return this.#stdout;
    if (this.#host.isTerminal("stdout")) return this.#stdout = "terminal";
    return this.#stdout = this.#isReal && isStdoutFile() ? "file" : "pipe";
  }

  /** Whether another program may be printing our output to this terminal. */
  get hasReader(): boolean {
    return this.#hasUsedStdout && this.#stdoutKind() === "pipe";
  }

  #write(text: string): void {
    if (text) attempt(() => this.#host.writeSync("stderr", toBytes(text)));
  }

  #size(): { columns: number; rows: number } {
    // A pseudo-terminal that was never given a size reports 0.
    const size = this.#host.size();
    const columns = size?.columns || 80;
    if (columns !== (this.#columns ?? columns)) {
      this.#hiddenUntil = performance.now() + RESIZE_DELAY;
    }
    this.#columns = columns;
    return { columns, rows: size?.rows || 24 };
  }

  /** After Ctrl-Z and `fg`, the lines above the cursor are the shell's. */
  #forgetIfSuspended(): void {
    if (!this.#isReal || this.#widths.length === 0) return;
    const before = this.#idleTime;
    this.#idleTime = idleTime();
    if (this.#idleTime - before < LONGEST_IDLE) return;
    // Only the line that the cursor is on may still be ours.
    this.#widths = [0];
    // Waiting for a child looks like a suspension too. With one line, no old bars are left behind.
    this.#oneLineUntil = performance.now() + ONE_LINE_TIME;
  }

  /** The codes that erase the lines, and leave the cursor where the first began. */
  #erasure(columns: number): string {
    if (this.#widths.length === 0) return "";
    // In a narrower window, some terminals wrap a line and others cut it. Backspaces suit both.
    const moves = this.#widths.map((width) =>
      "\b\r".repeat(Math.max(0, Math.ceil(width / columns) - 1))
    ).reverse().join(UP);
    this.#widths = [];
    const toTop = moves.includes("\b") ? BACKSPACE_WRAPS + moves + USUAL_WRAPS : moves;
    return `\r${toTop}${ERASE_DOWN}`;
  }

  erase(): void {
    if (this.#widths.length === 0) return;
    this.#forgetIfSuspended();
    this.#write(this.#erasure(this.#size().columns));
  }

  /** Draws every source, unless other output is in the way. Returns whether it did. */
  draw(): boolean {
    if (this.suspensions > 0) return false;
    const { columns, rows } = this.#size();
    const now = performance.now();
    const isInTheWay = (this.pendingWrites > 0 || this.#isMidLine) && this.#stdoutKind() !== "file";
    if (isInTheWay || now < this.#hiddenUntil) {
      this.erase();
      return false;
    }
    this.#forgetIfSuspended();
    // Going up is safe only if nobody else has printed since the last frame.
    const room = this.hasReader || now < this.#oneLineUntil ? 1 : Math.max(1, rows - 1);
    const share = Math.max(1, Math.floor(room / this.#sources.size));
    // Filling the last line keeps a pipe reader's output from being appended to it. But on a full
    // line "^C" moves the cursor down unnoticed, so leave room for it if we will erase afterwards.
    const fills = this.hasReader || !this.handlesInterrupt();
    const width = Math.max(1, columns - 1 - (fills ? 0 : ECHO_WIDTH));
    const lines = [...this.#sources.keys()].slice(0, room)
      .flatMap((source) => source(width, share));
    // Laying out takes long enough for a Ctrl-Z to come in between.
    this.#forgetIfSuspended();
    const erasure = this.#erasure(columns) || "\r\x1b[K";
    if (this.#isReal) {
      this.#idleTime = idleTime();
      this.#restoreConsole ??= wrapConsole((stream, print) => this.#printAbove(stream, print));
    }
    this.#write(erasure + lines.map(({ text }) => text).join("\r\n") + (fills ? FILL_LINE : ""));
    this.#widths = lines.map(({ width }, i) => fills && i === lines.length - 1 ? columns : width);
    return true;
  }

  #printAbove(stream: "stdout" | "stderr", print: () => unknown): unknown {
    if (stream === "stdout") this.beforeStdout("\n");
    else this.erase();
    // Formatting a value may run the app's code, which may draw or print in turn.
    this.pendingWrites++;
    try {
      return print();
    } finally {
      this.pendingWrites--;
      this.redrawSoon();
    }
  }

  /** Makes way for output. If that ends in mid-line, nothing is drawn until the line is ended. */
  beforeStdout(content: string | Uint8Array): void {
    const last = content.at(-1);
    this.#isMidLine = last !== "\n" && last !== 0x0a;
    this.#hasUsedStdout = true;
    if (this.#sources.size === 0 || this.#stdoutKind() === "file") return;
    this.erase();
    if (!this.hasReader) return;
    this.#hiddenUntil = Math.max(this.#hiddenUntil, performance.now() + READER_DELAY);
  }

  /** Ends a line that stdout has left open on the terminal, so that a message starts its own. */
  endOpenLine(): void {
    if (!this.#isMidLine || !this.#host.isTerminal("stderr")) return;
    if (this.#stdoutKind() !== "terminal") return;
    this.#isMidLine = false;
    this.#write("\n");
  }

  /** Draws the lines again at once, if any are on the screen. */
  redrawNow(): void {
    if (this.#widths.length > 0) this.draw();
  }

  redrawSoon(): void {
    for (const redraw of this.#sources.values()) redraw();
  }

  add(source: StatusSource, redraw: () => void): void {
    this.#sources.set(source, redraw);
  }

  remove(source: StatusSource): void {
    if (!this.#sources.delete(source)) return;
    this.erase();
    if (this.#sources.size > 0) return this.redrawSoon();
    this.#restoreConsole?.();
    this.#restoreConsole = undefined;
    this.#columns = undefined;
  }
}

import { inertLine } from "../../base/inert.ts";
import { join, styled, type Text } from "../../text/styled.ts";
import { formatBytes, formatDuration } from "../../text/units.ts";
import { lineWidth } from "../../text/width.ts";
import type { Progress, ProgressOptions } from "../define/progress_types.ts";
import type { Stderr } from "./stderr.ts";

/** Where one piece of work stood last. */
export interface ProgressRecord {
  /** What was being done. */
  label: string;
  /** How much there was of it, if that was known. */
  total: number | undefined;
  /** How much was done. */
  done: number;
}

interface Task extends ProgressRecord {
  unit: ProgressOptions["unit"];
  readonly started: number;
  /** Whether a plain line was written for it, which then wants a last one. */
  isLogged?: boolean;
}

const FRAME = 80;
const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
/** In a log, the second line of progress comes after this long, and each gap is twice the last. */
const FIRST_GAP = 2000;

function amount({ unit }: Task, count: number): string {
  return unit === "bytes" ? formatBytes(count) : String(Number(count.toFixed(count < 10 ? 1 : 0)));
}

function fraction({ done, total }: Task): number {
  return total ? Math.min(1, Math.max(0, done / total)) || 0 : 1;
}

function counts(task: Task): string {
  if (task.total === undefined) return task.done > 0 ? amount(task, task.done) : "";
  const percent = Math.floor(fraction(task) * 100);
  return `${amount(task, task.done)}/${amount(task, task.total)} ${percent}%`;
}

function figures(task: Task, now: number): string {
  const elapsed = now - task.started;
  if (elapsed < FRAME || !(task.done > 0)) return counts(task);
  const left = ((task.total ?? 0) - task.done) * elapsed / task.done;
  const rate = `${amount(task, task.done / elapsed * 1000)}/s`;
  const eta = left > 0 ? ` ${formatDuration(Math.ceil(left / 1000) * 1000)} left` : "";
  return `${counts(task)} ${rate}${eta}`;
}

function statusLine(task: Task, now: number, width: number): Text {
  const label = inertLine(task.label);
  const note = styled("progress-note", figures(task, now));
  if (task.total === undefined) {
    const frame = SPINNER[Math.floor((now - task.started) / FRAME) % SPINNER.length];
    return join([styled("progress-bar", frame), label, note], " ");
  }
  // The size does not follow the figures, which would make it jitter.
  const size = Math.max(5, Math.min(30, width - lineWidth(label) - 48));
  const full = Math.floor(fraction(task) * size);
  const bar = [
    styled("progress-bar", "█".repeat(full)),
    styled("progress-note", "░".repeat(size - full)),
  ];
  return join([label, join(bar), note], " ");
}

/** The work under way in one run. The newest piece is the one that shows. */
export class ProgressBoard {
  readonly #records: ProgressRecord[] | undefined;
  readonly #stderr: Stderr;
  readonly #isLive: boolean;
  readonly #tasks: Task[] = [];
  #isSilent: boolean;
  #timer: ReturnType<typeof setInterval> | undefined;
  #due = 0;
  #gap = FIRST_GAP;

  constructor(
    stderr: Stderr,
    options: { isSilent: boolean; records?: ProgressRecord[] },
  ) {
    const { target: { facts }, host } = stderr.options;
    this.#records = options.records;
    this.#stderr = stderr;
    this.#isSilent = options.isSilent;
    this.#isLive = facts.isTerminal && host.env("TERM") !== "dumb";
  }

  #draw(): void {
    if (this.#isSilent) return;
    const now = performance.now();
    const task = this.#tasks.at(-1);
    if (now < this.#due || !task) return;
    if (this.#isLive) {
      const width = this.#stderr.options.target.facts.width ?? 80;
      this.#stderr.showStatus(statusLine(task, now, width), false);
      this.#due = now + FRAME;
    } else {
      this.#stderr.line(`${inertLine(task.label)}: ${figures(task, now) || "started"}`);
      task.isLogged = true;
      this.#due = now + this.#gap;
      this.#gap *= 2;
    }
  }

  #finish(task: Task): void {
    const index = this.#tasks.lastIndexOf(task);
    if (index < 0) return;
    this.#tasks.splice(index, 1);
    if (this.#tasks.length > 0 || this.#isSilent) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#stderr.endStatus();
    if (!task.isLogged) return;
    const time = formatDuration(performance.now() - task.started);
    this.#stderr.line(`${inertLine(task.label)}: ${counts(task) || "ended"} after ${time}`);
  }

  start({ label = "Working", total, unit }: ProgressOptions = {}): Progress {
    const task: Task = { label, total, unit, done: 0, started: performance.now() };
    this.#records?.push(task);
    this.#tasks.push(task);
    if (!this.#isSilent) {
      this.#timer ??= setInterval(() => {
        this.#draw();
      }, FRAME / 2);
    }
    this.#draw();
    return {
      advance: (count = 1) => {
        task.done += count;
        this.#draw();
      },
      update: ({ label = task.label, total = task.total, done = task.done, unit = task.unit }) => {
        task.label = label;
        task.total = total;
        task.done = done;
        task.unit = unit;
        this.#draw();
      },
      finish: () => this.#finish(task),
    };
  }

  /** Clears the screen of progress, for good. */
  close(): void {
    for (const task of this.#tasks.toReversed()) this.#finish(task);
    this.#isSilent = true;
  }
}

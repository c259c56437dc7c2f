// `ctx.progress`: first how a task is laid out as a bar or a log line, then the `ProgressBoard`
// that decides when to draw or log.

import { inertLine } from "../../internal/inert.ts";
import { oneOf } from "../../internal/suggest.ts";
import { padLine, truncateLine, widest } from "../../internal/text/layout.ts";
import { join, plain, styled, type Text, trimEnd } from "../../internal/text/styled.ts";
import { formatBytes, formatDuration } from "../../internal/text/units.ts";
import { lineWidth } from "../../internal/text/width.ts";
import type {
  FinishOptions,
  Progress,
  ProgressOptions,
  ProgressStatus,
} from "../define/context.ts";
import type { StatusSource } from "./status_area.ts";
import type { Stderr } from "./stderr.ts";

/** The final state of one progress bar or spinner. */
export interface ProgressRecord {
  /** What was being done. */
  label: string;
  /** How much there was of it, if that was known. */
  total: number | undefined;
  /** How much was done. */
  done: number;
  /** How it ended. Present only if `finish()` was given a status or a label. */
  status?: "success" | "failure";
}

/** The current state of one progress bar or spinner. */
interface Task {
  label: string;
  total: number | undefined;
  done: number;
  unit: ProgressOptions["unit"];
  status?: ProgressStatus;
  readonly started: number;
  /** Whether a log line was written for the task. If so, another is written when it ends. */
  isLogged?: boolean;
}

/** Milliseconds from one drawing to the next. */
const FRAME = 80;
const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const MARKS = { success: "✓", failure: "✗" };
const MIN_BAR = 5;
const MAX_BAR = 30;
/** The columns kept for the figures. A bar that followed their real width would jitter. */
const FIGURES_ROOM = 47;

function labelOf(task: Task): string {
  return inertLine(String(task.label));
}

function amount({ unit }: Task, count: number): string {
  return unit === "bytes" ? formatBytes(count) : String(Number(count.toFixed(count < 10 ? 1 : 0)));
}

function fraction({ done, total }: Task): number {
  return total ? Math.min(1, Math.max(0, done / total)) || 0 : 1;
}

/** The count and the percentage. Here and below, a figure that is not known is empty. */
function counts(task: Task): string[] {
  if (task.total === undefined) return [task.done > 0 ? amount(task, task.done) : "", ""];
  const percent = Math.floor(fraction(task) * 100);
  return [`${amount(task, task.done)}/${amount(task, task.total)}`, `${percent}%`];
}

/** The counts, the rate and the time left. */
function figures(task: Task, now: number): string[] {
  const elapsed = now - task.started;
  if (elapsed < FRAME || !(task.done > 0)) return [...counts(task), "", ""];
  const left = ((task.total ?? 0) - task.done) * elapsed / task.done;
  const rate = `${amount(task, task.done / elapsed * 1000)}/s`;
  const eta = left > 0 ? `${formatDuration(Math.ceil(left / 1000) * 1000)} left` : "";
  return [...counts(task), rate, eta];
}

function spaced(parts: readonly Text[]): Text {
  return join(parts.filter((part) => part !== ""), " ");
}

/** Pads the cells of one column to the same width. */
function aligned(cells: readonly Text[], align: "left" | "right" = "left"): Text[] {
  const width = widest(cells);
  return cells.map((cell) => padLine(cell, width, { align }));
}

function spinner(task: Task, now: number): Text {
  if (task.total !== undefined) return "";
  return styled("progress-bar", SPINNER[Math.floor((now - task.started) / FRAME) % SPINNER.length]);
}

function bar(task: Task, size: number): Text {
  if (task.total === undefined) return "";
  const full = Math.floor(fraction(task) * size);
  return join([
    styled("progress-bar", "█".repeat(full)),
    styled("progress-note", "░".repeat(size - full)),
  ]);
}

/** A line for each task, in columns: spinner, label, bar and each figure. */
function barLines(tasks: readonly Task[], width: number): Text[] {
  const now = performance.now();
  const hasFigures = tasks.some(({ total, done }) => total !== undefined || done > 0);
  const labelRoom = hasFigures ? Math.max(width >> 1, width - FIGURES_ROOM - MIN_BAR) : width;
  const labels = tasks.map((task) => truncateLine(labelOf(task), labelRoom));
  const size = Math.max(MIN_BAR, Math.min(MAX_BAR, width - widest(labels) - FIGURES_ROOM));
  const notes = tasks.map((task) => figures(task, now));
  const noteColumns = notes[0].map((_, i) => aligned(notes.map((note) => note[i]), "right"));
  const columns = [
    aligned(tasks.map((task) => spinner(task, now))),
    aligned(labels),
    aligned(tasks.map((task) => bar(task, size))),
  ];
  const lines = () =>
    tasks.map((_, row) => {
      const note = styled("progress-note", spaced(noteColumns.map((column) => column[row])));
      return trimEnd(spaced([...columns.map((column) => column[row]), note]), " ");
    });
  // A figure that does not fit is left out, since part of a number would mislead.
  while (noteColumns.length > 1 && widest(lines()) > width) noteColumns.pop();
  return lines().map((line) => truncateLine(line, width));
}

function moreLine(count: number): Text {
  return styled("progress-note", `and ${count} more`);
}

/** "Copying: 3/4 75% 2/s 1s left" */
function logLine(task: Task, now: number): string {
  return `${labelOf(task)}: ${spaced(figures(task, now)) || "started"}`;
}

/** "✓ Copied", or without a status "Copying: 4/4 100% after 2s". */
function lastLine(task: Task): Text {
  const { status, started } = task;
  if (status) return spaced([styled(`progress-${status}`, MARKS[status]), labelOf(task)]);
  const time = formatDuration(performance.now() - started);
  return `${labelOf(task)}: ${spaced(counts(task)) || "ended"} after ${time}`;
}

const STATUSES: readonly ProgressStatus[] = ["success", "failure"];
/** How often a start, a finish or a message may redraw the bars between two frames. */
const REDRAWS_PER_FRAME = 16;
/** Without bars, a report lists the tasks after this many milliseconds. Each later gap doubles. */
const FIRST_GAP = 2000;
/** The most tasks that one report lists, and the most "started" lines between two reports. */
const LOGGED_TASKS = 10;
/** A report leaves out work that has run for fewer milliseconds than this. */
const MIN_LOGGED_TIME = 1000;

/** A total is often read from a header that may be missing, and is then NaN or null. */
function knownTotal(total: number | undefined): number | undefined {
  return Number.isFinite(total) && total! >= 0 ? total : undefined;
}

/** The work under way in one run: bars on a terminal, and plain lines elsewhere. */
export class ProgressBoard {
  readonly #records: ProgressRecord[] | undefined;
  readonly #stderr: Stderr;
  readonly #isSilent: boolean;
  readonly #isLive: boolean;
  /** The unfinished tasks, oldest first. */
  readonly #tasks = new Set<Task>();
  #isClosed = false;
  #timer: ReturnType<typeof setInterval> | undefined;
  #frameDue = 0;
  #redrawsLeft = REDRAWS_PER_FRAME;
  #gap = FIRST_GAP;
  #reportDue = performance.now() + FIRST_GAP;
  #announcementsLeft = LOGGED_TASKS;

  constructor(stderr: Stderr, options: { isSilent: boolean; records?: ProgressRecord[] }) {
    const { target: { facts }, host } = stderr.options;
    this.#records = options.records;
    this.#stderr = stderr;
    this.#isSilent = options.isSilent;
    this.#isLive = facts.isTerminal && host.env("TERM") !== "dumb";
  }

  #oldest(count: number): Task[] {
    const tasks: Task[] = [];
    for (const task of this.#tasks) {
      if (tasks.length === count) break;
      tasks.push(task);
    }
    return tasks;
  }

  readonly #lines: StatusSource = (columns, rows) => {
    const { target } = this.#stderr.options;
    const { size } = this.#tasks;
    const tasks = this.#oldest(size > rows ? Math.max(1, rows - 1) : size);
    const more = size > tasks.length ? moreLine(size - tasks.length) : "";
    // With one row, the count of the others shares it with the first bar.
    const lines = more && rows === 1
      ? [join([...barLines(tasks, Math.max(1, columns - plain(more).length - 1)), more], " ")]
      : [...barLines(tasks, columns), ...(more ? [more] : [])];
    return lines.map((line) => truncateLine(line, columns))
      .map((line) => ({ text: target.painter().paint(line), width: lineWidth(plain(line)) }));
  };

  /** Draws without waiting for a frame, since busy work may keep the timer from firing. */
  readonly #redraw = (): void => {
    if (!this.#isLive || this.#tasks.size === 0) return;
    if (performance.now() >= this.#frameDue) this.#tick();
    else if (this.#redrawsLeft-- > 0) this.#stderr.status.draw();
  };

  #tick(): void {
    if (this.#tasks.size === 0 || this.#stderr.status.suspensions > 0) return;
    const now = performance.now();
    if (now < this.#frameDue) return;
    this.#frameDue = now + FRAME;
    this.#redrawsLeft = REDRAWS_PER_FRAME;
    const { status } = this.#stderr;
    // Output that flows into a pipe without a pause leaves no time for bars, so it gets a log.
    const needsLog = !this.#isLive || (!status.draw() && status.hasReader);
    if (!needsLog) this.#reportDue = now + this.#gap;
    else if (now >= this.#reportDue) this.#report(now);
  }

  #log(task: Task, now: number): void {
    task.isLogged = true;
    this.#stderr.line(logLine(task, now));
  }

  #report(now: number): void {
    this.#gap *= 2;
    this.#reportDue = now + this.#gap;
    this.#announcementsLeft = LOGGED_TASKS;
    const tasks = this.#oldest(LOGGED_TASKS).filter(({ started }) =>
      now - started >= MIN_LOGGED_TIME
    );
    const others = this.#tasks.size - tasks.length;
    for (const task of tasks) this.#log(task, now);
    if (tasks.length === LOGGED_TASKS && others > 0) this.#stderr.line(moreLine(others));
  }

  #show(task: Task, isWorthAnnouncing: boolean): void {
    this.#tasks.add(task);
    this.#timer ??= setInterval(() => this.#tick(), FRAME / 2);
    if (this.#isLive) {
      this.#stderr.status.add(this.#lines, this.#redraw);
      return this.#redraw();
    }
    this.#tick();
    if (isWorthAnnouncing && this.#announcementsLeft-- > 0) this.#log(task, task.started);
  }

  #finish(task: Task): void {
    const wasShown = this.#tasks.delete(task);
    if (this.#tasks.size === 0) this.#stderr.status.remove(this.#lines);
    if (task.status || (wasShown && task.isLogged)) this.#stderr.line(lastLine(task));
    else this.#redraw();
  }

  start(options: ProgressOptions = {}): Progress {
    const { label = "Working", unit } = options;
    const total = knownTotal(options.total);
    const task: Task = { label, total, unit, done: 0, started: performance.now() };
    let isFinished = false;
    this.#records?.push(task);
    if (!this.#isSilent && !this.#isClosed) {
      this.#show(task, options.label !== undefined || total !== undefined);
    }
    return {
      advance: (count = 1) => {
        task.done += count;
        this.#tick();
      },
      update: ({ label = task.label, total = task.total, done = task.done, unit = task.unit }) => {
        const isRenamed = label !== task.label;
        task.label = label;
        task.total = knownTotal(total);
        task.done = done;
        task.unit = unit;
        if (isRenamed) this.#redraw();
        this.#tick();
      },
      finish: (result?: FinishOptions) => {
        if (isFinished) return;
        // As a callback, as in `fetch(url).then(bar.finish)`, this may be given any value.
        if (typeof result?.status === "string" || typeof result?.label === "string") {
          task.status = oneOf(result.status ?? "success", STATUSES, "progress status");
          task.label = result.label ?? task.label;
        }
        isFinished = true;
        if (!this.#isSilent) this.#finish(task);
      },
    };
  }

  /** Clears the screen of progress, for good. A later `finish({ status })` still leaves its line. */
  close(): void {
    this.#isClosed = true;
    clearInterval(this.#timer);
    const logged = [...this.#tasks].filter((task) => task.isLogged);
    this.#tasks.clear();
    this.#stderr.status.remove(this.#lines);
    for (const task of logged) this.#stderr.line(lastLine(task));
  }
}

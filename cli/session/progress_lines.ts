import { inertLine } from "../../internal/inert.ts";
import { padLine, truncateLine, widest } from "../../internal/text/layout.ts";
import { join, styled, type Text, trimEnd } from "../../internal/text/styled.ts";
import { formatBytes, formatDuration } from "../../internal/text/units.ts";
import type { ProgressOptions, ProgressStatus } from "../define/progress_types.ts";

/** One piece of work, as it stands. */
export interface Task {
  label: string;
  total: number | undefined;
  done: number;
  unit: ProgressOptions["unit"];
  status?: ProgressStatus;
  readonly started: number;
  /** Whether a plain line was written for it, which then needs a last one. */
  isLogged?: boolean;
}

/** Milliseconds from one drawing to the next. */
export const FRAME = 80;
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
export function barLines(tasks: readonly Task[], width: number): Text[] {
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

export function moreLine(count: number): Text {
  return styled("progress-note", `and ${count} more`);
}

/** "Copying: 3/4 75% 2/s 1s left" */
export function logLine(task: Task, now: number): string {
  return `${labelOf(task)}: ${spaced(figures(task, now)) || "started"}`;
}

/** "✓ Copied", or without a status "Copying: 4/4 100% after 2s". */
export function lastLine(task: Task): Text {
  const { status, started } = task;
  if (status) return spaced([styled(`progress-${status}`, MARKS[status]), labelOf(task)]);
  const time = formatDuration(performance.now() - started);
  return `${labelOf(task)}: ${spaced(counts(task)) || "ended"} after ${time}`;
}

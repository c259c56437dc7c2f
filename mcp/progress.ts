import type { ServerContext } from "@modelcontextprotocol/server";
import type { Progress, ProgressOptions } from "../cli/define/context.ts";

/** The fewest milliseconds between two notifications. */
const INTERVAL = 100;
/** MCP requires `progress` to rise each time, so a notification of only a new label adds this. */
const LABEL_STEP = 0.001;

/**
 * Turns a call's progress bars into MCP notifications. These carry one count: the sum of the bars.
 */
export class ProgressReporter {
  #done = 0;
  /** The sum of the totals that are known. */
  #total = 0;
  #tasksWithoutTotal = 0;
  #label: string | undefined;
  #sent: { progress: number; label: string | undefined } | undefined;
  #hasUnsentChange = false;
  #nextDue = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #context: ServerContext | undefined;
  #sending: Promise<void> | undefined;

  /** A request gets notifications only if it asked for them. */
  reportTo(context: ServerContext): void {
    if (context.mcpReq._meta?.progressToken !== undefined) this.#context = context;
  }

  /** Sends any pending update. No notification may follow the request's result. */
  async endRequest(): Promise<void> {
    if (this.#hasUnsentChange) this.#send();
    this.#context = undefined;
    await this.#sending;
  }

  #send(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#hasUnsentChange = false;
    const request = this.#context?.mcpReq;
    if (!request || request.signal.aborted) return;
    const sent = this.#sent;
    const label = this.#label;
    const hasAdvanced = !sent || this.#done > sent.progress;
    if (!hasAdvanced && label === sent.label) return;
    const progress = hasAdvanced ? this.#done : sent.progress + LABEL_STEP;
    const hasTotal = this.#tasksWithoutTotal === 0 && progress <= this.#total;
    this.#sent = { progress, label };
    this.#nextDue = performance.now() + INTERVAL;
    const params = {
      progressToken: request._meta!.progressToken!,
      progress,
      total: hasTotal ? this.#total : undefined,
      message: label,
    };
    // A client that has gone is noticed by the transport.
    this.#sending = request.notify({ method: "notifications/progress", params }).catch(() => {});
  }

  #changed(): void {
    if (!this.#context) return;
    this.#hasUnsentChange = true;
    const wait = this.#nextDue - performance.now();
    // Busy work may keep the timer from firing.
    if (wait <= 0) this.#send();
    else this.#timer ??= setTimeout(() => this.#send(), wait);
  }

  #countTotal(total: number | undefined, sign: 1 | -1): void {
    if (Number.isFinite(total)) this.#total += sign * total!;
    else this.#tasksWithoutTotal += sign;
  }

  start(options: ProgressOptions): Progress {
    const task = { label: options.label, total: options.total, done: 0 };
    let isFinished = false;
    const update: Progress["update"] = (changes) => {
      if (isFinished) return;
      const { label = task.label, total = task.total, done = task.done } = changes;
      if (Number.isFinite(done)) {
        this.#done += done - task.done;
        task.done = done;
      }
      this.#countTotal(task.total, -1);
      this.#countTotal(total, 1);
      task.total = total;
      task.label = label;
      if (label !== undefined) this.#label = String(label);
      this.#changed();
    };
    this.#countTotal(task.total, 1);
    update({});
    return {
      advance: (count = 1) => update({ done: task.done + count }),
      update,
      finish: () => {
        if (isFinished) return;
        isFinished = true;
        // Lower the task's total to what was done, so that the overall total can still be reached.
        this.#countTotal(task.total, -1);
        this.#countTotal(task.done, 1);
      },
    };
  }
}

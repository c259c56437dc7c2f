// Every run ends here, whether by success, a failure, a signal, a closed pipe or a call of `exit`.

import type { Process } from "../../internal/host/host.ts";
import {
  checkExitCode,
  ClosedPipe,
  type Failure,
  type Stage,
  toFailure,
} from "../define/failure.ts";
import type { Outcome } from "../define/outcome.ts";
import { shapingOf } from "../output/shaping.ts";
import { writeResult } from "../output/write_result.ts";
import type { Verdict } from "../session/hooks.ts";
import { type Lifetime, signalStatus } from "../session/lifetime.ts";
import type { Session } from "../session/session.ts";
import { prepareReport, reportFailure } from "./report_failure.ts";

/** The exit code that a run last set on each process, to tell it from one that a handler set. */
const codeSetByRun = new WeakMap<Process, number>();

class RunSupervisor {
  readonly #lifetime: Lifetime;
  readonly #process: Process;
  #session: Session;
  /** What was reported, in order. The first gives the exit code. */
  readonly #failures: Failure[] = [];

  constructor(session: Session) {
    this.#session = session;
    this.#lifetime = session.lifetime;
    this.#process = session.host.process;
  }

  #setExitCode(code: number): void {
    this.#process.exitCode = code;
    codeSetByRun.set(this.#process, code);
  }

  /** What the app's own code has put in the runtime's `exitCode`. */
  #codeSetByApp(): number {
    const { exitCode } = this.#process;
    return exitCode === codeSetByRun.get(this.#process) ? 0 : checkExitCode(exitCode);
  }

  async #report(failure: Failure): Promise<void> {
    const isShown = !(failure instanceof ClosedPipe) && failure.kind !== "interrupted";
    if (isShown) await prepareReport(this.#session);
    this.#reportNow(failure);
  }

  #reportNow(failure: Failure): void {
    if (failure instanceof ClosedPipe || this.#failures.includes(failure)) return;
    this.#failures.push(failure);
    const { caller } = this.#session;
    if (caller) caller.failures.push(failure);
    else reportFailure(this.#session, failure);
  }

  /**
   * Passes a failure to the `onError` hooks, and reports it unless one of them returns an outcome.
   */
  async #handle(first: Failure): Promise<void> {
    const { hooks } = this.#session;
    if (!hooks || first instanceof ClosedPipe || first.kind === "interrupted") {
      return this.#report(first);
    }
    const { failure, outcome, hookFailures } = await this.#lifetime
      .cleanUp(() => hooks.onError(first))
      .catch((error): Verdict => ({ failure: first, outcome: undefined, hookFailures: [error] }));
    const laterFailure = outcome && await this.#writeInstead(outcome);
    if (!outcome || laterFailure || hookFailures.length > 0) await this.#report(failure);
    for (const other of [...hookFailures, ...(laterFailure ? [laterFailure] : [])]) {
      await this.#report(other);
    }
  }

  /** Writes a hook's outcome in place of a failure. Returns a new failure if the writing fails. */
  async #writeInstead(outcome: Outcome): Promise<Failure | undefined> {
    this.#session = this.#session.reopen();
    const session = this.#session;
    this.#lifetime.forgetFailure();
    session.exitCode = checkExitCode(outcome.exitCode ?? 0);
    // The command did not finish, so an output file keeps its old content instead of being emptied.
    if (outcome.kind === "silent") return undefined;
    try {
      await this.#lifetime.run(async () => {
        session.openDestination();
        await writeResult(session, outcome, await shapingOf(session));
      });
      return undefined;
    } catch (error) {
      return error instanceof ClosedPipe ? undefined : toFailure("render", error);
    } finally {
      session.close();
    }
  }

  async #runAfterHooks(): Promise<void> {
    const { hooks } = this.#session;
    while (hooks?.hasAfter) {
      try {
        await this.#lifetime.cleanUp(async () => await hooks.nextAfter());
      } catch (error) {
        await this.#report(toFailure("hook", error));
      }
    }
  }

  /** Reports a signal or an uncaught error that came while the run was ending. */
  async #reportLateEvents(): Promise<void> {
    const { hooks, host } = this.#session;
    if (this.#lifetime.isListening || hooks?.isEmpty === false) await this.#lifetime.catchUp();
    const { reason } = this.#lifetime;
    if (reason && (this.#failures.length === 0 || reason.kind === "interrupted")) {
      await this.#report(reason);
    }
    // There is nowhere left to report a failure to write to stderr.
    await this.#lifetime.cleanUp(() => host.flush("stderr")).catch(() => {});
  }

  /** The app called `exit`. An exit with 0 completes the output; any other leaves it incomplete. */
  #exitNow(code: number): void {
    const session = this.#session;
    const step = (stage: Stage, work: () => unknown) => {
      try {
        work();
      } catch (error) {
        this.#reportNow(toFailure(stage, error));
      }
    };
    step("output", () => session.completeNow(code === 0 && !this.#lifetime.reason));
    session.close();
    while (session.hooks?.hasAfter) step("hook", () => session.hooks!.nextAfter());
    if (code === 0 && this.#failures.length > 0) {
      this.#process.exitCode = this.#failures[0].exitCode;
    }
    this.#keepOrRemoveEditorFiles(code === 0 && !this.#lifetime.reason);
    this.#lifetime.end();
  }

  #keepOrRemoveEditorFiles(hasSucceeded: boolean): void {
    const { editorFiles } = this.#session;
    if (hasSucceeded) return editorFiles.remove();
    const note = editorFiles.keep();
    if (note) this.#session.warnOfLoss(note);
  }

  #exitCode(): number {
    const { receivedSignal } = this.#lifetime;
    if (receivedSignal) return signalStatus(receivedSignal);
    const failed = this.#failures.find(({ exitCode }) => exitCode !== 0);
    return failed?.exitCode ?? (this.#session.exitCode || this.#codeSetByApp());
  }

  async run(work: () => Promise<void>): Promise<number> {
    this.#setExitCode(0);
    this.#lifetime.start({
      onListen: () => this.#session.prepareForInterrupt(),
      onStop: () => this.#session.abort(),
      onExit: (code) => this.#exitNow(code),
    });
    const failure = await this.#lifetime.run(work).catch((error) => toFailure("render", error));
    this.#session.close();
    if (failure) await this.#handle(failure);
    await this.#runAfterHooks();
    await this.#reportLateEvents();
    const code = this.#exitCode();
    this.#keepOrRemoveEditorFiles(code === 0 && (!failure || failure instanceof ClosedPipe));
    this.#setExitCode(code);
    this.#lifetime.end();
    return code;
  }
}

/** Runs a session's work, cleans up, reports any failure, and sets and gives the exit code. */
export function runToEnd(session: Session, work: () => Promise<void>): Promise<number> {
  return new RunSupervisor(session).run(work);
}

import type { CallToolResult } from "@modelcontextprotocol/server";
import { CliError } from "../cli/define/cli_error.ts";
import { toFailure } from "../cli/define/failure.ts";
import { invokeCommand } from "../cli/invoke.ts";
import { HAS_RUN, type Session } from "../cli/session/session.ts";
import { attempt } from "../internal/host/system_error.ts";
import { quote } from "../internal/inert.ts";
import { ProgressReporter } from "./progress.ts";
import {
  ANSWER_TIMEOUT,
  asksByResult,
  canAsk,
  formFor,
  isYes,
  type ToolRequest,
} from "./question.ts";
import { failedResult, toolResult } from "./result.ts";
import { splitInput, type Tool } from "./schema.ts";
import { SizeLimit } from "./size_limit.ts";

/** A question that the handler is waiting on. */
export interface Question {
  readonly text: string;
  answer(isYes: boolean): void;
}

/** A call's next step: its final result, or a question for the client. */
type CallState = { readonly result: CallToolResult } | { readonly question: Question };

/** One run of a tool's handler. It spans several requests if its questions are sent as results. */
export class ToolCall {
  readonly tool: Tool;
  readonly input: Record<string, unknown>;
  /** Settles once the handler and its hooks have ended. */
  readonly ended: Promise<CallToolResult>;
  readonly #session: Session;
  readonly #controller = new AbortController();
  readonly #progress = new ProgressReporter();
  #request: ToolRequest;
  /** Questions are asked one at a time. */
  #lastQuestion: Promise<unknown> = Promise.resolve();
  /** A warning for each question that the user said no to, so that the agent does not try again. */
  readonly #declined: string[] = [];
  #unsentQuestion: Question | undefined;
  #onQuestion: (() => void) | undefined;

  constructor(
    session: Session,
    options: { tool: Tool; input: Record<string, unknown>; request: ToolRequest; maxBytes: number },
  ) {
    this.tool = options.tool;
    this.input = options.input;
    this.#session = session;
    this.#request = options.request;
    this.ended = this.#run(options.maxBytes);
  }

  get wasStopped(): boolean {
    return this.#controller.signal.aborted;
  }

  /** Aborts the handler's `ctx.signal`. */
  stop(): void {
    this.#controller.abort(new CliError("The call was cancelled"));
  }

  async #run(maxBytes: number): Promise<CallToolResult> {
    const { program, host, request, outgoing } = this.#session;
    let hasRun = false;
    try {
      const { args, options, fields } = splitInput(this.tool, this.input);
      const limit = new SizeLimit(this.tool, { input: this.input, maxBytes, program });
      const result = await invokeCommand(program, host, {
        node: this.tool.node,
        args,
        options,
        fields,
        server: request,
        signal: this.#controller.signal,
        confirm: (question) => this.#confirm(question),
        startProgress: (options) => this.#progress.start(options),
        ...limit.streamOptions(),
      });
      hasRun = !result.failure;
      const status = { ...result, warnings: [...this.#declined, ...result.warnings] };
      if (!result.failure) return toolResult(limit.fit(result), status);
      const partial = result.data === undefined ? undefined : attempt(() => limit.fit(result));
      return failedResult(result.failure, status, partial);
    } catch (error) {
      const isAfterWrite = hasRun && this.tool.node.definition.effect !== "read";
      const failure = toFailure("handler", error);
      return failedResult(outgoing.failure(failure, isAfterWrite ? HAS_RUN : undefined));
    }
  }

  #confirm(question: string): Promise<boolean> {
    if (this.#session.request.flags.yes) return Promise.resolve(true);
    const answered = this.#lastQuestion.then(async () => {
      const isYes = await this.#ask(question);
      if (!isYes) this.#declined.push(`The user declined: ${question}`);
      return isYes;
    });
    this.#lastQuestion = answered.catch(() => {});
    return answered;
  }

  async #ask(text: string): Promise<boolean> {
    if (!canAsk(this.#request)) {
      const { node } = this.#session.request;
      throw new CliError(`Cannot ask ${quote(text)}, since this client cannot ask its user`, {
        hint: "The user can run the command on a terminal, or start the server with " +
          `--${node.builtinFlag("yes")?.long} to answer yes to every question.`,
      });
    }
    if (asksByResult(this.#request)) {
      return await new Promise((answer) => {
        this.#unsentQuestion = { text, answer };
        this.#onQuestion?.();
      });
    }
    const options = { signal: this.#controller.signal, timeout: ANSWER_TIMEOUT };
    try {
      return isYes(await this.#request.context.mcpReq.elicitInput(formFor(text), options));
    } catch (cause) {
      throw new CliError(`There was no answer to ${quote(text)}`, { cause });
    }
  }

  /**
   * Continues the call for one request, until it has a result, or a question to send as the result.
   */
  async nextStep(request: ToolRequest): Promise<CallState> {
    const { signal } = request.context.mcpReq;
    const stop = () => this.stop();
    this.#request = request;
    this.#progress.reportTo(request.context);
    if (signal.aborted) stop();
    signal.addEventListener("abort", stop);
    const asked = new Promise<void>((resolve) => {
      this.#onQuestion = resolve;
      if (this.#unsentQuestion) resolve();
    });
    const result = await Promise.race([this.ended, asked]);
    signal.removeEventListener("abort", stop);
    await this.#progress.endRequest();
    if (result) return { result };
    const question = this.#unsentQuestion!;
    this.#unsentQuestion = undefined;
    return { question };
  }
}

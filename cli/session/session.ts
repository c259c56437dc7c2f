import { printingOnce, type Warn, type Warning } from "../../internal/error.ts";
import { fileInput, type LimitedInput, stdinInput } from "../../internal/files/input.ts";
import { openOutputFile } from "../../internal/files/output_file.ts";
import type { Host } from "../../internal/host/host.ts";
import type { TerminalFacts } from "../../internal/host/terminal.ts";
import type { Text } from "../../internal/text/styled.ts";
import { type Format, isFormat } from "../../render/formats/modes.ts";
import type { TemplateInputs } from "../../render/liquid/mod.ts";
import { RenderTarget, type TargetOptions } from "../../render/target.ts";
import type { Snapshot, TemplateRef } from "../../render/templates.ts";
import { Theme } from "../../theme/theme.ts";
import type { Context, Progress, ProgressOptions } from "../define/context.ts";
import { during, type Failure } from "../define/failure.ts";
import type { Request } from "../parse/request.ts";
import type { Program } from "../program/program.ts";
import { Themes } from "../program/themes.ts";
import type { Caller } from "./caller.ts";
import { Destination } from "./destination.ts";
import { EditorFiles } from "./editor_files.ts";
import type { HookChain } from "./hooks.ts";
import type { Lifetime } from "./lifetime.ts";
import { Outgoing, type ShownFailure } from "./outgoing.ts";
import { ProgressBoard, type ProgressRecord } from "./progress.ts";
import { Stderr } from "./stderr.ts";

/** Collects, for the test harness, what a run does not print. */
export interface Observer {
  data: unknown;
  readonly warnings: string[];
  readonly progress: ProgressRecord[];
  readonly questions: string[];
}

interface SessionOptions {
  readonly program: Program;
  readonly host: Host;
  readonly request: Request;
  readonly lifetime: Lifetime;
  readonly observer?: Observer;
  readonly caller?: Caller;
  readonly warnOfFile?: Warn;
}

export const HAS_RUN = "The command has run, and its changes are made.";

/** The resources of one run. Each is made when it is first needed. */
export class Session {
  readonly program: Program;
  readonly host: Host;
  readonly request: Request;
  readonly observer: Observer | undefined;
  /** Set if code started the run, rather than a command line. */
  readonly caller: Caller | undefined;
  readonly format: Format | undefined;
  /** Stdout, or the output file. */
  readonly target: RenderTarget;
  readonly lifetime: Lifetime;
  /** Takes the warnings of the templates, stylesheets and topics that the run uses. */
  readonly warnOfFile: Warn;
  readonly outgoing: Outgoing;
  /** Set once the handler has returned, or its stream has ended. */
  hasHandlerEnded = false;
  /** Set once the handler's context has been made. */
  hooks: HookChain | undefined;
  /** `args` and `options` for templates. Set once the handler's arguments are known. */
  inputs: TemplateInputs | undefined;
  editorFiles: EditorFiles = new EditorFiles();
  /** The exit code that the handler's result asks for. */
  exitCode = 0;
  /**
   * Set by a stream: writes its buffered items synchronously. `isWhole` also closes the document.
   */
  flushStreamNow: ((isWhole: boolean) => void) | undefined;
  readonly #path: string | undefined;
  #stdin: LimitedInput | undefined;
  #theme: Theme | undefined;
  readonly #themeWarnings: Warning[] = [];
  #stderr: Stderr | undefined;
  #destination: Destination | undefined;
  #board: ProgressBoard | undefined;

  constructor(options: SessionOptions) {
    const { program, host, request, lifetime, observer } = options;
    const { outputFile } = request.flags;
    this.program = program;
    this.host = host;
    this.request = request;
    this.observer = observer;
    this.caller = options.caller;
    this.outgoing = new Outgoing(request.secrets, program.limits);
    // The warning is deferred: a partial is read during rendering, when a stream cannot flush its
    // rows ahead of a message.
    this.warnOfFile = options.warnOfFile ??
      printingOnce((...warning) => queueMicrotask(() => this.remark("warning", ...warning)));
    this.format = isFormat(request.mode) ? request.mode : undefined;
    this.#path = outputFile === "-" || outputFile === "/dev/stdout" ? undefined : outputFile;
    const to = this.#path === undefined ? "stdout" : "file";
    this.target = this.#targetFor({
      to,
      output: request.mode,
      theme: () => this.#themeForOutput(),
    });
    this.lifetime = lifetime;
  }

  #targetFor(options: Pick<TargetOptions, "to" | "output" | "theme">): RenderTarget {
    const { host, program: { limits, templates, context }, request: { flags, settings } } = this;
    const color = flags.color ?? settings.color;
    return new RenderTarget({
      ...options,
      host,
      limits,
      templates,
      context,
      color,
      warn: this.warnOfFile,
    });
  }

  get facts(): TerminalFacts {
    return this.target.facts;
  }

  /** The output mode, with `auto` resolved. */
  get output(): Context["output"] {
    const { mode } = this.request;
    if (mode !== "auto") return mode;
    return this.facts.color ? "term" : "text";
  }

  get theme(): Theme {
    if (this.#theme) return this.#theme;
    const { themes } = this.program;
    const name = this.request.settings.theme;
    const sheets = during("setup", () => themes.open(this.host));
    const chosen = typeof name === "string"
      ? during("usage", () => Themes.find(sheets, name))
      : name;
    const keep: Warn = (warning) => this.#themeWarnings.push(warning);
    return this.#theme = during("render", () => themes.compose(sheets, chosen, keep));
  }

  /**
   * The theme, with its warnings printed. They are printed only here, because stderr loads the
   * theme even for a line of JSON.
   */
  #themeForOutput(): Theme {
    const { theme } = this;
    for (const warning of this.#themeWarnings) this.warnOfFile(warning);
    return theme;
  }

  /** Throws if the theme is invalid, so that the run fails before its handler starts. */
  checkTheme(): void {
    during("render", () => this.target.painter());
  }

  paint(text: Text): string {
    return during("render", () => this.target.painter().paint(text));
  }

  get templates(): Snapshot {
    return during("setup", () => this.target.templates());
  }

  /** Renders a template, once the code that it needs is loaded. */
  async render(template: TemplateRef, data: unknown): Promise<Text> {
    await this.templates.prepare(template);
    return this.templates.render(template, data, this.inputs);
  }

  /**
   * The theme for stderr. It falls back to the built-in one, to report an error in the app's theme.
   */
  #themeOrBuiltin(): Theme {
    try {
      this.theme.validate();
      return this.theme;
    } catch {
      return new Theme();
    }
  }

  get stderr(): Stderr {
    if (this.#stderr) return this.#stderr;
    const { mode } = this.request;
    const target = this.#targetFor({
      to: "stderr",
      output: mode === "term-debug" ? "auto" : mode,
      theme: () => this.#themeOrBuiltin(),
    });
    this.#stderr = new Stderr({ host: this.host, target, isStructured: !!this.format });
    this.#stderr.status.handlesInterrupt = () => this.lifetime.isListening;
    return this.#stderr;
  }

  /** Throws if the output file cannot be written. Nothing is changed yet. */
  openDestination(): void {
    const { host, stderr, lifetime } = this;
    const path = this.#path;
    const file = path === undefined
      ? undefined
      : during("output", () => openOutputFile(host, path));
    this.#destination = new Destination({ host, stderr, lifetime, file });
  }

  /** Valid only after `openDestination`. */
  get destination(): Destination {
    return this.#destination!;
  }

  /** Whether the command declares that it changes something. */
  get changesThings(): boolean {
    const { effect } = this.request.node.definition;
    return effect === "write" || effect === "destructive";
  }

  /** A failure as it is shown. One that comes after a write says so, or the user would repeat it. */
  shown(failure: Failure): ShownFailure {
    const isAfterWrite = this.hasHandlerEnded && this.changesThings &&
      failure.kind !== "interrupted";
    return this.outgoing.failure(failure, isAfterWrite ? HAS_RUN : undefined);
  }

  #tell(
    kind: "warning" | "info",
    text: string,
    details: unknown,
    { isShown }: { isShown: boolean },
  ): void {
    const message = this.outgoing.text(text);
    if (kind === "warning") this.observer?.warnings.push(message);
    if (isShown) this.stderr.remark(kind, message, this.outgoing.details(details));
  }

  /** A warning that even `--quiet` does not hide, since it tells of data that is left out. */
  warnOfLoss(text: string, details?: unknown): void {
    this.#tell("warning", text, details, { isShown: true });
  }

  remark(kind: "warning" | "info", text: string, details?: unknown): void {
    this.#tell(kind, text, details, { isShown: !this.request.flags.quiet });
  }

  /** A file to read, or stdin for "-". */
  openInput(path: string): LimitedInput {
    const { host, lifetime: { abortable }, warnOfFile: warn } = this;
    if (path !== "-") return fileInput(host, path, abortable, warn);
    this.#stdin ??= stdinInput(host, abortable, warn);
    return this.#stdin;
  }

  startProgress(options: ProgressOptions | undefined): Progress {
    const onStderr = (options: ProgressOptions) => {
      this.#board ??= new ProgressBoard(this.stderr, {
        isSilent: !!this.format || !!this.request.flags.quiet,
        records: this.observer?.progress,
      });
      return this.#board.start(options);
    };
    return this.outgoing.progress(this.caller?.startProgress ?? onStderr, options);
  }

  /** Leaves the terminal to `work`: earlier rows are written first, and no bar is drawn. */
  async suspend<T>(work: () => T): Promise<Awaited<T>> {
    const { stderr } = this;
    stderr.beforeMessage?.();
    stderr.status.erase();
    stderr.status.suspensions++;
    try {
      return await work();
    } finally {
      stderr.status.suspensions--;
      stderr.status.redrawSoon();
    }
  }

  endProgress(): void {
    this.#board?.close();
  }

  /**
   * Redraws the bars once the run listens for signals. Until then they fill their last line, so the
   * "^C" that the terminal prints would wrap, and erasing them would leave the top one behind.
   */
  prepareForInterrupt(): void {
    this.#stderr?.status.redrawNow();
  }

  /**
   * Removes the bars and the temporary output file at once, since a second signal kills the
   * process.
   */
  abort(): void {
    this.endProgress();
    this.#destination?.discardFile();
  }

  /** For a call of `exit`, when nothing can be awaited: writes the output so far. */
  completeNow(isWhole: boolean): void {
    this.endProgress();
    this.flushStreamNow?.(isWhole);
    this.#destination?.completeNow(isWhole && !this.lifetime.reason);
  }

  close(): void {
    this.flushStreamNow = undefined;
    if (this.#stderr) this.#stderr.beforeMessage = undefined;
    // Stderr may be the same pipe as a stdout that nobody reads. After a signal it must not block.
    const mayBlock = this.lifetime.receivedSignal && this.#destination?.isSending &&
      !this.host.isTerminal("stderr");
    if (!mayBlock) this.#stderr?.release();
    this.endProgress();
    this.#destination?.close();
  }

  /** A session for the same run with a new destination, which abandoned work cannot write to. */
  reopen(): Session {
    const next = new Session(this);
    next.hooks = this.hooks;
    next.inputs = this.inputs;
    next.hasHandlerEnded = this.hasHandlerEnded;
    next.editorFiles = this.editorFiles;
    return next;
  }
}

import type { Host } from "../../host/host.ts";
import { fileInput, stdinInput } from "../../host/input.ts";
import { attempt } from "../../host/system_error.ts";
import { detectTerminal, type TerminalFacts } from "../../host/terminal.ts";
import { type Format, isFormat } from "../../render/formats/modes.ts";
import { Painter } from "../../render/paint.ts";
import { colorFor } from "../../render/renderer.ts";
import { type RenderTarget, Snapshot } from "../../render/templates.ts";
import type { Text } from "../../text/styled.ts";
import { Theme } from "../../theme/theme.ts";
import type { Context } from "../define/context.ts";
import { during } from "../define/failure.ts";
import type { Program } from "../define/program.ts";
import { Themes } from "../define/themes.ts";
import type { Request } from "../parse/request.ts";
import { Destination } from "./destination.ts";
import { Lifetime } from "./lifetime.ts";
import { ProgressBoard, type ProgressRecord } from "./progress.ts";
import { Stderr } from "./stderr.ts";

/** Where the test harness gets what never reaches a stream. */
export interface Observer {
  data: unknown;
  readonly warnings: string[];
  readonly progress: ProgressRecord[];
}

/** The resources of one run. Each is made when it is first needed. */
export class Session {
  readonly program: Program;
  readonly host: Host;
  readonly request: Request;
  readonly observer: Observer | undefined;
  readonly format: Format | undefined;
  /** Of stdout, or of the output file. */
  readonly facts: TerminalFacts;
  readonly lifetime: Lifetime;
  readonly #path: string | undefined;
  #theme: Theme | undefined;
  #painter: Painter | undefined;
  #templates: Snapshot | undefined;
  #stderr: Stderr | undefined;
  #destination: Destination | undefined;
  #board: ProgressBoard | undefined;

  constructor(program: Program, host: Host, request: Request, observer?: Observer) {
    const { outputFile } = request.flags;
    this.program = program;
    this.host = host;
    this.request = request;
    this.observer = observer;
    this.format = isFormat(request.mode) ? request.mode : undefined;
    this.#path = outputFile === "-" || outputFile === "/dev/stdout" ? undefined : outputFile;
    this.facts = this.#detect(this.#path === undefined ? "stdout" : "file");
    this.lifetime = new Lifetime(host);
  }

  #detect(to: "stdout" | "stderr" | "file"): TerminalFacts {
    const { mode, flags, settings } = this.request;
    return detectTerminal(this.host, to, { color: colorFor(mode, flags.color ?? settings.color) });
  }

  get setting(): RenderTarget {
    const { limits, context } = this.program;
    return { host: this.host, facts: this.facts, limits, context };
  }

  get theme(): Theme {
    if (this.#theme) return this.#theme;
    const { themes } = this.program;
    const name = this.request.settings.theme;
    const sheets = during("setup", () => themes.open(this.host));
    const chosen = typeof name === "string"
      ? during("usage", () => Themes.find(sheets, name))
      : name;
    return this.#theme = during("render", () => themes.compose(sheets, chosen));
  }

  get painter(): Painter {
    const isDebug = this.request.mode === "term-debug";
    return this.#painter ??= during(
      "render",
      () => new Painter(this.theme, this.facts, this.program.limits, isDebug),
    );
  }

  get templates(): Snapshot {
    return this.#templates ??= during(
      "setup",
      () => new Snapshot(this.program.templates, this.setting),
    );
  }

  get stderr(): Stderr {
    if (this.#stderr) return this.#stderr;
    const { host, program: { limits } } = this;
    const facts = this.#detect("stderr");
    let painter: Painter | undefined;
    // The error to report may be in the theme itself.
    const paint = (text: Text) =>
      (painter ??= attempt(() => new Painter(this.theme, facts, limits)) ??
        new Painter(new Theme(), facts, limits)).paint(text);
    return this.#stderr = new Stderr({ host, facts, paint, limits, isStructured: !!this.format });
  }

  get destination(): Destination {
    return this.#destination ??= during(
      "output",
      () => new Destination(this.host, this.stderr, this.#path),
    );
  }

  /** A warning that even `--quiet` does not hide, since it tells of data that is left out. */
  warnOfLoss(message: string, details?: unknown): void {
    this.observer?.warnings.push(message);
    this.stderr.remark("warning", message, details);
  }

  remark(kind: "warning" | "info", message: string, details?: unknown): void {
    if (kind === "warning") this.observer?.warnings.push(message);
    if (!this.request.flags.quiet) this.stderr.remark(kind, message, details);
  }

  async context(): Promise<Context> {
    const { host, lifetime, request: { node, matches, options, flags } } = this;
    const { state } = this.program;
    const stdin = stdinInput(host, lifetime.abortable);
    const board = () =>
      this.#board ??= new ProgressBoard(this.stderr, lifetime, {
        isSilent: !!this.format || !!flags.quiet,
        records: this.observer?.progress,
      });
    return {
      path: node.path,
      matches,
      options,
      state: await during(
        "setup",
        () => typeof state === "function" ? state({ options, env: host.env }) : state,
      ),
      values: new Map(),
      stdin,
      get signal() {
        return lifetime.signal;
      },
      open: (path) => path === "-" ? stdin : fileInput(host, path, lifetime.abortable),
      env: host.env,
      warn: (message, details) => this.remark("warning", message, details),
      info: (message, details) =>
        flags.verbose === false ? undefined : this.remark("info", message, details),
      progress: (options) => board().start(options),
    };
  }

  endProgress(): void {
    this.#board?.close();
  }

  close(): void {
    this.#stderr?.release();
    if (this.#stderr) this.#stderr.beforeMessage = undefined;
    this.endProgress();
    this.#destination?.discard();
  }
}

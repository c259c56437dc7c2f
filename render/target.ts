import type { Warn } from "../internal/error.ts";
import type { Host } from "../internal/host/host.ts";
import {
  type ColorChoice,
  detectTerminal,
  type TerminalFacts,
  type TerminalOverrides,
} from "../internal/host/terminal.ts";
import type { AllLimits } from "../internal/limits.ts";
import type { Theme } from "../theme/theme.ts";
import type { OutputMode } from "./formats/modes.ts";
import type { MissingStyle } from "./liquid/mod.ts";
import { Painter } from "./paint.ts";
import { Snapshot, type TemplateContext, type Templates } from "./templates.ts";

export interface TargetOptions extends TerminalOverrides {
  readonly host: Host;
  /** Where the text goes. Default `"stdout"`. */
  readonly to?: "stdout" | "stderr" | "file";
  readonly output: OutputMode;
  readonly limits: AllLimits;
  /** Called when the painter is first needed, since it may read stylesheets. */
  readonly theme: () => Theme;
  readonly templates: Templates;
  readonly context?: TemplateContext;
  /** Receives the warnings from reading template files. */
  readonly warn?: Warn;
  readonly missingStyle?: MissingStyle;
  readonly untrusted?: boolean;
}

/** The modes `term` and `text` override `--color` and the environment. */
function colorChoice({ output, color }: TargetOptions): ColorChoice | undefined {
  if (output === "term") return "always";
  return output === "text" ? "never" : color;
}

/** What rendering to stdout, stderr or a file needs: terminal facts, a painter and templates. */
export class RenderTarget {
  readonly facts: TerminalFacts;
  readonly limits: AllLimits;
  readonly #options: TargetOptions;
  #painter: Painter | undefined;
  #templates: Snapshot | undefined;

  constructor(options: TargetOptions) {
    const { host, to = "stdout" } = options;
    this.facts = detectTerminal(host, to, { ...options, color: colorChoice(options) });
    this.limits = options.limits;
    this.#options = options;
  }

  /** Whether the output shows styles, as escape codes or as the tags of `term-debug`. */
  get isStyled(): boolean {
    return this.facts.color || this.#options.output === "term-debug";
  }

  /** Throws if the theme is broken. */
  painter(): Painter {
    const { theme, output } = this.#options;
    this.#painter ??= new Painter(theme(), this.facts, this.limits, output === "term-debug");
    return this.#painter;
  }

  /** Throws if a template directory cannot be listed. */
  templates(): Snapshot {
    const options = this.#options;
    const { facts, isStyled } = this;
    this.#templates ??= new Snapshot(options.templates, { ...options, facts, isStyled });
    return this.#templates;
  }
}

import type { DirectoryOptions, EmbeddedFiles, EmbedOptions } from "../internal/files/registry.ts";
import { systemHost } from "../internal/host/system.ts";
import type { ColorDepth, ColorMode } from "../internal/host/terminal.ts";
import { guardStack, type Limits, resolveLimits } from "../internal/limits.ts";
import { oneOf } from "../internal/suggest.ts";
import type { Text } from "../internal/text/styled.ts";
import type { AnyColumn } from "../tabular/options.ts";
import type { Styles } from "../theme/styles.ts";
import { resolveTheme, Theme } from "../theme/theme.ts";
import { checkTemplate, type Problem, ProblemList, problemsAmong } from "./check_template.ts";
import { isFormat, OUTPUT_MODES, type OutputMode } from "./formats/modes.ts";
import type { Filter } from "./liquid/mod.ts";
import { serialize } from "./serialize.ts";
import { stylingOf } from "./styling.ts";
import { RenderTarget } from "./target.ts";
import { type FilterOptions, type TemplateContext, Templates } from "./templates.ts";
import { viewTemplate } from "./views/views.ts";

/** Options for one rendering. What is left out is detected from stdout and the environment. */
export interface RenderOptions {
  /** Default `"auto"`. */
  readonly output?: OutputMode;
  /** Which variant of adaptive styles to use. */
  readonly colorMode?: ColorMode;
  /** The depth that colours are reduced to. */
  readonly colorDepth?: ColorDepth;
  /** The width available to tables and wrapping; `Infinity` for no limit. */
  readonly width?: number;
  /** More variables for the template. A field of the data hides a variable of the same name. */
  readonly context?: TemplateContext;
  /** Picks and names the columns of CSV. */
  readonly columns?: readonly AnyColumn[];
  /** Put `'` before a CSV string that a spreadsheet would run as a formula. Default true. */
  readonly escapeFormulas?: boolean;
  /** Changes to the size limits. */
  readonly limits?: Limits;
  /**
   * Render in the sandbox of `--template`, for a template that an end user wrote. The template then
   * sees only the data's JSON form, has no context or partials, and is limited in time and memory.
   */
  readonly untrusted?: boolean;
}

const OPTION_NAMES: readonly (keyof RenderOptions)[] = [
  "output",
  "colorMode",
  "colorDepth",
  "width",
  "context",
  "columns",
  "escapeFormulas",
  "limits",
  "untrusted",
];

interface Sources {
  readonly theme: Theme | Styles | undefined;
  readonly templates?: Templates;
}

/** Serialises the data if the output mode is a format; otherwise paints what `view` makes. */
export function renderForStdout(
  data: unknown,
  view: (target: RenderTarget) => Text,
  { theme = new Theme(), templates = new Templates(), ...options }: RenderOptions & Sources,
): string {
  for (const name of Object.keys(options)) oneOf(name, OPTION_NAMES, "render option");
  const output = oneOf(options.output ?? "auto", OUTPUT_MODES, "output mode");
  const limits = resolveLimits(options.limits);
  if (isFormat(output)) return serialize(data, output, { ...options, limits });
  const styling = stylingOf(theme);
  const target = new RenderTarget({
    ...options,
    host: systemHost,
    output,
    limits,
    templates,
    theme: () => styling.theme,
    missingStyle: styling.missingStyle,
  });
  return guardStack(() => target.painter().paint(view(target)));
}

/**
 * Named templates, custom filters and a theme, for rendering many times.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Renderer } from "@standout/core";
 *
 * const renderer = new Renderer()
 *   .addFilter("shout", (text: string) => text.toUpperCase())
 *   .addTemplate("greeting", "Hello, [title]{{ name | shout }}[/title]");
 * assert.equal(renderer.render("greeting", { name: "Mei" }, { output: "text" }), "Hello, MEI");
 * ```
 */
export class Renderer {
  readonly #theme: Theme | Styles;
  readonly #templates = new Templates();

  /**
   * Throws if a `Theme` has a dangling alias or a cycle. With a `Styles`, the `style` filter marks
   * text whose style is missing, and such an alias counts as missing.
   */
  constructor(theme: Theme | Styles = new Theme()) {
    const [problem] = resolveTheme(stylingOf(theme).theme).problems;
    if (problem) throw problem;
    this.#theme = theme;
  }

  /** Adds a template, which is also a partial. It wins over a file of the same name. */
  addTemplate(name: string, source: string): this {
    this.#templates.registry.addInline(name, source);
    return this;
  }

  /** Adds embedded templates, such as the module that `standout embed` writes. */
  addTemplates(templates: EmbeddedFiles, options?: EmbedOptions): this {
    this.#templates.registry.addEmbedded(templates, options);
    return this;
  }

  /** Adds the `.liquid` and `.txt` files below a directory. Edits show at the next rendering. */
  addTemplateDir(directory: string | URL, options?: DirectoryOptions): this {
    this.#templates.registry.addDirectory(directory, options);
    return this;
  }

  /** Adds a filter, or replaces a built-in one. */
  addFilter(name: string, filter: Filter, options?: FilterOptions): this {
    this.#templates.addFilter(name, filter, options);
    return this;
  }

  /**
   * Parses every template and lists the problems by file, line and column: syntax errors, stray
   * words, unbalanced style tags, and unknown filters, styles and partials. With `untrusted`, the
   * templates are checked against the sandbox's tags and filters.
   */
  check(options: Pick<RenderOptions, "limits" | "untrusted"> = {}): Problem[] {
    for (const name of Object.keys(options)) oneOf(name, OPTION_NAMES, "render option");
    const limits = resolveLimits(options.limits);
    const problems = new ProblemList("Renderer");
    problems.attempt(() => this.#theme.validate());
    const resources = problems.attempt(() => this.#templates.registry.open(systemHost, limits));
    if (resources) {
      const inspector = this.#templates.inspector(options);
      const styles = new Set(resolveTheme(stylingOf(this.#theme).theme).styles.keys());
      for (const resource of resources.values()) {
        checkTemplate(resource, { inspector, resources, styles, limits, problems });
      }
    }
    return problemsAmong(problems.findings());
  }

  /** Renders the template of that name. */
  render(name: string, data?: unknown, options: RenderOptions = {}): string {
    const view = (target: RenderTarget) => target.templates().render(name, data);
    const sources = { theme: this.#theme, templates: this.#templates };
    return renderForStdout(data, view, { ...options, ...sources });
  }

  /** Renders a list view, a detail view, or any other data in the automatic view. */
  renderView(data: unknown, options?: RenderOptions): string {
    return this.render(viewTemplate(data), data, options);
  }
}

/**
 * Renders data through a template, or serialises it if `options.output` names a format.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { render } from "@standout/core";
 *
 * const template = "[title]{{ name }}[/title]";
 * assert.equal(render(template, { name: "Report" }, undefined, { output: "text" }), "Report");
 * ```
 */
export function render(
  template: string,
  data?: unknown,
  theme?: Theme | Styles,
  options: RenderOptions = {},
): string {
  const view = (target: RenderTarget) =>
    target.templates().render({ file: "inline", text: template }, data);
  return renderForStdout(data, view, { ...options, theme });
}

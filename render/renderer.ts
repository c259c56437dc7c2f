import { guardStack, type Limits, resolveLimits } from "../base/limits.ts";
import { oneOf } from "../base/options.ts";
import type { DirectoryOptions, EmbeddedFiles, EmbedOptions } from "../host/registry.ts";
import { systemHost } from "../host/system.ts";
import type { ColorDepth, ColorMode } from "../host/terminal.ts";
import type { AnyColumn } from "../tabular/options.ts";
import type { Text } from "../text/styled.ts";
import { resolveTheme, Theme } from "../theme/theme.ts";
import { isFormat, OUTPUT_MODES, type OutputMode } from "./formats/modes.ts";
import type { Filter } from "./liquid/mod.ts";
import { serialize } from "./serialize.ts";
import { RenderTarget } from "./target.ts";
import { type TemplateContext, Templates } from "./templates.ts";
import { viewTemplate } from "./views/views.ts";

/** Options for one rendering. What is left out is detected from stdout and the environment. */
export interface RenderOptions {
  /** Default `"auto"`. */
  readonly output?: OutputMode;
  /** Which variant of adaptive styles to use. */
  readonly colorMode?: ColorMode;
  /** The depth that colours are reduced to. */
  readonly colorDepth?: ColorDepth;
  /** The room for tables and wrapping; `Infinity` for no limit. */
  readonly width?: number;
  /** More variables for the template. The data wins on a clash. */
  readonly context?: TemplateContext;
  /** Picks and names the columns of CSV. */
  readonly columns?: readonly AnyColumn[];
  /** Put `'` before a CSV string that a spreadsheet would run as a formula. Default true. */
  readonly escapeFormulas?: boolean;
  /** Changes to the size limits. */
  readonly limits?: Limits;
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
];

interface Sources {
  readonly theme: Theme | undefined;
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
  const target = new RenderTarget({
    ...options,
    host: systemHost,
    output,
    limits,
    templates,
    theme: () => theme,
  });
  return guardStack(() => target.painter().paint(view(target)));
}

/** Named templates, custom filters and a theme, for rendering many times. */
export class Renderer {
  readonly #theme: Theme;
  readonly #templates = new Templates();

  /** Throws if the theme has a dangling alias or a cycle. */
  constructor(theme: Theme = new Theme()) {
    const [problem] = resolveTheme(theme).problems;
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
  addFilter(name: string, filter: Filter): this {
    this.#templates.addFilter(name, filter);
    return this;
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
  theme?: Theme,
  options: RenderOptions = {},
): string {
  const view = (target: RenderTarget) =>
    target.templates().render({ file: "inline", text: template }, data);
  return renderForStdout(data, view, { ...options, theme });
}

import { StandoutError, type Warn } from "../internal/error.ts";
import { EXTENSIONS, FileRegistry, type Resources } from "../internal/files/registry.ts";
import { embeddedText } from "../internal/files/text_file.ts";
import { splitExtension } from "../internal/files/walk.ts";
import type { Host } from "../internal/host/host.ts";
import { attempt } from "../internal/host/system_error.ts";
import type { TerminalFacts } from "../internal/host/terminal.ts";
import { quote } from "../internal/inert.ts";
import { type AllLimits, guardStack } from "../internal/limits.ts";
import { chooseFrom, oneOf } from "../internal/suggest.ts";
import type { Text } from "../internal/text/styled.ts";
import { resolveTheme, type Theme } from "../theme/theme.ts";
import { layoutOf } from "./liquid/layout_filter.ts";
import {
  createEngine,
  type Filter,
  type Inspector,
  type MissingStyle,
  type ParsedTemplate,
  type Sandbox,
  type TemplateEngine,
  type TemplateInputs,
  type UntrustedTemplate,
} from "./liquid/mod.ts";
import { createSandbox } from "./liquid/sandbox.ts";
import { tagIssues } from "./validate.ts";
import { automatic } from "./views/automatic.ts";
import { BUILTIN_TEMPLATES } from "./views/builtin_templates.ts";
import { toShowable } from "./views/showable.ts";

/** Values for every template. A function is called with the terminal facts, when first used. */
export type TemplateContext = Readonly<
  Record<
    string,
    | ((terminal: TerminalFacts) => unknown)
    | object
    | string
    | number
    | bigint
    | boolean
    | null
    | undefined
  >
>;

/** Options for custom filters. */
export interface FilterOptions {
  /** Make the filter available to untrusted templates and `--template` too. Default false. */
  readonly untrusted?: boolean;
}

/** A registered template's name, or a template's text with the file name to show in errors. */
export type TemplateRef = string | { readonly file: string; readonly text: string };

interface SnapshotOptions {
  readonly host: Host;
  readonly facts: TerminalFacts;
  readonly isStyled: boolean;
  readonly limits: AllLimits;
  readonly context?: TemplateContext;
  readonly warn?: Warn;
  readonly theme: () => Theme;
  readonly missingStyle?: MissingStyle;
  /** Whether each template, except the library's own, is rendered in the sandbox. */
  readonly untrusted?: boolean;
}

/** The context as getters, each of which calls its function at most once. */
function lazyValues(context: TemplateContext, facts: TerminalFacts): object {
  const values = Object.create(null);
  const results = new Map<string, unknown>();
  for (const [name, given] of Object.entries(context)) {
    const get = () => {
      if (!results.has(name)) results.set(name, typeof given === "function" ? given(facts) : given);
      return results.get(name);
    };
    Object.defineProperty(values, name, { get, enumerable: true });
  }
  return values;
}

/** The name that a template is registered under, if it exists: "list.liquid" gives "list". */
export function resolveName(resources: Resources, name: string): string | undefined {
  return [name, splitExtension(name, EXTENSIONS.template).name]
    .find((key) => resources.has(key) || Object.hasOwn(BUILTIN_TEMPLATES, key));
}

/** The registered templates and custom filters, with a cache of parsed templates. */
export class Templates {
  readonly registry: FileRegistry = new FileRegistry("template");
  readonly #filters = new Map<string, Filter>();
  readonly #parsed = new Map<string, ParsedTemplate>();
  #engine: TemplateEngine | undefined;
  /** The filters that untrusted templates may use too. */
  readonly #sandboxFilters = new Map<string, Filter>();
  /** A cache by file. An entry is valid while its `key` (text, theme and limits) is unchanged. */
  readonly #parsedUntrusted = new Map<string, { key: unknown[]; template: UntrustedTemplate }>();
  #sandbox: Sandbox | undefined;

  addFilter(name: string, filter: Filter, options: FilterOptions = {}): void {
    for (const option of Object.keys(options)) oneOf(option, ["untrusted"], "filter option");
    if (!/^[A-Za-z_][\w-]*$/.test(name) || typeof filter !== "function") {
      throw new StandoutError(
        "option",
        `The filter ${quote(name)} needs a plain name and a function`,
      );
    }
    this.#filters.set(name, filter);
    if (options.untrusted === true) this.#sandboxFilters.set(name, filter);
    else this.#sandboxFilters.delete(name);
    // A parsed template keeps the filters it was parsed with, so it must be parsed again.
    this.#engine = undefined;
    this.#parsed.clear();
    this.#sandbox = undefined;
    this.#parsedUntrusted.clear();
  }

  /** Loads the code of an on-demand filter (only `markdown` is one) if `text` seems to call it. */
  async loadFiltersFor(text: string): Promise<void> {
    for (const [name, filter] of this.#filters) {
      const load = layoutOf(filter)?.load;
      if (load && new RegExp(`\\|\\s*${name}\\b`).test(text)) await load();
    }
  }

  parse(file: string, text: string, limits: AllLimits): ParsedTemplate {
    const known = this.#parsed.get(file);
    if (known?.source.text === text) return known;
    this.#engine ??= createEngine({ filters: this.#filters });
    const parsed = this.#engine.parse(file, text, limits);
    this.#parsed.set(file, parsed);
    return parsed;
  }

  /** Parses a template that an end user wrote. Throws if it uses a style that `theme` lacks. */
  parseUntrusted(
    { file, text }: { file: string; text: string },
    theme: Theme,
    limits: AllLimits,
  ): UntrustedTemplate {
    const key = [text, theme, ...Object.values(limits)];
    const known = this.#parsedUntrusted.get(file);
    if (known?.key.every((part, i) => part === key[i])) return known.template;
    this.#sandbox ??= createSandbox({ filters: this.#sandboxFilters });
    const template = this.#sandbox.parse(file, text, limits);
    const styles = new Set(resolveTheme(theme).styles.keys());
    const findings = guardStack(() => tagIssues(template, styles));
    const unknown = findings.find(({ issue }) => issue.kind === "unknown");
    if (unknown) throw unknown.error();
    this.#parsedUntrusted.set(file, { key, template });
    return template;
  }

  /** An engine for checking. It has the same filters, but an unknown one does not stop parsing. */
  inspector({ untrusted = false } = {}): Inspector {
    return untrusted
      ? createSandbox({ filters: this.#sandboxFilters, allowUnknownFilters: true })
      : createEngine({ filters: this.#filters, allowUnknownFilters: true });
  }
}

/** The templates for one run. Each file is read at most once, so a run sees one version of it. */
export class Snapshot {
  readonly resources: Resources;
  readonly #templates: Templates;
  readonly #options: SnapshotOptions;
  readonly #context: object;
  readonly #loaded = new Map<TemplateRef, ParsedTemplate>();

  constructor(templates: Templates, options: SnapshotOptions) {
    this.resources = templates.registry.open(options.host, options.limits);
    this.#templates = templates;
    this.#options = options;
    this.#context = lazyValues(options.context ?? {}, options.facts);
  }

  #read(ref: TemplateRef): [file: string, text: string] {
    const { limits, warn } = this.#options;
    if (typeof ref !== "string") return [ref.file, embeddedText(ref.text, ref.file, limits, warn)];
    const name = resolveName(this.resources, ref);
    if (name === undefined) {
      const hint = chooseFrom(ref, this.resources.keys(), "templates");
      throw new StandoutError("template", `Unknown template ${quote(ref)}`, { hint });
    }
    const resource = this.resources.get(name);
    return resource ? [resource.file, resource.read(warn)] : [name, BUILTIN_TEMPLATES[name]];
  }

  /** Throws if the template is unknown or does not parse. */
  load(ref: TemplateRef): ParsedTemplate {
    let parsed = this.#loaded.get(ref);
    if (!parsed) {
      parsed = this.#templates.parse(...this.#read(ref), this.#options.limits);
      this.#loaded.set(ref, parsed);
    }
    return parsed;
  }

  /** Whether `ref` names a built-in template that the app has not replaced. */
  #isBuiltin(ref: TemplateRef): boolean {
    if (typeof ref !== "string") return false;
    const name = resolveName(this.resources, ref);
    return name !== undefined && !this.resources.has(name);
  }

  /**
   * Loads the `markdown` filter if a template or its partials use it. An app awaits this first,
   * because `render` is synchronous. A template that cannot be loaded is skipped here, and `render`
   * reports the error.
   */
  async prepare(ref: TemplateRef): Promise<void> {
    const refs = new Set([ref]);
    // Iterating a Set also visits the items added meanwhile, so nested partials are reached.
    for (const next of refs) {
      // The default automatic view, help and error output are code, and have no template.
      if (typeof next === "string" && resolveName(this.resources, next) === undefined) continue;
      if (this.#isBuiltin(next)) continue;
      const parsed = attempt(() => this.load(next));
      if (!parsed) continue;
      await this.#templates.loadFiltersFor(parsed.source.text);
      for (const partial of parsed.partialUses()) {
        if (partial.name === undefined) return this.#prepareAll();
        refs.add(partial.name);
      }
    }
  }

  /** Scans every template, because a partial whose name is computed could be any of them. */
  async #prepareAll(): Promise<void> {
    for (const resource of this.resources.values()) {
      await this.#templates.loadFiltersFor(attempt(() => resource.read()) ?? "");
    }
  }

  render(ref: TemplateRef, data: unknown, inputs?: TemplateInputs): Text {
    const { limits, facts, isStyled, theme, missingStyle, untrusted } = this.#options;
    // The automatic view needs no engine, unless the app has replaced it.
    if (ref === "standout/auto" && !this.resources.has(ref)) {
      return guardStack(() =>
        automatic(toShowable(data), { width: facts.width, limits, isStyled: true })
      );
    }
    if (untrusted && !this.#isBuiltin(ref)) {
      const [file, text] = this.#read(ref);
      const template = this.#templates.parseUntrusted({ file, text }, theme(), limits);
      return template.render(data, facts.width, { isStyled, missingStyle });
    }
    return this.load(ref).render(data, {
      limits,
      isStyled,
      missingStyle,
      width: facts.width,
      context: this.#context,
      inputs,
      partial: (name) => this.load(name),
    });
  }
}

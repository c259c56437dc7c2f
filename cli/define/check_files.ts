import { StandoutError } from "../../base/error.ts";
import { quote } from "../../base/inert.ts";
import { didYouMean } from "../../base/suggest.ts";
import type { Warn } from "../../base/warning.ts";
import { EXTENSIONS, type Resource, type Resources } from "../../host/registry.ts";
import { systemHost } from "../../host/system.ts";
import { embeddedText } from "../../host/text_file.ts";
import type { TemplateEngine } from "../../render/liquid/mod.ts";
import { resolveName } from "../../render/templates.ts";
import { tagIssues } from "../../render/validate.ts";
import { BUILTIN_TEMPLATES, REPLACEABLE } from "../../render/views/builtin_templates.ts";
import { resolveTheme, type Theme } from "../../theme/theme.ts";
import { openTopics } from "../../topics/registry.ts";
import type { Program } from "./program.ts";
import { findQuoted } from "./quoted_strings.ts";

/** A fault in an app's templates, stylesheets or set-up. */
export interface Problem {
  /** A path, or the name that a text was registered under. */
  readonly file: string;
  /** The line, from 1. */
  readonly line: number;
  /** The column, from 1. */
  readonly column: number;
  /** What is wrong. */
  readonly message: string;
  /** What to do about it. */
  readonly hint: string | undefined;
}

/** Stands for a template whose name cannot be known without rendering, so it could be any. */
const ANY_TEMPLATE = Symbol("any template");
type TemplateUse = string | typeof ANY_TEMPLATE;

/** `undefined` if the default theme cannot be read, in which case style names go unchecked. */
type StyleNames = ReadonlySet<string> | undefined;

class Checker {
  /** Keyed by content, so that a problem that is met twice is listed once. */
  readonly problems = new Map<string, Problem>();
  readonly #program: Program;
  /** The `file` of a problem that is in no file. */
  readonly #app: string;
  /** An unknown filter must not hide the problems after it. */
  readonly #lenientEngine: TemplateEngine;
  readonly #warn: Warn = (warning) => this.report(warning);

  constructor(program: Program, app: string) {
    this.#program = program;
    this.#app = app;
    this.#lenientEngine = program.templates.lenientEngine();
  }

  /** Records an error as a problem. `file` is used if the error has no location. */
  report({ summary, location, hint }: StandoutError, file = this.#app): void {
    const message = location
      ? summary.replace(/ in (template|stylesheet) ".*" \(\d+:\d+\)$/, "")
      : summary;
    const problem = {
      file: location?.file ?? file,
      line: location?.line ?? 1,
      column: location?.column ?? 1,
      message,
      hint,
    };
    this.problems.set(JSON.stringify(location ? problem : message), problem);
  }

  /** Gives the result of `work`, or reports what it throws and gives `undefined`. */
  #attempt<T>(work: () => T, file?: string): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof StandoutError)) throw error;
      this.report(error, file);
    }
  }

  /** Checks one theme, and gives its style names. */
  #checkTheme(theme: Theme): Set<string> {
    const { styles, problems } = resolveTheme(theme);
    for (const problem of problems) this.report(problem);
    // A style with a bad alias has been reported once, and is not unknown as well.
    const broken = problems.flatMap(({ path }) => path?.slice(0, -1) ?? []);
    return new Set([...styles.keys(), ...broken]);
  }

  /** Checks every theme, and gives the style names of the default one. */
  checkThemes(): StyleNames {
    const { themes } = this.#program;
    const sheets = this.#attempt(() => themes.open(systemHost));
    if (!sheets) return undefined;
    const styles = this.#attempt(() =>
      this.#checkTheme(themes.compose(sheets, undefined, this.#warn))
    );
    for (const sheet of sheets.values()) {
      this.#attempt(() => this.#checkTheme(themes.compose(sheets, sheet, this.#warn)), sheet.file);
    }
    return styles;
  }

  /** Checks one template, and gives the partials that it uses. */
  #checkTemplate(
    { file, read }: Pick<Resource, "file" | "read">,
    resources: Resources,
    styles: StyleNames,
  ): TemplateUse[] {
    const { templates, limits } = this.#program;
    const text = this.#attempt(() => read(this.#warn), file);
    if (text === undefined) return [ANY_TEMPLATE];
    // This reports the error that a run would stop at, which may be a different one.
    this.#attempt(() => templates.parse(file, text, limits), file);
    const parsed = this.#attempt(() => this.#lenientEngine.parse(file, text, limits), file);
    if (!parsed) return [ANY_TEMPLATE];
    for (const error of parsed.unknownFilters()) this.report(error, file);
    if (styles) {
      for (const finding of tagIssues(parsed, styles)) this.report(finding.error(), file);
    }
    return parsed.partialUses().map(({ name, ...range }) => {
      if (name === undefined) return ANY_TEMPLATE;
      const found = resolveName(resources, name);
      if (found !== undefined) return found;
      const hint = didYouMean(name, resources.keys());
      this.report(parsed.source.error(range, `Unknown template ${quote(name)}`, { hint }), file);
      return name;
    });
  }

  /** Checks the commands' inline templates, and gives the templates that the commands use. */
  #checkCommands(resources: Resources, styles: StyleNames): TemplateUse[] {
    const spellings = [...resources.keys()].flatMap((name) => [
      name,
      ...EXTENSIONS.template.map((extension) => name + extension),
    ]);
    const { root, limits } = this.#program;
    const commands = root.all.filter((node) => !node.children && !node.builtin);
    const uses = commands.flatMap(({ definition, templateName, inlineTemplate: inline }) => {
      const { template = templateName, otherTemplates = [], handler } = definition;
      const own: TemplateUse[] = inline
        ? this.#checkTemplate(
          {
            file: inline.file,
            read: (warn) => embeddedText(inline.text, inline.file, limits, warn),
          },
          resources,
          styles,
        )
        : [template];
      // A name in the handler's own source is very likely one that it picks.
      return [...own, ...otherTemplates, ...findQuoted(String(handler), spellings)];
    });
    return uses.map((use) => use === ANY_TEMPLATE ? use : resolveName(resources, use) ?? use);
  }

  checkTemplates(styles: StyleNames): void {
    const { templates, limits } = this.#program;
    const resources = this.#attempt(() => templates.registry.open(systemHost, limits));
    if (!resources) return;
    const partialsOf = new Map<string, TemplateUse[]>();
    for (const [name, resource] of resources) {
      partialsOf.set(name, this.#checkTemplate(resource, resources, styles));
    }
    const usedByFramework = [...resources.keys()].filter((name) =>
      Object.hasOwn(BUILTIN_TEMPLATES, name) || REPLACEABLE.includes(name)
    );
    const used = new Set([...usedByFramework, ...this.#checkCommands(resources, styles)]);
    // The loop also visits what it adds, and so reaches the partials of partials.
    for (const use of used) {
      if (use === ANY_TEMPLATE) return;
      for (const partial of partialsOf.get(use) ?? []) used.add(partial);
    }
    for (const { name, file } of resources.values()) {
      if (used.has(name)) continue;
      const hint = "Remove it, or list it in the otherTemplates of the command that picks it.";
      this.report(new StandoutError("template", `Unused template ${quote(name)}`, { hint }), file);
    }
  }

  checkTopics(): void {
    const { topics, limits } = this.#program;
    const loaders = this.#attempt(() => openTopics(topics, systemHost, limits, this.#warn));
    for (const load of loaders?.values() ?? []) this.#attempt(load);
  }
}

function byPlace(a: Problem, b: Problem): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}

/**
 * Every problem that can be found without running a command, and the errors already `known`.
 * One that is in no file has `app` as its file.
 */
export function checkFiles(
  program: Program,
  app: string,
  known: readonly StandoutError[] = [],
): Problem[] {
  const checker = new Checker(program, app);
  for (const error of known) checker.report(error);
  const styles = checker.checkThemes();
  checker.checkTemplates(styles);
  checker.checkTopics();
  return [...checker.problems.values()].sort(byPlace);
}

import { StandoutError } from "../../base/error.ts";
import { quote } from "../../base/inert.ts";
import { didYouMean } from "../../base/suggest.ts";
import type { Resources } from "../../host/registry.ts";
import { systemHost } from "../../host/system.ts";
import { cleanText } from "../../host/text_file.ts";
import { Engine } from "../../render/liquid/engine.ts";
import { partialsOf, unknownFilters } from "../../render/liquid/references.ts";
import { resolveName } from "../../render/templates.ts";
import { tagIssues } from "../../render/validate.ts";
import { BUILTIN_TEMPLATES, REPLACEABLE } from "../../render/views/builtin_templates.ts";
import { resolveTheme } from "../../theme/theme.ts";
import { openTopics } from "../../topics/registry.ts";
import type { Program } from "./program.ts";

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

class Checker {
  readonly problems = new Map<string, Problem>();
  readonly #program: Program;
  /** An unknown filter must not hide the faults after it. */
  readonly #lenient = new Engine({ strictFilters: false });

  constructor(program: Program) {
    this.#program = program;
  }

  report({ summary, location, hint }: StandoutError, file: string): void {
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

  attempt<T>(file: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof StandoutError)) throw error;
      this.report(error, file);
    }
  }

  /** Gives the style names that templates may use, unless the default theme cannot be read. */
  themes(app: string): Set<string> | undefined {
    const { themes } = this.#program;
    const sheets = this.attempt(app, () => themes.open(systemHost));
    if (!sheets) return undefined;
    const [known] = [undefined, ...sheets.values()].map((sheet) =>
      this.attempt(sheet?.file ?? app, () => {
        const { styles, problems } = resolveTheme(themes.compose(sheets, sheet));
        for (const problem of problems) this.report(problem, app);
        // A style with a bad alias has been reported once, and is not unknown as well.
        return new Set([
          ...styles.keys(),
          ...problems.flatMap(({ path }) => path?.slice(0, -1) ?? []),
        ]);
      })
    );
    return known;
  }

  /** Gives the templates that this one uses; `undefined` among them if there may be others. */
  #template(
    file: string,
    read: () => string,
    resources: Resources,
    known?: Set<string>,
  ): (string | undefined)[] {
    const { templates, limits } = this.#program;
    const text = this.attempt(file, () => cleanText(read(), file, limits));
    if (text === undefined) return [undefined];
    this.attempt(file, () => templates.parse(file, text, limits));
    const parsed = this.attempt(file, () => this.#lenient.parse(file, text, limits));
    if (!parsed) return [undefined];
    for (const error of unknownFilters(parsed, templates.engine.liquid)) this.report(error, file);
    for (const { error } of known ? tagIssues(parsed, known) : []) this.report(error(), file);
    return partialsOf(parsed).map(({ name, ...range }) => {
      const found = name === undefined ? undefined : resolveName(resources, name);
      if (name === undefined || found !== undefined) return found;
      const hint = didYouMean(name, resources.keys());
      this.report(parsed.source.error(range, `Unknown template ${quote(name)}`, { hint }), file);
      return name;
    });
  }

  templates(app: string, known: Set<string> | undefined): void {
    const { root, templates, limits } = this.#program;
    const resources = this.attempt(app, () => templates.registry.open(systemHost, limits));
    if (!resources) return;
    const uses = new Map(
      [...resources].map((
        [name, { file, read }],
      ) => [name, this.#template(file, read, resources, known)]),
    );
    const used = new Set<string | undefined>(
      [...resources.keys()].filter((name) =>
        Object.hasOwn(BUILTIN_TEMPLATES, name) || REPLACEABLE.includes(name)
      ),
    );
    for (const node of root.all.filter((node) => !node.children && !node.builtin)) {
      const { template = node.templateName, otherTemplates = [], handler } = node.definition;
      const inline = node.inlineTemplate;
      const own = inline
        ? this.#template(inline.file, () => inline.text, resources, known)
        : [template];
      // A name in the handler's own source is very likely one that it picks.
      const quoted = [...resources.keys()].filter((name) =>
        String(handler).includes(JSON.stringify(name))
      );
      for (const name of [...own, ...otherTemplates, ...quoted]) {
        used.add(name && (resolveName(resources, name) ?? name));
      }
    }
    for (const name of used) for (const other of uses.get(name!) ?? []) used.add(other);
    for (const { name, file } of used.has(undefined) ? [] : resources.values()) {
      if (used.has(name)) continue;
      const hint = "Remove it, or list it in the otherTemplates of the command that picks it.";
      this.report(new StandoutError("template", `Unused template ${quote(name)}`, { hint }), file);
    }
  }

  topics(app: string): void {
    const { topics, limits } = this.#program;
    for (
      const load of this.attempt(app, () => openTopics(topics, systemHost, limits))?.values() ?? []
    ) this.attempt(app, load);
  }
}

/** Every fault that can be found without running a command. `app` names those with no file. */
export function checkFiles(
  program: Program,
  app: string,
  known: readonly StandoutError[] = [],
): Problem[] {
  const checker = new Checker(program);
  for (const error of known) checker.report(error, app);
  checker.templates(app, checker.themes(app));
  checker.topics(app);
  return [...checker.problems.values()].sort((a, b) =>
    (a.file < b.file ? -1 : a.file > b.file ? 1 : 0) || a.line - b.line || a.column - b.column
  );
}

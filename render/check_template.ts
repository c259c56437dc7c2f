// Checks a template without rendering it, and collects the problems that checks find.
import { StandoutError, type Warn } from "../internal/error.ts";
import type { Resource, Resources } from "../internal/files/registry.ts";
import { quote } from "../internal/inert.ts";
import { type AllLimits, guardStack } from "../internal/limits.ts";
import { didYouMean } from "../internal/suggest.ts";
import type { Inspector } from "./liquid/mod.ts";
import { resolveName } from "./templates.ts";
import { tagIssues } from "./validate.ts";

/** A fault in a template, a stylesheet or an app's set-up. */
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

function byLocation(a: Problem, b: Problem): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}

/** Collects what a check finds. */
export class ProblemList {
  /** Keyed by content, so that a problem that is met twice is listed once. */
  readonly #problems = new Map<string, Problem>();
  readonly #defaultFile: string;
  /** Records a warning as a problem, although a normal run would only print it. */
  readonly warn: Warn = (warning) => this.report(warning);

  /** `defaultFile` is reported as the `file` of problems that have no location. */
  constructor(defaultFile: string) {
    this.#defaultFile = defaultFile;
  }

  /** Records an error as a problem. `file` is used if the error has no location. */
  report({ summary, location, hint }: StandoutError, file: string = this.#defaultFile): void {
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
    this.#problems.set(JSON.stringify(location ? problem : message), problem);
  }

  /** Gives the result of `work`, or reports what it throws and gives `undefined`. */
  attempt<T>(work: () => T, file?: string): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof StandoutError)) throw error;
      this.report(error, file);
    }
  }

  /** The problems, by file, line and column. */
  sorted(): Problem[] {
    return [...this.#problems.values()].sort(byLocation);
  }
}

/** Marks a use of a template whose name is unknown until rendering, so any template may be used. */
export const ANY_TEMPLATE = Symbol("any template");
export type TemplateUse = string | typeof ANY_TEMPLATE;

/** What a template is checked against, and where its problems go. */
export interface TemplateCheck {
  readonly inspector: Inspector;
  /** The templates that it may use as partials. */
  readonly resources: Resources;
  /** The names of the styles; `undefined` leaves them unchecked. */
  readonly styles: ReadonlySet<string> | undefined;
  readonly limits: AllLimits;
  readonly problems: ProblemList;
}

/** Reports every problem of one template, and gives the partials that it uses. */
export function checkTemplate(
  { file, read }: Pick<Resource, "file" | "read">,
  { inspector, resources, styles, limits, problems }: TemplateCheck,
): TemplateUse[] {
  const inspect = () => inspector.inspect(file, read(problems.warn), limits);
  const template = problems.attempt(inspect, file);
  if (!template) return [ANY_TEMPLATE];
  for (const error of template.problems) problems.report(error, file);

  const findings = styles &&
    problems.attempt(() => guardStack(() => tagIssues(template, styles)), file);
  for (const { issue, error } of findings ?? []) {
    // After a syntax error the branches are uncertain, so unbalanced tags are not reported.
    if (issue.kind === "unknown" || !template.hasSyntaxError) problems.report(error(), file);
  }

  const uses = template.partialUses().map(({ name, ...range }): TemplateUse => {
    if (name === undefined) return ANY_TEMPLATE;
    const found = resolveName(resources, name);
    if (found !== undefined) return found;
    const hint = didYouMean(name, resources.keys());
    problems.report(template.source.error(range, `Unknown template ${quote(name)}`, { hint }));
    return name;
  });
  return template.hasSyntaxError ? [ANY_TEMPLATE] : uses;
}

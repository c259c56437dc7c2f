// Checks a template without rendering it, and collects the problems that checks find.
import { StandoutError, type Warn } from "../internal/error.ts";
import type { Resource, Resources } from "../internal/files/registry.ts";
import { splitExtension } from "../internal/files/walk.ts";
import { basename } from "../internal/host/path.ts";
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

/**
 * A `"fault"` fails `standout check` and stops a build. A `"problem"` fails the check, but a build
 * only warns of it, since an app that has one may work. A `"warning"` fails neither.
 */
export type Severity = "fault" | "problem" | "warning";

export interface CheckFinding extends Problem {
  readonly severity: Severity;
}

export function byLocation(a: Problem, b: Problem): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}

/** The numbers, from 1, of the lines that follow the comment `standout-ignore`. */
export function ignoredLines(template: string): number[] {
  return template.split("\n")
    .flatMap((line, index) => /#\s*standout-ignore\b/.test(line) ? index + 2 : []);
}

/** Collects what a check finds. */
export class ProblemList {
  /** Keyed by content, so that a problem that is met twice is listed once. */
  readonly #findings = new Map<string, CheckFinding>();
  readonly #defaultFile: string;
  /** Records a warning as a fault, although a normal run would only print it. */
  readonly warn: Warn = (warning) => this.report(warning);

  /** `defaultFile` is reported as the `file` of problems that have no location. */
  constructor(defaultFile: string) {
    this.#defaultFile = defaultFile;
  }

  /** Records an error. `file` is used if the error has no location. */
  report(
    { summary, location, hint }: StandoutError,
    file: string = this.#defaultFile,
    severity: Severity = "fault",
  ): void {
    const message = location
      ? summary.replace(/ in (template|stylesheet) ".*" \(\d+:\d+\)$/, "")
      : summary;
    const finding = {
      file: location?.file ?? file,
      line: location?.line ?? 1,
      column: location?.column ?? 1,
      message,
      hint,
      severity,
    };
    this.#findings.set(
      JSON.stringify(location || severity === "warning" ? finding : message),
      finding,
    );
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

  /** All that was found, by file, line and column. */
  findings(): CheckFinding[] {
    return [...this.#findings.values()].sort(byLocation);
  }
}

/** The findings that fail a check. */
export function problemsAmong(findings: readonly CheckFinding[]): Problem[] {
  return findings.filter(({ severity }) => severity !== "warning")
    .map(({ file, line, column, message, hint }) => ({ file, line, column, message, hint }));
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
  const ignored = ignoredLines(template.source.text);
  const reportUnlessIgnored = (error: StandoutError, severity: Severity) => {
    if (!ignored.includes(error.location!.line)) problems.report(error, file, severity);
  };
  for (const error of template.unknownArguments) reportUnlessIgnored(error, "problem");
  for (const error of template.warnings) reportUnlessIgnored(error, "warning");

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

export const JINJA_EXTENSIONS: readonly string[] = [".jinja", ".jinja2", ".j2"];

/** The warning for a file that has one of `JINJA_EXTENSIONS`. */
export function jinjaFileWarning(file: string): StandoutError {
  const name = basename(file);
  const liquidName = `${splitExtension(name, JINJA_EXTENSIONS).name}.liquid`;
  return new StandoutError("template", `${quote(name)} is not read, since templates are Liquid`, {
    hint: `Name it ${quote(liquidName)}, and write it in Liquid.`,
  });
}

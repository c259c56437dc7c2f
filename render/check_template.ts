import type { Resource, Resources } from "../internal/files/registry.ts";
import { quote } from "../internal/inert.ts";
import { type AllLimits, guardStack } from "../internal/limits.ts";
import { didYouMean } from "../internal/suggest.ts";
import type { Inspector } from "./liquid/mod.ts";
import type { ProblemList } from "./problems.ts";
import { resolveName } from "./templates.ts";
import { tagIssues } from "./validate.ts";

/** Stands for a template whose name cannot be known without rendering, so it could be any. */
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
    // Whether style tags pair depends on the branches, which a syntax error leaves in doubt.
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

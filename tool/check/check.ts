import { arg, CliError, command, type Mountable, outcome } from "../../cli/mod.ts";
import { quote } from "../../internal/inert.ts";
import type { Problem } from "../../render/check_template.ts";
import { shortenPath } from "../files.ts";
import { findProblems } from "./find_problems.ts";

/** The problems of the app that a module exports, with their paths as a user would type them. */
export async function checkModule(module: string): Promise<Problem[]> {
  const problems = await findProblems(module);
  if (!problems) {
    throw new CliError(`${quote(module)} exports no app`, {
      hint: 'Export what build() returns, and run it only "if (import.meta.main)".',
    });
  }
  return problems.map((problem) => ({ ...problem, file: shortenPath(problem.file) }));
}

export const check: Mountable = command({
  name: "check",
  about: "Find problems in an app's templates, stylesheets and set-up",
  args: {
    module: arg.string({ positional: true, required: true, help: "A module that exports the app" }),
  },
  inlineTemplate: `{% for problem in items %}
[bold]{{ problem.file }}:{{ problem.line }}:{{ problem.column }}[/bold]: {{ problem.message }}{% if problem.hint %}. [muted]{{ problem.hint }}[/muted]{% endif %}
{% else %}
[success]No faults[/success]
{% endfor %}`,
  async handler({ module }) {
    const problems = await checkModule(module);
    return outcome.data(problems, { exitCode: problems.length > 0 ? 1 : 0 });
  },
});

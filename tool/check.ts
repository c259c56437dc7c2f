import { quote } from "../base/inert.ts";
import { arg, CliError, command, type Mountable, outcome } from "../cli/mod.ts";
import { isAbsolute, relativePath } from "../host/path.ts";
import { realPath } from "./files.ts";
import { findProblems } from "./find_problems.ts";

/** A path below `directory` becomes relative to it. Any other stays as it is. */
function shortenPath(file: string, directory: string): string {
  const relative = isAbsolute(file) ? relativePath(directory, file) : file;
  return relative.startsWith("./") ? relative.slice("./".length) : file;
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
    const problems = await findProblems(module);
    if (!problems) {
      throw new CliError(`${quote(module)} exports no app`, {
        hint: 'Export what build() returns, and run it only "if (import.meta.main)".',
      });
    }
    const cwd = realPath(".");
    const shown = problems.map((problem) => ({ ...problem, file: shortenPath(problem.file, cwd) }));
    return outcome.data(shown, { exitCode: shown.length > 0 ? 1 : 0 });
  },
});

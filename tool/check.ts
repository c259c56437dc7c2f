import { messageOf } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import type { Problem } from "../cli/define/check_files.ts";
import { CHECK } from "../cli/define/check_hook.ts";
import { arg, CliError, command, type Mountable, outcome } from "../cli/mod.ts";
import { evaluateIn } from "../host/evaluate.ts";
import { dirname, isAbsolute, relativePath, toUrl } from "../host/path.ts";
import { realPath } from "./files.ts";

/** Imports an app's module and asks for its faults. It also runs as source, so it stands alone. */
async function examine(url: string, file: string, key: string): Promise<Problem[] | null> {
  type Checkable = Record<symbol, ((file: string) => Promise<Problem[]>) | undefined> | undefined;
  const check = Symbol.for(key);
  const found: Checkable[] = await import(url).then(Object.values, (error) => {
    if (error?.[check]) return [error];
    throw error;
  });
  const apps = [...new Set(found)].filter((value) => value?.[check]);
  return apps.length === 0
    ? null
    : (await Promise.all(apps.map((app) => app![check]!(file)))).flat();
}

async function problemsOf(file: string): Promise<Problem[] | null> {
  const path = realPath(file);
  const input = [toUrl(path).href, file, CHECK.description!] as const;
  try {
    return await examine(...input);
  } catch (cause) {
    // An installed tool has an import map of its own, which knows nothing of the app's imports.
    const isUnmapped = /not a dependency|import map|relative import path|JSR package|not prefixed/i
      .test(messageOf(cause));
    const code = `console.log("\\n" + JSON.stringify(await (${examine})(...${
      JSON.stringify(input)
    })))`;
    const answer = isUnmapped
      ? (await evaluateIn(dirname(path), code))?.trimEnd().split("\n").at(-1)
      : undefined;
    if (answer && /^(\[|null$)/.test(answer)) return JSON.parse(answer);
    throw new CliError(`Cannot load ${quote(file)}: ${messageOf(cause)}`, { cause });
  }
}

export const check: Mountable = command({
  name: "check",
  about: "Find faults in an app's templates, stylesheets and set-up",
  args: {
    module: arg.string({ positional: true, required: true, help: "A module that exports the app" }),
  },
  inlineTemplate: `{% for problem in items %}
[bold]{{ problem.file }}:{{ problem.line }}:{{ problem.column }}[/bold]: {{ problem.message }}{% if problem.hint %}. [muted]{{ problem.hint }}[/muted]{% endif %}
{% else %}
[success]No faults[/success]
{% endfor %}`,
  async handler({ module }) {
    const problems = await problemsOf(module);
    if (!problems) {
      throw new CliError(`${quote(module)} exports no app`, {
        hint: 'Export what build() returns, and run it only "if (import.meta.main)".',
      });
    }
    const here = realPath(".");
    const short = (file: string) => {
      const way = isAbsolute(file) ? relativePath(here, file) : file;
      return way.startsWith("./") ? way.slice(2) : file;
    };
    const shown = problems.map((problem) => ({ ...problem, file: short(problem.file) }));
    return outcome.data(shown, { exitCode: shown.length > 0 ? 1 : 0 });
  },
});

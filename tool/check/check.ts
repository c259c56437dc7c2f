import { arg, CliError, command, type Mountable, outcome } from "../../cli/mod.ts";
import { ALL_EXTENSIONS } from "../../internal/files/registry.ts";
import { toUrl } from "../../internal/host/path.ts";
import { quote } from "../../internal/inert.ts";
import { type Problem, problemsAmong } from "../../render/check_template.ts";
import { realPath, shortenPath } from "../files.ts";
import { Project } from "../project.ts";
import { askSubprocess, subprocessUrl } from "../run_deno.ts";
import type { ProbeAnswer, ProbeError, ProbeQuestion } from "../subprocess/probe.ts";

/** How long a module may take to load. Deno may have to download its dependencies first. */
const LOAD_SECONDS = 300;

function cannotLoad(module: string, { message, code }: ProbeError): CliError {
  const lacksEmbeddedFile = code === "ERR_MODULE_NOT_FOUND" &&
    ALL_EXTENSIONS.some((extension) => message.includes(`${extension}"`));
  return new CliError(`Cannot load ${quote(module)}: ${message}`, {
    hint: lacksEmbeddedFile ? 'If you removed that file, run "standout embed" again.' : undefined,
  });
}

/** Imports a module in a subprocess, and asks the apps that it exports or runs for their problems. */
async function probe(module: string, signal: AbortSignal): Promise<ProbeAnswer> {
  const path = realPath(module);
  const project = new Project(path);
  const question: ProbeQuestion = {
    url: toUrl(path).href,
    module,
    cwd: realPath("."),
    wants: "findings",
  };
  // `deno run` would take the configuration from the probe's folder. `deno eval` takes it from `cwd`.
  const code = `import ${JSON.stringify(subprocessUrl("probe"))};`;
  const result = await project.withLockFlags((lockFlags) =>
    askSubprocess<ProbeAnswer>(question, {
      args: ["eval", "--quiet", ...lockFlags, code],
      cwd: project.folder,
      seconds: LOAD_SECONDS,
      signal,
      stderr: "inherit",
    })
  );
  if (result.answer) return result.answer;
  const message = result.code === undefined
    ? `it was still loading after ${LOAD_SECONDS} seconds`
    : `it ended the process, with status ${result.code}`;
  throw cannotLoad(module, { message });
}

/** The problems of the app that a module exports, with their paths as a user would type them. */
export async function checkModule(module: string, signal: AbortSignal): Promise<Problem[]> {
  const { apps, loadError, appError } = await probe(module, signal);
  if (loadError) throw cannotLoad(module, loadError);
  if (appError) throw new CliError(appError.message, { hint: appError.hint });
  if (apps.length === 0) {
    throw new CliError(`${quote(module)} exports no app`, {
      hint: 'Export what build() returns, and run it only "if (import.meta.main)". ' +
        "The app and this command need the same version of the library.",
    });
  }
  return apps.flatMap(({ findings = [] }) => problemsAmong(findings))
    .map((problem) => ({ ...problem, file: shortenPath(problem.file) }));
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
  async handler({ module }, ctx) {
    const problems = await checkModule(module, ctx.signal);
    return outcome.data(problems, { exitCode: problems.length > 0 ? 1 : 0 });
  },
});

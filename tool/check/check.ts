import { type Arg, arg, CliError, command, flag, type Mountable, outcome } from "../../cli/mod.ts";
import { ALL_EXTENSIONS } from "../../internal/files/registry.ts";
import { toUrl } from "../../internal/host/path.ts";
import { quote } from "../../internal/inert.ts";
import {
  byLocation,
  type CheckFinding,
  type Problem,
  problemsAmong,
} from "../../render/check_template.ts";
import { realPath, shortenPath } from "../files.ts";
import { Project } from "../project.ts";
import { askSubprocess, subprocessUrl } from "../run_deno.ts";
import type { ProbeAnswer, ProbeError, ProbeQuestion } from "../subprocess/probe.ts";
import type { ExaminedApp, TypeCheckResult } from "./type_question.ts";
import { checkTypes, needsTypes, readSourceFacts } from "./types.ts";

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
async function probe(module: string, project: Project, signal: AbortSignal): Promise<ProbeAnswer> {
  const question: ProbeQuestion = {
    url: toUrl(realPath(module)).href,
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

function appsIn(module: string, { apps, loadError, appError }: ProbeAnswer): ExaminedApp[] {
  if (loadError) throw cannotLoad(module, loadError);
  if (appError) throw new CliError(appError.message, { hint: appError.hint });
  if (apps.length > 0) return apps.map(({ examined }) => examined!);
  throw new CliError(`${quote(module)} exports no app`, {
    hint: 'Export what build() returns, and run it only "if (import.meta.main)". ' +
      "The app and this command need the same version of the library.",
  });
}

export interface CheckOptions {
  /** Whether to check templates against types. */
  readonly types: boolean;
  readonly signal: AbortSignal;
  readonly warn: (message: string) => void;
}

/** In order, each once, and with its path as a user would type it. */
function tidied(findings: readonly CheckFinding[]): CheckFinding[] {
  const shortened = findings.map((finding) => ({ ...finding, file: shortenPath(finding.file) }));
  return [...new Map(shortened.map((one) => [describeProblem(one), one])).values()].sort(
    byLocation,
  );
}

/** Finds what is wrong with the app that a module exports. */
export async function checkModule(
  module: string,
  { types, signal, warn }: CheckOptions,
): Promise<TypeCheckResult> {
  const path = realPath(module);
  const project = new Project(path);
  const [answer, facts] = await Promise.all([
    probe(module, project, signal),
    types ? readSourceFacts(path, project) : undefined,
  ]);
  const apps = appsIn(module, answer);
  if (facts && apps.some(({ outline }) => needsTypes(outline))) {
    const typed = await checkTypes(apps, facts, { project, signal });
    if (!("error" in typed)) return { ...typed, findings: tidied(typed.findings) };
    warn(`Templates were not checked against types: ${typed.error}. --no-types skips that step.`);
  }
  return { findings: tidied(apps.flatMap(({ findings }) => findings)), templateCount: 0 };
}

export function describeProblem({ file, line, column, message, hint }: Problem): string {
  return `${file}:${line}:${column}: ${message}${hint ? `. ${hint}` : ""}`;
}

/** `--no-types`, for `check` and `build`. */
export const TYPES_FLAG: Arg<boolean, false> = flag({
  default: true,
  help: "Check templates against the types of their handlers",
});

export const check: Mountable = command({
  name: "check",
  about: "Find problems in an app's templates, stylesheets and set-up",
  args: {
    module: arg.string({ positional: true, required: true, help: "A module that exports the app" }),
    types: TYPES_FLAG,
  },
  inlineTemplate: `{% for problem in problems %}
[bold]{{ problem.file }}:{{ problem.line }}:{{ problem.column }}[/bold]: {{ problem.message }}{% if problem.hint %}. [muted]{{ problem.hint }}[/muted]{% endif %}
{% else %}
[success]No faults[/success]{% if templateCount > 0 %} [muted]({{ templateCount | plural: "template" }} checked against types)[/muted]{% endif %}
{% endfor %}`,
  async handler({ module, types }, { signal, warn }) {
    const { findings, templateCount } = await checkModule(module, { types, signal, warn });
    for (const { severity, ...finding } of findings) {
      const { file, line, column } = finding;
      if (severity === "warning") warn(describeProblem(finding), { file, line, column });
    }
    const problems = problemsAmong(findings);
    // Scripts get the list of problems alone.
    const data = { problems, templateCount, toJSON: () => problems };
    return outcome.data(data, { exitCode: problems.length > 0 ? 1 : 0 });
  },
});

// Starts the check of templates against types, which runs in tool/subprocess/check_types.ts.
import type { AppOutline } from "../../cli/program/outline.ts";
import { toUrl } from "../../internal/host/path.ts";
import type { Project } from "../project.ts";
import { askSubprocess, runDeno, subprocessUrl } from "../run_deno.ts";
import type { ExaminedApp, TypesAnswer, TypesQuestion } from "./type_question.ts";

/** How long the check may take. The first one has to download the compiler. */
const CHECK_SECONDS = 600;

export type SourceFacts = Omit<TypesQuestion, "apps"> | { readonly error: string };

/** Asks Deno how it resolves the module's imports, and for its own declarations. */
export async function readSourceFacts(module: string, project: Project): Promise<SourceFacts> {
  // `deno info` would take the drive of a Windows path for the scheme of a URL.
  const url = toUrl(module).href;
  const [info, types] = await Promise.all([
    project.withLockFlags((lockFlags) =>
      runDeno(["info", "--quiet", "--json", ...lockFlags, url], project.folder)
    ),
    runDeno(["types"], project.folder),
  ]);
  if (!info.success) return { error: `"deno info" failed: ${info.stderr.trim()}` };
  return { graph: JSON.parse(info.stdout), denoTypes: types.stdout };
}

/** Whether the app has anything that types could show to be wrong. */
export function needsTypes({ templates, commands }: AppOutline): boolean {
  return templates.length > 0 ||
    commands.some(({ query, columnKeys }) => Object.keys(query).length + columnKeys.length > 0);
}

export async function checkTypes(
  apps: readonly ExaminedApp[],
  facts: SourceFacts,
  { project, signal }: { project: Project; signal: AbortSignal },
): Promise<TypesAnswer> {
  if ("error" in facts) return facts;
  // These flags keep the compiler out of the project's lock file and its node_modules.
  const flags = ["--quiet", "-A", "--no-config", "--no-lock", "--node-modules-dir=none"];
  const { answer, code } = await askSubprocess<TypesAnswer>({ apps, ...facts }, {
    args: ["run", ...flags, subprocessUrl("check_types")],
    cwd: project.folder,
    seconds: CHECK_SECONDS,
    signal,
    stderr: "null",
  });
  if (answer) return answer;
  if (code === undefined) {
    return { error: `the compiler was still working after ${CHECK_SECONDS} seconds` };
  }
  return {
    error: "the TypeScript compiler could not be loaded. It is downloaded from npm when it is " +
      "first needed, so run this once with a connection",
  };
}

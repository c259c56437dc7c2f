// Runs a bundle, to learn whether it starts its app, and what that app is.
import type { AppFacts } from "../../cli/inspection.ts";
import { CliError } from "../../cli/mod.ts";
import { dirname, toSlashes, toUrl } from "../../internal/host/path.ts";
import { quote } from "../../internal/inert.ts";
import { realPath } from "../files.ts";
import { askSubprocess, type SubprocessResult, subprocessUrl } from "../run_deno.ts";
import type { ProbeAnswer, ProbeQuestion } from "../subprocess/probe.ts";

/** How long a bundle may take to reach its app. It has nothing to download. */
const START_SECONDS = 30;

export interface BundleToDescribe {
  /** The absolute path of the bundle. */
  readonly main: string;
  /** The module that it was made from, as the user named it. */
  readonly module: string;
  /** The `--unstable-…` flags that it runs with. */
  readonly unstable: readonly string[];
  readonly signal: AbortSignal;
  readonly warn: (message: string) => void;
}

/** Runs the bundle as the main module, or else only imports it. No handler runs either way. */
function probe(
  { main, module, unstable, signal }: BundleToDescribe,
  way: "run" | "import",
): Promise<SubprocessResult<ProbeAnswer>> {
  const cwd = realPath(".");
  const url = way === "import" ? toUrl(main).href : undefined;
  const question: ProbeQuestion = { url, module, cwd, wants: "facts" };
  // A module may have other code than the app's to run. With --help, that should change nothing.
  const program = way === "run"
    ? ["--preload", subprocessUrl("probe"), main, "--help"]
    : [subprocessUrl("probe")];
  const args = ["run", "--quiet", "--no-config", "--no-lock", "-A", ...unstable, ...program];
  return askSubprocess(question, { args, cwd, seconds: START_SECONDS, signal, stderr: "null" });
}

function factsOf({ apps, loadError, appError }: ProbeAnswer, bundle: BundleToDescribe): AppFacts {
  const module = quote(bundle.module);
  const withoutTemporaryFolder = (text: string) =>
    text.replaceAll(`${toSlashes(dirname(bundle.main))}/`, "lib/");
  if (loadError) {
    const reason = withoutTemporaryFolder(loadError.message);
    throw new CliError(`${module} does not load once it is bundled: ${reason}`, {
      hint: "A bundle holds only what is imported. Embed the files that the app needs.",
    });
  }
  if (appError) {
    throw new CliError(withoutTemporaryFolder(appError.message), { hint: appError.hint });
  }
  if (apps.length === 1) return apps[0].facts!;
  throw new CliError(`${module} exports ${apps.length} apps`, {
    hint: "Export only the one that it runs.",
  });
}

export async function describeBundle(bundle: BundleToDescribe): Promise<AppFacts> {
  const run = await probe(bundle, "run");
  if (run.answer) return factsOf(run.answer, bundle);
  if (run.code === 0 || run.code === undefined) {
    throw new CliError(`${quote(bundle.module)} would not run its app`, {
      hint: 'End it with "if (import.meta.main) await app.run();".',
    });
  }
  // The module failed first, perhaps for want of something that only its users have, like a token.
  const { answer, code } = await probe(bundle, "import");
  const loadError = { message: `it ended the process, with status ${code}` };
  const facts = factsOf(answer ?? { apps: [], loadError }, bundle);
  bundle.warn(
    `With --help, the built ${quote(bundle.module)} ended with status ${run.code} before it ran ` +
      "its app. Try it before you ship it.",
  );
  return facts;
}

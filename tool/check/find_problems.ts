import { CliError } from "../../cli/mod.ts";
import { CHECK } from "../../cli/program/check_hook.ts";
import { messageOf } from "../../internal/error.ts";
import { ALL_EXTENSIONS } from "../../internal/files/registry.ts";
import { dirname, toUrl } from "../../internal/host/path.ts";
import { quote } from "../../internal/inert.ts";
import { fromAnsi } from "../../internal/text/ansi.ts";
import { plain } from "../../internal/text/styled.ts";
import type { Problem } from "../../render/check_template.ts";
import { evaluateIn } from "../evaluate.ts";
import { realPath } from "../files.ts";

/** How runtimes word the error for an import that the import map does not have. */
const UNMAPPED_IMPORT =
  /not a dependency|import map|relative import path|JSR package|not prefixed/i;

/**
 * Imports a module and calls the check hook of each app that it exports. Returns `null` if it
 * exports none. This function's source is also run in another process, so it must not refer to
 * anything outside itself.
 */
async function importAndCheck(
  url: string,
  file: string,
  hookName: string,
): Promise<Problem[] | null> {
  type MaybeApp = Record<symbol, ((file: string) => Promise<Problem[]>) | undefined> | undefined;
  const hook = Symbol.for(hookName);
  let values: MaybeApp[];
  Reflect.set(globalThis, hook, true);
  try {
    values = Object.values(await import(url));
  } catch (error) {
    // The hook is also on the error of a failed `build()`, and of a `run()` during this import.
    if (!(error as MaybeApp)?.[hook]) throw error;
    values = [error as MaybeApp];
  } finally {
    Reflect.deleteProperty(globalThis, hook);
  }
  const apps = [...new Set(values)].filter((value) => value?.[hook]);
  if (apps.length === 0) return null;
  const problems = await Promise.all(apps.map((app) => app![hook]!(file)));
  return problems.flat();
}

/** Runs `importAndCheck` in a new process. Returns `undefined` if that gives no result. */
async function checkInSubprocess(
  directory: string,
  args: Readonly<Parameters<typeof importAndCheck>>,
): Promise<Problem[] | null | undefined> {
  const call = `(${importAndCheck.toString()})(...${JSON.stringify(args)})`;
  // The module may print something when it is imported, so the result gets the last line to itself.
  const stdout = await evaluateIn(directory, `console.log("\\n" + JSON.stringify(await ${call}))`);
  const lastLine = stdout?.trimEnd().split("\n").at(-1) ?? "";
  return lastLine.startsWith("[") || lastLine === "null" ? JSON.parse(lastLine) : undefined;
}

/** The problems of the apps that a module exports, or `null` if it exports none. */
export async function findProblems(file: string): Promise<Problem[] | null> {
  const path = realPath(file);
  const args = [toUrl(path).href, file, CHECK.description!] as const;
  try {
    return await importAndCheck(...args);
  } catch (cause) {
    // An installed tool runs with its own import map, which lacks the app's imports. A process that
    // starts in the app's folder has the app's map.
    if (UNMAPPED_IMPORT.test(messageOf(cause))) {
      const problems = await checkInSubprocess(dirname(path), args);
      if (problems !== undefined) return problems;
    }
    // Deno colours some of its messages, even in a pipe.
    const reason = plain(fromAnsi(messageOf(cause)));
    const lacksEmbeddedFile = /not found/i.test(reason) &&
      ALL_EXTENSIONS.some((extension) => reason.includes(`${extension}"`));
    throw new CliError(`Cannot load ${quote(file)}: ${reason}`, {
      hint: lacksEmbeddedFile ? 'If you removed that file, run "standout embed" again.' : undefined,
    });
  }
}

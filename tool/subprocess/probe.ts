// Asks an app about itself, through the hook in cli/tool_hook.ts. It runs in the app's project, so
// the app gets its own import map and its own copy of the library.
import type { AppFacts, Inspection } from "../../cli/inspection.ts";
import type { ExaminedApp } from "../check/type_question.ts";
import { receive } from "./exchange.ts";

export interface ProbeQuestion {
  /** The URL of the module to import. Without it, the probe waits for the main module's app. */
  readonly url?: string;
  /** The module's path, as problems should name it. */
  readonly module: string;
  /** The user's working directory, from which the app's relative paths start. */
  readonly cwd: string;
  readonly wants: "findings" | "facts";
}

/** The parts of a thrown value that the tool shows. */
export interface ProbeError {
  readonly message: string;
  readonly hint?: string;
  readonly code?: string;
}

/** What one app gave. Only the member that the question wanted is set. */
export interface AppReport {
  readonly examined?: ExaminedApp;
  readonly facts?: AppFacts;
}

export interface ProbeAnswer {
  readonly apps: readonly AppReport[];
  /** Set if importing the module threw. */
  readonly loadError?: ProbeError;
  /** Set if an app threw when it was asked. */
  readonly appError?: ProbeError;
}

/** The same symbol as in cli/define/call_site.ts. */
const TOOL_HOOK = Symbol.for("standout.tool");

const { question, answer } = receive<ProbeQuestion, ProbeAnswer>();

function toProbeError(thrown: unknown): ProbeError {
  const { message = String(thrown), hint, code } = Object(thrown);
  return { message: String(message), hint, code };
}

function hookOf(value: unknown): (() => Promise<Inspection>) | undefined {
  // An export may be a proxy that answers to any key, so only an own property counts.
  return Object.getOwnPropertyDescriptor(Object(value), TOOL_HOOK)?.value;
}

async function report(inspection: Inspection): Promise<AppReport> {
  return question.wants === "findings"
    ? {
      examined: { findings: inspection.findings(question.module), outline: inspection.outline() },
    }
    : { facts: await inspection.facts() };
}

/** Answers for those of the values that are apps, and exits. */
async function answerFor(values: readonly unknown[]): Promise<never> {
  const apps: AppReport[] = [];
  try {
    for (const value of new Set(values)) {
      const inspect = hookOf(value);
      if (inspect) apps.push(await report(await inspect()));
    }
  } catch (error) {
    return answer({ apps: [], appError: toProbeError(error) });
  }
  return answer({ apps });
}

async function importModule(url: string): Promise<never> {
  // A module may resolve argv[1] to learn whether it is the main one, so that has to be a real file.
  process.argv[1] = Deno.execPath();
  try {
    return await answerFor(Object.values(await import(url)));
  } catch (error) {
    // The error of a failed `build()` has the hook too.
    if (hookOf(error)) return await answerFor([error]);
    return answer({ apps: [], loadError: toProbeError(error) });
  }
}

Deno.chdir(question.cwd);
// A command may be made by a function that other functions call, and the check follows each call.
Error.stackTraceLimit = 30;
// An app that is about to run calls this function first.
Reflect.set(globalThis, TOOL_HOOK, (app: unknown) => answerFor([app]));
if (question.url !== undefined) await importModule(question.url);

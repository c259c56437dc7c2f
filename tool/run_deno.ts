// Starts the Deno that runs the tool: for one of its subcommands, or for a program in subprocess/.
import { CliError } from "../cli/mod.ts";
import { joinPath } from "../internal/host/path.ts";
import { systemHost } from "../internal/host/system.ts";
import { createFile, readSource, removeFolder, stat } from "./files.ts";
import { ANSWER_FILE, FOLDER_VARIABLE, QUESTION_FILE } from "./subprocess/exchange.ts";

const PLAIN_OUTPUT = { NO_COLOR: "1", FORCE_COLOR: "", RUST_BACKTRACE: "0" };

export interface DenoResult {
  readonly success: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

export interface SubprocessOptions {
  /** Deno's arguments. They must start one of the programs in subprocess/. */
  readonly args: readonly string[];
  readonly cwd: string;
  /** After this long, the subprocess is killed. */
  readonly seconds: number;
  /** Kills the subprocess, and rejects with the signal's reason. */
  readonly signal: AbortSignal;
  readonly stderr: "inherit" | "null";
}

export interface SubprocessResult<Answer> {
  /** `undefined` if the subprocess ended without answering. */
  readonly answer: Answer | undefined;
  /** Its exit code; `undefined` if it ran out of time. */
  readonly code: number | undefined;
}

function denoPath(): string {
  if ("Deno" in globalThis && systemHost.allowed("run", Deno.execPath())) return Deno.execPath();
  throw new CliError("This command has to start Deno", {
    hint: 'Run it under Deno, with all permissions: "deno run -A".',
  });
}

/** Runs a subcommand of Deno, and collects its uncoloured output. */
export async function runDeno(args: readonly string[], cwd: string): Promise<DenoResult> {
  const program = denoPath();
  const command = new Deno.Command(program, { args: [...args], cwd, env: PLAIN_OUTPUT });
  const { success, stdout, stderr } = await command.output();
  const decoder = new TextDecoder();
  return { success, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** Calls `use` with a new folder, and removes the folder afterwards. */
export async function withTemporaryFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  denoPath();
  const folder = Deno.makeTempDirSync({ prefix: "standout-" });
  try {
    return await use(folder);
  } finally {
    removeFolder(folder);
  }
}

/** The URL of a program in subprocess/. In the npm package, each is a JavaScript file. */
export function subprocessUrl(name: string): string {
  const extension = import.meta.url.endsWith(".js") ? "js" : "ts";
  return new URL(`./subprocess/${name}.${extension}`, import.meta.url).href;
}

/** Puts a question to one of the programs in subprocess/, and waits until that has ended. */
export function askSubprocess<Answer>(
  question: unknown,
  { args, cwd, seconds, signal, stderr }: SubprocessOptions,
): Promise<SubprocessResult<Answer>> {
  return withTemporaryFolder(async (folder) => {
    createFile(joinPath(folder, QUESTION_FILE), JSON.stringify(question));
    signal.throwIfAborted();
    // No stream is a pipe, since a program that the app starts could hold a pipe open for ever.
    const child = new Deno.Command(denoPath(), {
      args: [...args],
      cwd,
      env: { ...PLAIN_OUTPUT, [FOLDER_VARIABLE]: folder },
      stdin: "null",
      stdout: "null",
      stderr,
    }).spawn();
    let wasKilled = false;
    const kill = () => {
      wasKilled = true;
      child.kill("SIGKILL");
    };
    const timer = setTimeout(kill, seconds * 1000);
    signal.addEventListener("abort", kill);
    const { code } = await child.status;
    clearTimeout(timer);
    signal.removeEventListener("abort", kill);
    signal.throwIfAborted();
    if (wasKilled) return { answer: undefined, code: undefined };
    const file = joinPath(folder, ANSWER_FILE);
    return { answer: stat(file) && JSON.parse(readSource(file)), code };
  });
}

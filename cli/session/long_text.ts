// Gets the value of each `arg.text` that was not given as an option.

import { isBuilt } from "../../internal/built.ts";
import { decode } from "../../internal/files/encoding.ts";
import { warnIfGarbled } from "../../internal/files/text_file.ts";
import { draftPath, editorCommand, editorLine, writeDraft } from "../../internal/host/editor.ts";
import { attempt, onFile } from "../../internal/host/system_error.ts";
import { quote } from "../../internal/inert.ts";
import { limitError } from "../../internal/limits.ts";
import { CliError } from "../define/cli_error.ts";
import { during, Failure, usageError } from "../define/failure.ts";
import { fileOptionKey, label, type Param, textSources } from "../define/param.ts";
import type { Session } from "./session.ts";

/** Milliseconds that stdin may stay silent before the user is told what is awaited. */
const SILENT_PIPE_TIME = 2000;
/** An editor that ends within this many milliseconds has left its work to another process. */
const QUICK_EXIT_TIME = 2000;

function fileOption({ request }: Session, param: Param): Param | undefined {
  return request.node.params.find(({ key }) => key === fileOptionKey(param));
}

/** The path that was given to the text's `--…-file` option. */
function namedFile({ request }: Session, param: Param): string | undefined {
  const path = (request.flags as Record<string, unknown>)[fileOptionKey(param)];
  return typeof path === "string" ? path : undefined;
}

function refuseSharedStdin(session: Session): void {
  const readers = session.request.node.params.filter((param) => namedFile(session, param) === "-");
  if (readers.length < 2) return;
  const [first, second] = readers.map((param) => label(fileOption(session, param)!));
  throw usageError(`${first} and ${second} cannot both read stdin`, "Give one of them a file.");
}

function editorFailure(message: string, hint?: string): Failure {
  return new Failure("handler", new CliError(message, { hint }));
}

function checkNotEmpty(text: string, param: Param): string {
  if (text.trim() !== "") return text;
  const hint = param.required || param.positional
    ? undefined
    : `To go without, give ${label(param)} "".`;
  throw editorFailure(`Nothing was done, since the ${param.long} is empty`, hint);
}

async function fromEditor(session: Session, param: Param, line: string): Promise<string> {
  const { host, lifetime, request } = session;
  const start = String(param.default ?? "");
  // As for git, the editor ":" accepts the draft as it is.
  if (line === ":") return checkNotEmpty(start, param);
  const path = draftPath(host, `${request.node.fullName}-${param.long}`);
  const command = editorCommand(host, line, path);
  const readBytes = () => onFile("read", path, () => host.files.read(path));
  const read = () => decode(readBytes());
  const modified = () => attempt(() => host.files.stat(path))?.modified;
  let draftModified: number | undefined;
  const started = performance.now();
  const option = fileOption(session, param);
  const howToUse = option ? ` To use it, give ${label(option)} with that path.` : "";

  const code = await lifetime.whileChildRuns((signal) => {
    writeDraft(host, path, start);
    draftModified = modified();
    session.editorFiles.add({
      note: `Your text is kept in "${path}".${howToUse}`,
      hasText: () => ![start.trim(), "", undefined].includes(attempt(read)?.trim()),
      remove: () => attempt(() => host.files.remove(path)),
    });
    return host.spawn(command, { signal }).catch(() => {
      throw editorFailure(`Cannot start the editor ${quote(line)}`, "Check VISUAL and EDITOR.");
    });
  });
  if (code !== 0) {
    const how = code === undefined ? "was stopped by a signal" : `exited with ${code}`;
    throw editorFailure(`Nothing was done, since the editor ${quote(line)} ${how}`);
  }
  const text = read();
  warnIfGarbled(readBytes(), text, path, session.warnOfFile);
  const isUnsaved = text === start && draftModified !== undefined && modified() === draftModified;
  if (!isUnsaved) return checkNotEmpty(text, param);
  const hint = performance.now() - started < QUICK_EXIT_TIME
    ? 'The editor ended at once. If it opens a window, tell it to wait, as in EDITOR="code --wait".'
    : undefined;
  if (start.trim() === "" && !hint) return checkNotEmpty(text, param);
  const reason = start.trim() === "" ? "is empty" : "was not saved";
  throw editorFailure(`Nothing was done, since the ${param.long} ${reason}`, hint);
}

function missing(session: Session, param: Param): Failure {
  if (session.caller) return usageError(`Missing argument ${quote(param.key)}`);
  const { host } = session;
  const sources = textSources(param);
  const option = fileOption(session, param);
  const mayReadEditor = host.allowed("env", "VISUAL") && host.allowed("env", "EDITOR");
  const permission = mayReadEditor ? "" : " with Deno's --allow-env=VISUAL,EDITOR";
  const ways = [
    "Give it",
    option && `name a file with ${label(option)}`,
    sources.includes("stdin") && "pipe it in",
    sources.includes("editor") && (mayReadEditor || !isBuilt()) &&
    `set EDITOR and run on a terminal${permission}`,
  ].filter(Boolean);
  const message = `Missing ${param.positional ? "argument" : "option"} ${label(param)}`;
  return usageError(message, `${ways.slice(0, -1).join(", ")}, or ${ways.at(-1)}.`);
}

/** Reads a file, or stdin for "-". */
async function readInput(session: Session, param: Param, path: string): Promise<string> {
  const { limits } = session.program;
  const input = session.openInput(path);
  const sayWhatIsAwaited = () => {
    if (path !== "-" || input.position > 0) return;
    const other = `Give ${label(param)}${
      param.required ? "" : ", or close stdin"
    }, to go on without it.`;
    session.remark("info", `Waiting for the ${param.long} on stdin. ${other}`);
  };
  const timer = setTimeout(sayWhatIsAwaited, SILENT_PIPE_TIME);
  const text = await during("usage", () => input.textUpTo(limits.textSize)).finally(() =>
    clearTimeout(timer)
  );
  if (text !== undefined) return text;
  const name = path === "-" ? "The text on stdin" : quote(path);
  throw new Failure("usage", limitError("textSize", limits, `${name} is too large`));
}

async function readText(session: Session, param: Param): Promise<string | undefined> {
  const { host, request } = session;
  const sources = textSources(param);
  const isStdinTaken = request.node.params.some((one) => namedFile(session, one) === "-");
  const path = namedFile(session, param);
  if (path !== undefined) return readInput(session, param, path);
  if (sources.includes("stdin") && !isStdinTaken && !host.isTerminal("stdin")) {
    // A script's stdin is often empty rather than a terminal, and that gives no text.
    const text = await readInput(session, param, "-");
    if (text.trim() !== "") return text;
  }
  const hasTerminal = host.isTerminal("stdin") && host.isTerminal("stderr");
  const editor = sources.includes("editor") && hasTerminal ? editorLine(host) : undefined;
  if (editor) return during("setup", () => fromEditor(session, param, editor));
  if (param.required) throw missing(session, param);
  return param.default as string | undefined;
}

/** The command's arguments, with the long texts filled in. */
export async function withLongTexts(session: Session): Promise<Record<string, unknown>> {
  const { node, args, secrets } = session.request;
  refuseSharedStdin(session);
  const filled = { ...args };
  for (const param of node.params) {
    if (textSources(param).length === 0 || args[param.key] !== undefined) continue;
    const text = await readText(session, param);
    if (param.secret) secrets.add(text);
    filled[param.key] = text;
  }
  return filled;
}

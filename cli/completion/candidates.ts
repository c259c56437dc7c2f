// Completes values with an app's `complete` function: `ASK_APP` is the shell code that runs the
// app, and `writeCandidates` is the app's answer.

import { type Input, stdinInput } from "../../internal/files/input.ts";
import { quote } from "../../internal/inert.ts";
import type { Candidate, Completer } from "../define/arg_types.ts";
import { CliError } from "../define/cli_error.ts";
import type { Context } from "../define/context.ts";
import { during, Failure, usageError } from "../define/failure.ts";
import { spellings } from "../define/param.ts";
import { writeText } from "../output/write_text.ts";
import { COMPLETE_ARGUMENT } from "../parse/request.ts";
import { contextOf } from "../session/handler_context.ts";
import type { Session } from "../session/session.ts";
import { completerName, type FixedCandidate, toCandidate } from "./model.ts";

export const SECONDS_ALLOWED = 2;

/** Starts each line of the answer, which sets it apart from whatever else the app prints. */
export const MARK = "standout-candidate:";

/**
 * A program for `sh`, so that all shells share it and none reports on its jobs. It takes the app,
 * the argument's name, the prefix and the words before it, and prints `value<tab>description` lines.
 *
 * The time limit is enforced from outside, since a busy loop stops the app's own timers. The
 * answer goes to a file, since a child of the app could hold a pipe open for ever.
 */
export const ASK_APP: string = `
exec </dev/null 2>/dev/null
app=$1 name=$2 prefix=$3
shift 3
case $app in "~/"*) app=$HOME/\${app#??} ;; esac
for word do
  case $word in "~/"*) word=$HOME/\${word#??} ;; esac
  shift
  set -- "$@" "$word"
done
family() {
  echo "$1"
  for child in $(pgrep -P "$1"); do family "$child"; done
}
file=$(mktemp) || exit
exec 3>"$file" 4<"$file"
rm -f "$file"
"$app" ${COMPLETE_ARGUMENT} "$name" "$prefix" "$@" >&3 &
running=$!
{
  sleep ${SECONDS_ALLOWED}
  trap "" TERM
  all=$(family $running)
  kill $all
  sleep 0.2
  kill -9 $all
} >/dev/null &
watchdog=$!
wait $running && LC_ALL=C sed -n "s/^${MARK}//p" <&4
kill $watchdog
`;

function emptyInput({ host, lifetime }: Session): Input {
  const read = () => Promise.resolve(undefined);
  return stdinInput({ ...host, read, isTerminal: () => false }, lifetime.abortable);
}

function checkCandidate(candidate: Candidate): FixedCandidate[] {
  if (typeof candidate === "string") return toCandidate(candidate);
  if (typeof candidate?.value === "string") {
    return toCandidate(candidate.value, String(candidate.description ?? ""));
  }
  throw new CliError(`A candidate cannot be ${quote(candidate)}`, {
    hint: "Give a string, or { value, description } with a string for its value.",
  });
}

/** Each shell matches in its own way. The loosest, fish, wants the typed letters in order. */
function mayMatch(word: string, typed: string): boolean {
  const wanted = [...typed.toLowerCase()];
  let found = 0;
  for (const letter of word.toLowerCase()) if (letter === wanted[found]) found++;
  return found === wanted.length;
}

async function callCompleter(
  session: Session,
  complete: Completer,
  prefix: string,
): Promise<FixedCandidate[]> {
  const usual = await contextOf(session);
  const stdin = emptyInput(session);
  const ctx: Context = { ...usual, stdin, open: (path) => path === "-" ? stdin : usual.open(path) };
  const found = await complete(prefix, ctx as Context<never, never>);
  if (typeof found === "string" || !found?.[Symbol.iterator]) {
    throw new CliError(`A complete function must give a list, not ${quote(found)}`);
  }
  const candidates = [...found].flatMap(checkCandidate).filter(([word]) => mayMatch(word, prefix));
  return [...new Map(candidates)];
}

/**
 * Prints the candidates for a completion script. A failure is reported as usual: the script
 * discards stderr, and an author who runs the command by hand can read it.
 */
export async function writeCandidates(session: Session): Promise<void> {
  const { lifetime, host, request: { node, args } } = session;
  const complete = [...node.params, ...node.globals]
    .find((param) => [completerName(param), ...spellings(param)].includes(args.name as string))
    ?.complete;
  if (typeof complete !== "function") {
    throw usageError(`${quote(node.fullName)} has no complete function for ${quote(args.name)}`);
  }
  const timer = setTimeout(() => {
    const message = `The complete function took over ${SECONDS_ALLOWED} seconds`;
    lifetime.stop(new Failure("handler", new CliError(message)));
  }, SECONDS_ALLOWED * 1000);
  const candidates = await during(
    "handler",
    () => lifetime.abortable(callCompleter(session, complete, args.prefix as string)),
  ).finally(() => clearTimeout(timer));
  const lines = candidates.map(([word, about]) => `${MARK}${word}\t${about}\n`);
  // The app may have printed a line without ending it.
  await writeText(session, `\n${lines.join("")}`, false);
  // The shell waits for the process to end, which an open connection would put off.
  host.process.exitSoon();
}

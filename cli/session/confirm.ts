import { readAnswer } from "../../internal/data/scalar.ts";
import { inert, quote } from "../../internal/inert.ts";
import { wrapProse } from "../../internal/text/layout.ts";
import { join, styled } from "../../internal/text/styled.ts";
import { type Failure, usageError } from "../define/failure.ts";
import type { Session } from "./session.ts";

/** Each run's latest question, since two must not be on the screen at once. */
const lastQuestions = new WeakMap<Session, Promise<unknown>>();

function cannotAsk({ request: { node } }: Session, question: string): Failure {
  const flag = node.builtinFlag("yes");
  const hint = flag
    ? `Give --${flag.long} to answer yes.`
    : 'Run it on a terminal. It has no --yes, which its author can add with effect: "destructive".';
  return usageError(`Cannot ask ${quote(question)} without a terminal`, hint);
}

async function ask({ host, stderr, lifetime }: Session, question: string): Promise<boolean> {
  const choices = styled("muted", "[y/N]");
  const line = join([styled("title", inert(question)), choices], " ");
  // The margin leaves room for the answer.
  const width = (stderr.options.target.facts.width ?? Infinity) - " yes".length;
  const show = () => {
    if (!lifetime.reason) stderr.prompt(join([join(wrapProse(line, width), "\n"), " "]));
  };
  // An answer that was typed before the question appeared is no answer to it.
  await lifetime.abortable(host.discardTypedInput(show));
  while (true) {
    const line = await lifetime.abortable(host.readTypedLine());
    // Without its newline, the line was ended by Ctrl-D.
    if (!line?.endsWith("\n")) {
      stderr.prompt("\n");
      return false;
    }
    const answer = readAnswer(line);
    if (answer !== undefined) return answer;
    stderr.prompt(join(["Please answer y or n.", choices, ""], " "));
  }
}

async function askCaller({ caller, lifetime }: Session, question: string): Promise<boolean> {
  if (!caller?.confirm) throw usageError(`There is nobody to ask ${quote(question)}`);
  return await lifetime.abortable(Promise.resolve(caller.confirm(question))) === true;
}

/** Implements `ctx.confirm`. */
export async function confirm(session: Session, text: string): Promise<boolean> {
  const { host, lifetime, request, observer } = session;
  const question = session.outgoing.text(text);
  observer?.questions.push(question);
  if (request.flags.yes) return true;
  if (session.caller) return await askCaller(session, question);
  // Piped input is data, and is never taken for an answer.
  if (!host.isTerminal("stdin") || !host.isTerminal("stderr")) throw cannotAsk(session, question);
  const earlier = lastQuestions.get(session) ?? Promise.resolve();
  const answered = earlier.then(() => session.suspend(() => ask(session, question)));
  lastQuestions.set(session, answered);
  const answer = await answered;
  // A Ctrl-C that came just before the answer still wins.
  await lifetime.catchUp();
  if (lifetime.reason) throw lifetime.reason.cause;
  return answer;
}

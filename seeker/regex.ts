// A pattern that an end user typed must not hang the program, as `(a+)+$` would hang a RegExp.
// So it is run as an automaton, in time proportional to the text. RegExp only reads its atoms.
import { messageOf, StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";

const TOKEN =
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z]|.)|\[(?:\\.|[^\]\\])*\]|\(\?(?:<?[=!]|<[^>]+>|[\w-]*:)|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gs;
const MOST_STATES = 5000;

/** With a `test`, a state takes a character or, if `isAnchor`, checks a place. Without, it forks. */
interface State {
  readonly test?: RegExp;
  readonly isAnchor?: boolean;
  readonly next: State[];
  /** The step that last reached it. */
  seen: number;
}

/** Makes the states of a part of the pattern, given what follows it. */
type Part = (next: State) => State;

function boundsOf(token = ""): [min: number, max: number] | undefined {
  if (/^[*+?]/.test(token)) return [token[0] === "+" ? 1 : 0, token[0] === "?" ? 1 : Infinity];
  const [, min, max = min] = /^\{(\d+)(?:,(\d*))?\}/.exec(token) ?? [];
  return min === undefined ? undefined : [Number(min), max === "" ? Infinity : Number(max)];
}

function compile(pattern: string, refuse: (reason: string) => never): [start: State, end: State] {
  const tokens = (pattern.match(TOKEN) ?? [] as string[]).reverse();
  let count = 0;
  const state = (next: State[], test?: RegExp, isAnchor?: boolean): State =>
    ++count > MOST_STATES ? refuse("it is too large") : { test, isAnchor, next, seen: -1 };
  const repeated = (part: Part, [min, max]: [number, number]): Part => (after) => {
    let first = max === Infinity ? state([after]) : after;
    if (max === Infinity) first.next.push(part(first));
    else for (let i = min; i < max; i++) first = state([part(first), after]);
    for (let i = 0; i < min; i++) first = part(first);
    return first;
  };
  const atom = (token: string): Part => {
    if (/^(\\[1-9k]|\(\?(<?[=!]|[\w-]+:))/.test(token)) refuse(`${token} is not supported`);
    if (token.startsWith("(")) return alternatives();
    const test = new RegExp(token, "y");
    return (next) => state([next], test, /^([$^]|\\[bB])$/.test(token));
  };
  const alternatives = (): Part => {
    const options: Part[][] = [[]];
    for (let token; (token = tokens.pop()) !== undefined && token !== ")";) {
      if (token === "|") options.push([]);
      else {
        const part = atom(token);
        const bounds = boundsOf(tokens.at(-1));
        if (bounds) tokens.pop();
        options.at(-1)!.push(bounds ? repeated(part, bounds) : part);
      }
    }
    return (next) =>
      state(options.map((parts) => parts.reduceRight((rest, part) => part(rest), next)));
  };
  if (tokens.length > MOST_STATES / 5) refuse("it is too large");
  const end = state([]);
  return [alternatives()(end), end];
}

/** A test for a pattern in JavaScript's syntax, less back-references and look-around. */
export function linearRegex(pattern: string): (text: string) => boolean {
  const refuse = (reason: string): never => {
    throw new StandoutError("query", `Invalid regular expression ${quote(pattern)}: ${reason}`);
  };
  try {
    new RegExp(pattern);
  } catch (error) {
    refuse(messageOf(error).split(": ").at(-1)!);
  }
  const [start, end] = compile(pattern, refuse);
  let step = 0;
  return (text) => {
    let waiting: State[] = [];
    for (let at = 0; at <= text.length; at++) {
      const reached = [start, ...waiting];
      waiting = [];
      step++;
      for (let state; (state = reached.pop());) {
        if (state === end) return true;
        if (state.seen === step) continue;
        state.seen = step;
        if (state.test) state.test.lastIndex = at;
        if (state.test?.test(text) === false) continue;
        (state.test && !state.isAnchor ? waiting : reached).push(...state.next);
      }
    }
    return false;
  };
}

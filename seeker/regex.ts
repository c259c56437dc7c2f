// A pattern that an end user typed must not hang the program, as `(a+)+$` would hang a RegExp.
// So it is compiled to a nondeterministic automaton (Thompson's construction), which runs in time
// proportional to the text. RegExp is used only to check the syntax and to match single atoms.
import { messageOf, StandoutError } from "../internal/error.ts";
import { quote } from "../internal/inert.ts";

const TOKEN_KINDS = [
  /\\(?:[pP]\{[\w=]*\}|u\{[\da-fA-F]+\})/, // A Unicode property or code point: \p{L}, \u{1F600}
  /\\u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}/, // A surrogate pair: \uD83D\uDE00
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z]|.)/, // An escape: \x41, \d
  /\[(?:\\.|[^\]\\])*\]/, // A character class: [a-z]
  /\(\?(?:<?[=!]|<[^>]+>|[\w-]*:)/, // The start of a special group: (?=, (?<name>, (?:
  /(?:[*+?]|\{\d+(?:,\d*)?\})\??/, // A quantifier: *, +?, {2,3}
  /./, // Any other character
];
const TOKEN = new RegExp(TOKEN_KINDS.map((kind) => kind.source).join("|"), "gsu");

/** Back-references, look-around, and groups that change flags, such as `(?i:`. */
const UNSUPPORTED = /^(\\[1-9k]|\(\?(<?[=!]|[\w-]+:))/;
const ANCHOR = /^([$^]|\\[bB])$/;

/** A character class, or an escape with braces. */
const BRACKETED_ATOM = /^(\[.|\\[pPu]\{)/s;
/** What a RegExp would misread without the `u` flag: `\p`, `\u{`, or a character above U+FFFF. */
const NEEDS_UNICODE = /\\[pP]|\\u\{|\\u[dD][89abAB]|[\u{10000}-\u{10ffff}]/u;

const MAX_STATES = 5000;
const MAX_TOKENS = 1000;

interface State {
  /** What must match at the current position. A state without it only branches. */
  readonly atom: RegExp | undefined;
  /** False for a branch, and for an anchor such as `^`. */
  readonly takesCharacter: boolean;
  readonly next: State[];
  /** The last step at which the state was visited, so that no step visits it twice. */
  lastStep: number;
}

/**
 * A part of the pattern. Given the state that follows it, it makes its own states and returns the
 * first. It is a function because a repeat such as `a{3}` needs several copies.
 */
type PatternPart = (next: State) => State;

interface Repeat {
  readonly min: number;
  readonly max: number;
}

function invalidPattern(pattern: string, reason: string): StandoutError {
  return new StandoutError("query", `Invalid regular expression ${quote(pattern)}: ${reason}`);
}

/** Makes a RegExp from a part of `pattern`, and reports a mistake in it as one in the pattern. */
function regExpOf(source: string, flags: string, pattern: string): RegExp {
  try {
    return new RegExp(source, flags);
  } catch (error) {
    // The message repeats the source, and ends with ": " and the reason.
    throw invalidPattern(pattern, messageOf(error).split(": ").at(-1)!);
  }
}

/** Splits a pattern, and checks how its tokens are put together. */
function tokenize(pattern: string): string[] {
  const tokens: string[] = [];
  for (const [token] of pattern.matchAll(TOKEN)) {
    if (tokens.push(token) > MAX_TOKENS) throw invalidPattern(pattern, "it is too large");
  }
  // Whether an atom is valid depends on its flags, so `atomOf` checks it and "." stands in here.
  regExpOf(tokens.map((token) => BRACKETED_ATOM.test(token) ? "." : token).join(""), "", pattern);
  return tokens;
}

/** A sticky RegExp for one token, which matches only at its `lastIndex`. */
function atomOf(token: string, pattern: string): RegExp {
  try {
    return regExpOf(token, "uy", pattern);
  } catch (error) {
    // The `u` flag forbids harmless things that people type, such as `\-`, `[\w-.]` or a lone `{`.
    if (NEEDS_UNICODE.test(token.replaceAll("\\\\", ""))) throw error;
    return regExpOf(token, "y", pattern);
  }
}

/** `undefined` if the token is not a quantifier. A lazy one matches the same texts as a greedy one. */
function readQuantifier(token = ""): Repeat | undefined {
  if (token.startsWith("*")) return { min: 0, max: Infinity };
  if (token.startsWith("+")) return { min: 1, max: Infinity };
  if (token.startsWith("?")) return { min: 0, max: 1 };
  const counted = /^\{(\d+)(?:,(\d*))?\}/.exec(token);
  if (!counted) return undefined;
  const [, min, max = min] = counted;
  return { min: Number(min), max: max === "" ? Infinity : Number(max) };
}

/** Turns a pattern into states. */
class Compiler {
  readonly #pattern: string;
  readonly #tokens: readonly string[];
  #position = 0;
  #stateCount = 0;

  constructor(pattern: string) {
    this.#pattern = pattern;
    this.#tokens = tokenize(pattern);
  }

  compile(): { start: State; end: State } {
    const end = this.#state([]);
    const whole = this.#readAlternatives();
    return { start: whole(end), end };
  }

  #state(next: State[], atom?: RegExp, takesCharacter = false): State {
    this.#stateCount++;
    if (this.#stateCount > MAX_STATES) throw invalidPattern(this.#pattern, "it is too large");
    return { atom, takesCharacter, next, lastStep: -1 };
  }

  /** Reads `a|b|c`, up to the end of the group or of the pattern. */
  #readAlternatives(): PatternPart {
    const alternatives: PatternPart[][] = [[]];
    while (this.#position < this.#tokens.length) {
      const token = this.#tokens[this.#position++];
      if (token === ")") break;
      if (token === "|") {
        alternatives.push([]);
        continue;
      }
      const part = this.#readAtomOrGroup(token);
      const repeat = readQuantifier(this.#tokens[this.#position]);
      if (repeat) this.#position++;
      alternatives.at(-1)!.push(repeat ? this.#repeated(part, repeat) : part);
    }
    return (next) => {
      // Each part needs the state that follows it, so a sequence is built from its end.
      const starts = alternatives.map((parts) =>
        parts.reduceRight((rest, part) => part(rest), next)
      );
      return this.#state(starts);
    };
  }

  #readAtomOrGroup(token: string): PatternPart {
    if (UNSUPPORTED.test(token)) throw invalidPattern(this.#pattern, `${token} is not supported`);
    if (token.startsWith("(")) return this.#readAlternatives();
    const atom = atomOf(token, this.#pattern);
    const takesCharacter = !ANCHOR.test(token);
    return (next) => this.#state([next], atom, takesCharacter);
  }

  /** `min` required copies of the part, followed by a loop or by optional copies up to `max`. */
  #repeated(part: PatternPart, { min, max }: Repeat): PatternPart {
    return (next) => {
      let first = next;
      if (max === Infinity) {
        const loop = this.#state([next]);
        loop.next.push(part(loop));
        first = loop;
      } else {
        for (let i = min; i < max; i++) first = this.#state([part(first), next]);
      }
      for (let i = 0; i < min; i++) first = part(first);
      return first;
    };
  }
}

/** How many UTF-16 units the code point at a position takes. */
function unitsAt(text: string, position: number): number {
  return (text.codePointAt(position) ?? 0) > 0xffff ? 2 : 1;
}

/**
 * A test for a pattern in JavaScript's syntax, without back-references and look-around. It matches by
 * code point.
 */
export function linearRegex(pattern: string): (text: string) => boolean {
  const { start, end } = new Compiler(pattern).compile();
  // `step` keeps increasing across calls, so that `lastStep` never has to be reset.
  let step = 0;
  return (text) => {
    let atNextPosition: State[] = [];
    for (let position = 0; position <= text.length; position += unitsAt(text, position)) {
      // A match may begin at any position, so `start` is always tried.
      const toVisit = [start, ...atNextPosition];
      atNextPosition = [];
      step++;
      while (toVisit.length > 0) {
        const state = toVisit.pop()!;
        if (state === end) return true;
        if (state.lastStep === step) continue;
        state.lastStep = step;
        if (state.atom) {
          state.atom.lastIndex = position;
          if (!state.atom.test(text)) continue;
        }
        if (state.takesCharacter) atNextPosition.push(...state.next);
        else toVisit.push(...state.next);
      }
    }
    return false;
  };
}

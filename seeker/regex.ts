// A pattern that an end user typed must not hang the program, as `(a+)+$` would hang a RegExp.
// So it is compiled to a nondeterministic automaton (Thompson's construction), which runs in time
// proportional to the text. RegExp is used only to check the syntax and to match single atoms.
import { messageOf, StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";

const TOKEN_KINDS = [
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z]|.)/, // An escape: \x41, \d
  /\[(?:\\.|[^\]\\])*\]/, // A character class: [a-z]
  /\(\?(?:<?[=!]|<[^>]+>|[\w-]*:)/, // The start of a special group: (?=, (?<name>, (?:
  /(?:[*+?]|\{\d+(?:,\d*)?\})\??/, // A quantifier: *, +?, {2,3}
  /./, // Any other character
];
const TOKEN = new RegExp(TOKEN_KINDS.map((kind) => kind.source).join("|"), "gs");

/** Back-references, look-around, and groups that change flags, such as `(?i:`. */
const UNSUPPORTED = /^(\\[1-9k]|\(\?(<?[=!]|[\w-]+:))/;
const ANCHOR = /^([$^]|\\[bB])$/;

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
type Part = (next: State) => State;

interface Repeat {
  readonly min: number;
  readonly max: number;
}

function invalidPattern(pattern: string, reason: string): StandoutError {
  return new StandoutError("query", `Invalid regular expression ${quote(pattern)}: ${reason}`);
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

/** Turns a pattern, which must be valid as a RegExp, into states. */
class Compiler {
  readonly #pattern: string;
  readonly #tokens: readonly string[];
  #position = 0;
  #stateCount = 0;

  constructor(pattern: string) {
    this.#pattern = pattern;
    this.#tokens = pattern.match(TOKEN) ?? [];
  }

  compile(): { start: State; end: State } {
    if (this.#tokens.length > MAX_TOKENS) throw invalidPattern(this.#pattern, "it is too large");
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
  #readAlternatives(): Part {
    const alternatives: Part[][] = [[]];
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

  #readAtomOrGroup(token: string): Part {
    if (UNSUPPORTED.test(token)) throw invalidPattern(this.#pattern, `${token} is not supported`);
    if (token.startsWith("(")) return this.#readAlternatives();
    // The sticky flag makes it match only at `lastIndex`.
    const atom = new RegExp(token, "y");
    const takesCharacter = !ANCHOR.test(token);
    return (next) => this.#state([next], atom, takesCharacter);
  }

  /** `min` required copies of the part, followed by a loop or by optional copies up to `max`. */
  #repeated(part: Part, { min, max }: Repeat): Part {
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

/** A test for a pattern in JavaScript's syntax, without back-references and look-around. */
export function linearRegex(pattern: string): (text: string) => boolean {
  try {
    new RegExp(pattern);
  } catch (error) {
    // The message repeats the pattern, and ends with ": " and the reason.
    throw invalidPattern(pattern, messageOf(error).split(": ").at(-1)!);
  }
  const { start, end } = new Compiler(pattern).compile();
  // Counts on from one text to the next, so that `lastStep` never has to be reset.
  let step = 0;
  return (text) => {
    let atNextPosition: State[] = [];
    for (let position = 0; position <= text.length; position++) {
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

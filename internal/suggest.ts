import { StandoutError } from "./error.ts";
import { inertLine, quote } from "./inert.ts";

/** Longer input is unlikely to be a typo, and comparing it would be slow. */
const MAX_TYPED_LENGTH = 100;
/** A suggestion may differ by about one edit for every this many characters typed. */
const CHARACTERS_PER_EDIT = 3.5;
/** A name that only starts with what was typed ranks after every near spelling. */
const PREFIX_SCORE = 100;
const MIN_PREFIX_LENGTH = 3;
const MAX_LISTED = 40;

/** The number of edits between two words, where swapping two neighbours counts as one. */
function distance(a: string, b: string): number {
  let twoRowsUp: number[] = [];
  let rowAbove = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaceCost = a[i - 1] === b[j - 1] ? 0 : 1;
      row[j] = Math.min(rowAbove[j] + 1, row[j - 1] + 1, rowAbove[j - 1] + replaceCost);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (isSwap) row[j] = Math.min(row[j], twoRowsUp[j - 2] + 1);
    }
    twoRowsUp = rowAbove;
    rowAbove = row;
  }
  return rowAbove[b.length];
}

/** How far `typed` is from `word`. Lower is nearer, and `Infinity` is too far to suggest. */
function score(typed: string, word: string): number {
  const maxEdits = Math.floor((typed.length + 1) / CHARACTERS_PER_EDIT);
  if (Math.abs(word.length - typed.length) <= maxEdits) {
    const edits = distance(typed, word);
    if (edits <= maxEdits) return edits;
  }
  return typed.length >= MIN_PREFIX_LENGTH && word.startsWith(typed) ? PREFIX_SCORE : Infinity;
}

/** The known name that was probably meant by `name`, if any is near enough. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  const typed = name.toLowerCase();
  if (typed.length > MAX_TYPED_LENGTH) return undefined;
  let best: string | undefined;
  let bestScore = Infinity;
  for (const candidate of known) {
    const candidateScore = score(typed, candidate.toLowerCase());
    if (candidateScore < bestScore) {
      best = candidate;
      bestScore = candidateScore;
    }
  }
  return best;
}

/** Names joined for a message; a long list is cut. */
export function listNames(names: Iterable<string>): string {
  const all = [...names];
  const shown = all.slice(0, MAX_LISTED).map(inertLine).join(", ");
  return all.length > MAX_LISTED ? `${shown} and ${all.length - MAX_LISTED} more` : shown;
}

/** The hint `Did you mean "x"?`, or `undefined` if no known name is near enough. */
export function didYouMean(name: string, known: Iterable<string>): string | undefined {
  const near = nearest(name, known);
  return near === undefined ? undefined : `Did you mean ${quote(near)}?`;
}

/** A hint that suggests the nearest name and lists all names, as in "Valid fields: a, b." */
export function chooseFrom(name: string, known: Iterable<string>, plural: string): string {
  const all = [...known];
  if (all.length === 0) return `There are no ${plural}.`;
  const suggestion = didYouMean(name, all);
  const list = `Valid ${plural}: ${listNames(all)}.`;
  return suggestion ? `${suggestion} ${list}` : list;
}

/** Returns `value` if it is one of `choices`; otherwise throws an error that lists them. */
export function oneOf<T extends string>(value: unknown, choices: readonly T[], what: string): T {
  if (choices.includes(value as T)) return value as T;
  throw new StandoutError("option", `Unknown ${what} ${quote(value)}`, {
    hint: chooseFrom(typeof value === "string" ? value : "", choices, "values"),
  });
}

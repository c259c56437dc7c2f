import { inertLine, quote } from "./inert.ts";

/** Edits between two words, where swapping two neighbours counts as one. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], older[j - 2] + 1);
      }
    }
    [older, last] = [last, row];
  }
  return last[b.length];
}

/** The known name that `name` is probably a slip for. Far names are not offered. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  const typed = name.toLowerCase();
  if (typed.length > 100) return undefined;
  const allowed = Math.floor((typed.length + 1) / 3.5);
  let best: string | undefined;
  let bestScore = Infinity;
  for (const candidate of known) {
    const word = candidate.toLowerCase();
    let score = Math.abs(word.length - typed.length) > allowed ? Infinity : distance(typed, word);
    if (score > allowed) score = typed.length > 2 && word.startsWith(typed) ? 100 : Infinity;
    if (score < bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}

/** Names joined for a message; a long list is cut. */
export function listNames(names: Iterable<string>): string {
  const all = [...names];
  const shown = all.slice(0, 40).map(inertLine).join(", ");
  return all.length > 40 ? `${shown} and ${all.length - 40} more` : shown;
}

/** A hint that offers the nearest name, if one is near. */
export function didYouMean(name: string, known: Iterable<string>): string | undefined {
  const near = nearest(name, known);
  return near === undefined ? undefined : `Did you mean ${quote(near)}?`;
}

/** A hint that offers the nearest name and lists them all, as in "Valid fields: a, b." */
export function chooseFrom(name: string, known: Iterable<string>, plural: string): string {
  const all = [...known];
  if (all.length === 0) return `There are no ${plural}.`;
  const near = didYouMean(name, all);
  return `${near ? `${near} ` : ""}Valid ${plural}: ${listNames(all)}.`;
}

import * as fc from "fast-check";

const longRuns = Number(Deno.env.get("FUZZ_RUNS"));

/** Seeded and quick. `deno task fuzz` sets FUZZ_RUNS, and then each run takes a new seed. */
export function holds(...args) {
  const check = args.pop();
  const settings = longRuns ? { numRuns: longRuns } : { numRuns: 200, seed: 20_260_304 };
  return fc.assert(
    fc.asyncProperty(...args, async (...values) => void await check(...values)),
    settings,
  );
}

/** Strings put together from pieces, which finds more than random characters do. */
export function soup(pieces, maxLength = 14) {
  return fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((parts) =>
    parts.join("")
  );
}

export const WORDS = [
  "a",
  "word",
  " ",
  "  ",
  "한",
  "日本",
  "👨‍👩‍👧",
  "🇯🇵",
  "👍🏽",
  "e\u0301",
  "✅",
  "✔",
  "𝒳",
  "-",
];
export const HOSTILE = [
  "[",
  "]",
  "[a]",
  "[/a]",
  "\\",
  "\x1b[2J",
  "\x1b]0;t\x07",
  "\r",
  "\r\n",
  "\n",
  "\x9b",
  "\u202e",
  "\0",
  "x",
  "{{",
  "%}",
];

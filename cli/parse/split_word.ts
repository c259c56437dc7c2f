// The only file that knows parseArgs. Importing it costs 11 ms, so it waits for a word that needs it.

import type { Param } from "../define/param.ts";

export interface OptionToken {
  readonly spelling: string;
  readonly value?: string;
}

/** parseArgs is quadratic in a group of short options, so a long one goes in by parts. */
const PART = 64;

/** Takes `-abc` or `-n5` apart. */
export async function splitWord(word: string, params: readonly Param[]): Promise<OptionToken[]> {
  // Imported in here, since a bundler would move an import at the top to the start of the program.
  const { parseArgs } = await import("node:util");
  const options = Object.fromEntries(
    params.filter(({ short, type }) => short && type).map((
      { short },
    ) => [short!, { type: "string" as const }]),
  );
  const split = (part: string) =>
    parseArgs({ args: [part], options, strict: false, tokens: true }).tokens.map((
      token,
    ): OptionToken =>
      token.kind === "option" ? { spelling: token.rawName, value: token.value } : { spelling: word }
    );
  const found: OptionToken[] = [];
  for (let at = 1; at < word.length; at += PART) {
    // A dash among the letters would read as a long option, or as the end of options.
    if (word[at] === "-") return [...found, { spelling: word }];
    found.push(...split(`-${word.slice(at, at + PART)}`));
    const { spelling, value = "" } = found.at(-1)!;
    if (!Object.hasOwn(options, spelling.slice(1))) continue;
    return [...found.slice(0, -1), { spelling, value: value + word.slice(at + PART) || undefined }];
  }
  return found;
}

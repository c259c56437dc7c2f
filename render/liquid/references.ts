import type { StandoutError } from "../../base/error.ts";
import { unknownFilter } from "./errors.ts";
import { isStyleTag, Stretch } from "./lex.ts";
import type { Liquid, Token } from "./liquidjs.ts";
import type { Parsed } from "./parse.ts";

const PARTIAL = /(?:^|\n)\s*(?:render|include|layout)\s+(?:(["'])(.*?)\1|(\S+))/dg;

/** The partials that a template names; `undefined` for a name that is worked out as it runs. */
export function partialsOf(
  { lexed }: Parsed,
): { name: string | undefined; start: number; end: number }[] {
  return lexed.flatMap((item) => {
    if (item instanceof Stretch || !/^(render|include|layout|liquid)$/.test(item.name)) return [];
    return [...item.content.matchAll(PARTIAL)].filter((match) => match[3] !== "none").map(
      (match) => {
        const [start, end] = (match.indices![2] ?? match.indices![3]!).map((at) =>
          item.contentRange[0] + at
        );
        return { name: match[2]?.includes("{{") ? undefined : match[2], start, end };
      },
    );
  });
}

/** Every filter that `liquid` lacks. Parsing would stop at the first. */
export function unknownFilters({ lexed, source }: Parsed, liquid: Liquid): StandoutError[] {
  const tokens = lexed.flatMap((item): (Token | string | null)[] =>
    item instanceof Stretch
      ? item.parts.flatMap((part): readonly (Token | string | null)[] =>
        isStyleTag(part) ? part.name : [part]
      )
      : item.name === "#"
      ? []
      : [item]
  );
  return tokens.flatMap((token) => {
    if (token === null || typeof token === "string") return [];
    // Strings and the comment lines of a `liquid` tag are matched only to be skipped.
    const found = token.getText().matchAll(
      /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|#.*|\|\s*([\w-]*\w)/g,
    );
    return [...found].filter(({ 1: name }) => name && !(name in liquid.filters)).map((match) => {
      const end = token.begin + match.index + match[0].length;
      return unknownFilter(source, { start: end - match[1].length, end }, liquid);
    });
  });
}

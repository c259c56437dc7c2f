import { messageOf, StandoutError } from "../text/error.ts";
import { quote } from "../text/inert.ts";

const TOKEN = /\\.|\[(?:\\.|[^\]\\])*\]|\(\?(?:<?[=!]|<\w+>|:)|\{\d+(?:,\d*)?\}|[^]/gs;
const MOST_REPEATS = 8;

function isRepeat(token = ""): boolean {
  return token === "*" || token === "+" || /^\{(?![01](,1)?\})\d/.test(token);
}

/**
 * Whether a pattern has a shape that can backtrack without end: a repeated group that itself repeats
 * or holds alternatives which start alike, or a long run of repeats. It errs on the side of refusing.
 */
function mayRunAway(pattern: string): boolean {
  const tokens = pattern.match(TOKEN) ?? [];
  const fresh = () => ({ varies: false, starts: [] as string[], atStart: true });
  const open = [fresh()];
  for (const [i, token] of tokens.entries()) {
    const group = open.at(-1)!;
    if (group.atStart) group.starts.push(token);
    group.atStart = token === "|";
    if (token.startsWith("(")) open.push(fresh());
    else if (token === ")") {
      const { varies, starts } = open.pop()!;
      const overlap = starts.length > 1 &&
        (new Set(starts).size < starts.length || starts.some((start) => /^[^\w ]/.test(start)));
      if ((varies || overlap) && isRepeat(tokens[i + 1])) return true;
      open.at(-1)!.varies ||= varies || overlap;
    } else if (/^([*+?]|\{\d+,\d*\})$/.test(token)) group.varies = true;
  }
  return tokens.filter((token) => token === "?" || isRepeat(token)).length > MOST_REPEATS;
}

/** Compiles a pattern that an end user may have typed. */
export function safeRegex(pattern: string): RegExp {
  let regex: RegExp;
  try {
    regex = new RegExp(pattern);
  } catch (cause) {
    const reason = messageOf(cause).split(": ").at(-1);
    const summary = `Invalid regular expression ${quote(pattern)}: ${reason}`;
    throw new StandoutError("query", summary, { cause });
  }
  if (!mayRunAway(pattern)) return regex;
  throw new StandoutError("query", `The regular expression ${quote(pattern)} could run for ever`, {
    hint: `Do not repeat a group that itself repeats, and use at most ${MOST_REPEATS} repeats.`,
  });
}

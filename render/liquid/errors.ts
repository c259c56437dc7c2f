import { messageOf, StandoutError } from "../../base/error.ts";
import { quote } from "../../base/inert.ts";
import { isOverflow } from "../../base/limits.ts";
import { type Range, Source } from "../../base/source.ts";
import { chooseFrom, didYouMean } from "../../base/suggest.ts";
import { type Liquid, LiquidError, type Token } from "./liquidjs.ts";
import { Missing } from "./scope.ts";

const JINJA: Record<string, string> = {
  elif: "elsif",
  elseif: "elsif",
  set: "assign",
  extends: "layout",
  length: "size",
  upper: "upcase",
  lower: "downcase",
  trim: "strip",
};

function suggest(name: string, known: object): string | undefined {
  if (Object.hasOwn(JINJA, name)) return `Liquid calls it ${quote(JINJA[name])}.`;
  return didYouMean(name, Object.keys(known));
}

export function unknownFilter(source: Source, at: Range, liquid: Liquid): StandoutError {
  const name = source.text.slice(at.start, at.end);
  return source.error(at, `Unknown filter ${quote(name)}`, { hint: suggest(name, liquid.filters) });
}

/** Where `name` follows `lead` in a token; else the whole token. */
function find(token: Token, lead: RegExp, name: string): Range {
  const text = token.getText();
  for (const match of text.matchAll(lead)) {
    const start = match.index + match[0].length;
    if (!text.startsWith(name, start) || /\w/.test(text[start + name.length] ?? "")) continue;
    return { start: token.begin + start, end: token.begin + start + name.length };
  }
  return { start: token.begin, end: token.end };
}

/**
 * Turns what was thrown at `token` into our own error, with its place. Errors that already have one
 * pass through, as do those in text that is not a template of its own, such as a partial's name.
 */
export function located(thrown: unknown, token: Token, liquid: Liquid): unknown {
  if (thrown instanceof StandoutError && thrown.location || token.file === undefined) return thrown;
  const cause = LiquidError.is(thrown) ? thrown.originalError ?? thrown : thrown;
  if (cause instanceof StandoutError && cause.location || isOverflow(cause)) return cause;
  const source = new Source("template", token.file, token.input);
  const inner = LiquidError.is(thrown) && thrown.token.input === token.input ? thrown.token : token;
  const range = { start: inner.begin, end: Math.min(inner.end, Math.max(token.end, inner.begin)) };
  if (cause instanceof Missing) {
    const step = (inner as Token & { props?: Token[] }).props?.[cause.index];
    const name = String(cause.path[cause.index]);
    const summary = `Undefined variable ${quote(cause.path.slice(0, cause.index + 1).join("."))}`;
    const known = cause.known();
    const hint = didYouMean(name, known) ??
      `${chooseFrom(name, known, "names")} If it may be absent, use "if" or the "default" filter.`;
    return source.error(step ? { start: step.begin, end: step.end } : range, summary, { hint });
  }
  if (cause instanceof StandoutError) {
    const kind = cause.kind === "option" ? "template" : cause.kind;
    return source.error(range, cause.summary, { kind, hint: cause.hint, cause: cause.cause });
  }
  const message = messageOf(cause).replace(/(, file:.*)?, line:\d+, col:\d+$/s, "");
  const [, filter, tag] = /^undefined filter: (.*)|^tag "(.*)" not found/.exec(message) ?? [];
  if (filter) return unknownFilter(source, find(inner, /\|\s*/g, filter), liquid);
  if (tag) {
    const isStray = /^(else|elsif|when|column)$/.test(tag) ||
      tag.replace(/^end/, "") in liquid.tags;
    const hint = isStray ? "It belongs directly inside its own block." : suggest(tag, liquid.tags);
    const summary = `${isStray ? "Unexpected" : "Unknown"} tag ${quote(tag)}`;
    return source.error(find(inner, /^(\{%-?)?\s*/g, tag), summary, { hint });
  }
  const summary = message.length > 200 ? `${message.slice(0, 150)}…${message.slice(-30)}` : message;
  return source.error(range, summary.charAt(0).toUpperCase() + summary.slice(1), { cause });
}

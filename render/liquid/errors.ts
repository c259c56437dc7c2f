import { StandoutError } from "../../internal/error.ts";
import { quote } from "../../internal/inert.ts";
import { isOverflow } from "../../internal/limits.ts";
import { chooseFrom, didYouMean } from "../../internal/suggest.ts";
import {
  filterNames,
  readMessage,
  tagNames,
  type TemplateRange,
  UndefinedVariable,
  unwrapError,
} from "./internals.ts";
import { textOf } from "./lex.ts";
import type { Liquid } from "./liquidjs.ts";

/** What Liquid calls the tags and filters that people know from Jinja. */
const FROM_JINJA: Record<string, string> = {
  elif: "elsif",
  elseif: "elsif",
  set: "assign",
  extends: "layout",
  length: "size",
  upper: "upcase",
  lower: "downcase",
  trim: "strip",
};

const BEFORE_FILTER_NAME = /\|\s*/g;
const BEFORE_TAG_NAME = /^(\{%-?)?\s*/g;

function suggest(name: string, known: string[]): string | undefined {
  if (Object.hasOwn(FROM_JINJA, name)) return `Liquid calls it ${quote(FROM_JINJA[name])}.`;
  return didYouMean(name, known);
}

/**
 * Narrows `place` to the word `name` where it follows a match of `before`. With no match, returns
 * `place`.
 */
function narrow(place: TemplateRange, before: RegExp, name: string): TemplateRange {
  const text = textOf(place);
  for (const match of text.matchAll(before)) {
    const start = match.index + match[0].length;
    const end = start + name.length;
    if (text.startsWith(name, start) && !/\w/.test(text.charAt(end))) {
      return { source: place.source, start: place.start + start, end: place.start + end };
    }
  }
  return place;
}

/** The error for the filter whose name is at `place`. */
export function unknownFilterError(place: TemplateRange, liquid: Liquid): StandoutError {
  const name = textOf(place);
  const hint = suggest(name, filterNames(liquid));
  return place.source.error(place, `Unknown filter ${quote(name)}`, { hint });
}

function unknownTagError(place: TemplateRange, name: string, liquid: Liquid): StandoutError {
  if (name === "below") {
    const hint = "It belongs directly inside {% table %}, after the last column.";
    return place.source.error(place, 'Unexpected tag "below"', { hint });
  }
  const known = tagNames(liquid);
  const isMisplaced = ["else", "elsif", "when", "column"].includes(name) ||
    known.includes(name.replace(/^end/, ""));
  const hint = isMisplaced ? "It belongs directly inside its own block." : suggest(name, known);
  const summary = `${isMisplaced ? "Unexpected" : "Unknown"} tag ${quote(name)}`;
  return place.source.error(place, summary, { hint });
}

function undefinedVariableError(place: TemplateRange, variable: UndefinedVariable): StandoutError {
  const { path, index } = variable;
  const name = String(path[index]);
  const known = variable.knownNames();
  const hint = didYouMean(name, known) ??
    `${chooseFrom(name, known, "names")} If it may be absent, use "if" or the "default" filter.`;
  const summary = `Undefined variable ${quote(path.slice(0, index + 1).join("."))}`;
  return place.source.error(place, summary, { hint });
}

/**
 * Capitalises one of liquidjs's messages, and shortens it, since it may quote much of the template.
 */
function toSummary(message: string): string {
  const short = message.length > 200 ? `${message.slice(0, 150)}…${message.slice(-30)}` : message;
  return short.charAt(0).toUpperCase() + short.slice(1);
}

function hasLocation(error: unknown): boolean {
  return error instanceof StandoutError && error.location !== undefined;
}

/**
 * Turns what was thrown at `place` into a `StandoutError` with a line and column. An error that
 * already has a location is returned unchanged. So is any error if `place` is undefined, and the
 * enclosing tag then adds its own location.
 */
export function locateError(
  thrown: unknown,
  place: TemplateRange | undefined,
  liquid: Liquid,
): unknown {
  if (!place || hasLocation(thrown)) return thrown;
  const { source } = place;
  const { cause, range = place, steps } = unwrapError(thrown, source);
  if (hasLocation(cause) || isOverflow(cause)) return cause;

  const blamed = { source, start: range.start, end: range.end };
  // For a syntax error, liquidjs may blame all the rest of the template.
  const marked = { ...blamed, end: Math.min(range.end, Math.max(place.end, range.start)) };
  if (cause instanceof UndefinedVariable) {
    return undefinedVariableError({ ...marked, ...steps?.[cause.index] }, cause);
  }
  if (cause instanceof StandoutError) {
    const kind = cause.kind === "option" ? "template" : cause.kind;
    return source.error(marked, cause.summary, { kind, hint: cause.hint, cause: cause.cause });
  }
  const { message, unknownFilter, unknownTag } = readMessage(cause);
  if (unknownFilter) {
    return unknownFilterError(narrow(blamed, BEFORE_FILTER_NAME, unknownFilter), liquid);
  }
  if (unknownTag) {
    return unknownTagError(narrow(blamed, BEFORE_TAG_NAME, unknownTag), unknownTag, liquid);
  }
  return source.error(marked, toSummary(message), { cause });
}

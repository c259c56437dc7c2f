// liquidjs's string filters would drop styles. These replace the ones that can keep them.
import { toJson } from "../../../internal/data/json.ts";
import { normalize } from "../../../internal/data/normalize.ts";
import { toText } from "../../../internal/data/to_text.ts";
import { dropIsolates, inert } from "../../../internal/inert.ts";
import {
  hasSpans,
  join,
  mapText,
  plain,
  slice,
  slices,
  split,
  Styled,
  type Text,
} from "../../../internal/text/styled.ts";
import {
  evaluated,
  type FilterCall,
  type Filters,
  type LiquidFilter,
  takingNamed,
  valueFilter,
} from "../filter.ts";
import { fromLiquid, type Job, LONG_TEXT, StyledDrop, toLiquid } from "../scope.ts";

/** Redoes a filter's work on styled text. `result` is what liquidjs made of the plain text. */
type Restyle = (text: Text, args: Text[], result: string, job: Job) => Text;

/**
 * Turns a record or a date into the text that `{{ }}` prints. liquidjs would give "[object Object]"
 * for a record, and local time for a date.
 */
function objectToText(value: unknown, { limits }: Job): unknown {
  // Cutting a string could split a pair of Unicode direction isolates, and a lone one is printed as
  // a visible symbol.
  if (typeof value === "string") return dropIsolates(value);
  const own = fromLiquid(value);
  const isObject = typeof own === "object" && own !== null && !Array.isArray(own);
  return isObject ? toLiquid(toText(own, limits)) : value;
}

function hasStyles(value: unknown): boolean {
  return value instanceof StyledDrop && hasSpans(value.text);
}

/** Whether liquidjs converts a value to the same characters that `{{ }}` prints for it. */
function printsAsItIs(value: unknown): boolean {
  return typeof value === "string" ? inert(value) === value : !Array.isArray(value);
}

/**
 * Wraps `append` or `prepend`. Long texts are joined without copying, so a loop takes linear time.
 */
function concatenating(
  builtin: LiquidFilter,
  order: (value: Text, added: Text) => Text[],
): LiquidFilter {
  return function (...given) {
    const { job } = this.context;
    const isText = (input: unknown) => typeof input === "string" || input instanceof StyledDrop;
    const inputs = given.map((input) => isText(input) ? input : objectToText(input, job));
    const result = builtin.call(this, inputs[0], ...inputs.slice(1));
    const becomesLong = typeof inputs[0] === "string" && inputs[0].length < LONG_TEXT &&
      String(result).length >= LONG_TEXT;
    if (!becomesLong && !inputs.some((input) => input instanceof StyledDrop)) return result;
    if (!inputs.some(hasStyles) && !inputs.every(printsAsItIs)) return result;
    const [value, added] = inputs.map((input) =>
      input instanceof StyledDrop ? input.text : toText(fromLiquid(input), job.limits)
    );
    return new StyledDrop(Styled.concat(order(value, added)));
  };
}

/**
 * Wraps `push` or `unshift`, so that unstyled text is added as a string, which `uniq` can compare.
 */
function addingPlainText(builtin: LiquidFilter): LiquidFilter {
  return function (list, item) {
    const isPlain = item instanceof StyledDrop && !hasStyles(item);
    return builtin.call(this, list, isPlain ? item.valueOf() : item);
  };
}

/**
 * Wraps `uniq`, which compares objects by identity, to keep only the first of styled texts that
 * have the same characters.
 */
function comparingText(builtin: LiquidFilter): LiquidFilter {
  return function (list) {
    const seen = new Set<unknown>();
    return (builtin.call(this, list) as unknown[]).filter((item) => {
      const key = item instanceof StyledDrop ? item.valueOf() : item;
      const isFirst = !seen.has(key);
      seen.add(key);
      return isFirst;
    });
  };
}

/** Runs liquidjs's filter, and then `restyle` if the input or an argument has styles. */
function keepingStyles(builtin: LiquidFilter, restyle: Restyle): LiquidFilter {
  return function (...given) {
    const { job } = this.context;
    const inputs = given.map((input) => objectToText(input, job));
    const [value, ...args] = inputs;
    const result = builtin.call(this, value, ...args);
    if (!inputs.some(hasStyles)) return result;
    const [text, ...texts] = inputs.map((input) => toText(fromLiquid(input), job.limits));
    return toLiquid(restyle(text, texts, String(result), job));
  };
}

/** For filters that cut the end off, and may put an ellipsis there. */
const keepStart: Restyle = (text, _, result) => {
  const all = plain(text);
  let same = 0;
  while (same < result.length && result[same] === all[same]) same++;
  return join([slice(text, 0, same), result.slice(same)]);
};

/** For filters whose result is a piece of their input. */
const keepMiddle: Restyle = (text, _, result) => {
  const start = plain(text).indexOf(result);
  return slice(text, start, start + result.length);
};

/** Joins texts, after charging the budget for the size of the result. */
function chargedJoin(parts: readonly Text[], separator: Text, job: Job): Text {
  const size = (text: Text) =>
    plain(text).length + (text instanceof Styled ? text.pieces.length : 0);
  job.spend(parts.reduce((total, part) => total + size(part) + size(separator), 0));
  return join(parts, separator);
}

function replaceOne(find: "indexOf" | "lastIndexOf"): Restyle {
  return (text, [pattern = "", replacement = ""]) => {
    const at = plain(text)[find](plain(pattern));
    if (at < 0) return text;
    return join([slice(text, 0, at), replacement, slice(text, at + plain(pattern).length)]);
  };
}

const replaceAll: Restyle = (text, [pattern = "", replacement = ""], _, job) =>
  chargedJoin(split(text, plain(pattern)), replacement, job);

function splitFilter(this: FilterCall, value: unknown, by: unknown): unknown {
  const { limits, spend } = this.context.job;
  const text = typeof value === "string" ? dropIsolates(value) : toText(fromLiquid(value), limits);
  const separator = typeof by === "string" ? by : plain(toText(fromLiquid(by), limits));
  spend(plain(text).length);
  if (separator === " " || separator === "") {
    // A space splits into words, at any run of blanks. No separator splits into characters.
    const found = plain(text).matchAll(separator === " " ? /[^ \t\n\v\f\r]+/g : /./gsu);
    const ranges = Array.from(found, (m) => ({ start: m.index, end: m.index + m[0].length }));
    return slices(text, ranges).map(toLiquid);
  }
  const parts = split(text, separator);
  while (parts.at(-1) === "") parts.pop();
  return parts.map(toLiquid);
}

function joinFilter(this: FilterCall, value: unknown, separator: unknown = " "): unknown {
  const { job } = this.context;
  const show = (item: unknown) => toText(fromLiquid(item), job.limits);
  const items = Array.isArray(value) ? value : [value];
  return toLiquid(chargedJoin(items.map(show), show(separator), job));
}

const jsonFilter = valueFilter(["indent"], (value, { indent }, { limits }) => {
  const spaces = Math.max(0, Math.min(10, Number(indent) || 0));
  return toJson(normalize(value, limits), " ".repeat(spaces));
});

const upcase = (text: Text) => mapText(text, (piece) => piece.toUpperCase());
const downcase = (text: Text) => mapText(text, (piece) => piece.toLowerCase());

const RESTYLES: Readonly<Record<string, Restyle>> = {
  upcase,
  downcase,
  capitalize: (text) => join([upcase(slice(text, 0, 1)), downcase(slice(text, 1))]),
  strip: keepMiddle,
  lstrip: keepMiddle,
  rstrip: keepStart,
  truncate: keepStart,
  truncatewords: keepStart,
  slice(text, [from], result) {
    // liquidjs counts code points, and `slice` counts UTF-16 units.
    const start = [...plain(text)].slice(0, Number(from)).join("").length;
    return slice(text, start, start + result.length);
  },
  strip_newlines: (text) => join(split(text, "\n")),
  replace: replaceAll,
  replace_first: replaceOne("indexOf"),
  replace_last: replaceOne("lastIndexOf"),
  remove: replaceAll,
  remove_first: replaceOne("indexOf"),
  remove_last: replaceOne("lastIndexOf"),
};

/** `builtin` gives liquidjs's own filter of a name. */
export function stringFilters(builtin: (name: string) => LiquidFilter): Filters {
  const builtinDefault = builtin("default");
  const filters: Record<string, LiquidFilter> = {
    split: splitFilter,
    join: joinFilter,
    json: jsonFilter,
    append: concatenating(builtin("append"), (value, end) => [value, end]),
    prepend: concatenating(builtin("prepend"), (value, start) => [start, value]),
    push: addingPlainText(builtin("push")),
    unshift: addingPlainText(builtin("unshift")),
    uniq: comparingText(builtin("uniq")),
    default: takingNamed(["allow_false"], function (value, ...args) {
      if (value instanceof StyledDrop && value.size > 0) return value;
      return evaluated(this, builtinDefault.call(this, value, ...args));
    }),
  };
  for (const [name, restyle] of Object.entries(RESTYLES)) {
    filters[name] = keepingStyles(builtin(name), restyle);
  }
  return filters;
}

// Liquid's own filters would flatten styled text. These stand in for the ones that can keep it.
import { toJson } from "../../data/json.ts";
import { normalize } from "../../data/normalize.ts";
import { toText } from "../../data/to_text.ts";
import {
  join,
  mapText,
  plain,
  slice,
  slices,
  split,
  Styled,
  type Text,
} from "../../text/styled.ts";
import { type FilterCall, type Filters, type LiquidFilter, valueFilter } from "./filter.ts";
import { liquidFilters } from "./liquidjs.ts";
import { fromLiquid, type Job, Rich, toLiquid } from "./scope.ts";

const builtin = liquidFilters as unknown as Filters;

type Keeper = (text: Text, args: Text[], result: string, job: Job) => Text;

/** Runs Liquid's filter and, if any span is at stake, has `keep` rebuild its result with them. */
function keeping(name: string, keep: Keeper): [string, LiquidFilter] {
  return [name, function (...given) {
    const { job } = this.context;
    // Liquid would make "[object Object]" of a record, and local time of a date.
    const [value, ...args] = given.map((one) => {
      const own = fromLiquid(one);
      return typeof own === "object" && own && !Array.isArray(own)
        ? toLiquid(toText(own, job.limits))
        : one;
    });
    const result = builtin[name].call(this, value, ...args);
    if (!(value instanceof Rich) && !args.some((arg) => arg instanceof Rich)) return result;
    const [text, ...texts] = [value, ...args].map((arg) => toText(fromLiquid(arg), job.limits));
    return toLiquid(keep(text, texts, String(result), job));
  }];
}

/** For filters that cut the end off, and may put an ellipsis there. */
const keepStart: Keeper = (text, _, result) => {
  const all = plain(text);
  let same = 0;
  while (same < result.length && result[same] === all[same]) same++;
  return join([slice(text, 0, same), result.slice(same)]);
};

const keepMiddle: Keeper = (text, _, result) => {
  const start = plain(text).indexOf(result);
  return slice(text, start, start + result.length);
};

function joinWithin(parts: readonly Text[], separator: Text, job: Job): Text {
  const size = (text: Text) =>
    plain(text).length + (text instanceof Styled ? text.pieces.length : 0);
  job.spend(parts.reduce((total, part) => total + size(part) + size(separator), 0));
  return join(parts, separator);
}

function replaceOne(find: "indexOf" | "lastIndexOf"): Keeper {
  return (text, [pattern = "", replacement = ""]) => {
    const at = plain(text)[find](plain(pattern));
    if (at < 0) return text;
    return join([slice(text, 0, at), replacement, slice(text, at + plain(pattern).length)]);
  };
}

const replaceAll: Keeper = (text, [pattern = "", replacement = ""], _, job) =>
  joinWithin(split(text, plain(pattern)), replacement, job);

function splitFilter(this: FilterCall, value: unknown, by: unknown): unknown {
  const { limits, spend } = this.context.job;
  const text = typeof value === "string" ? value : toText(fromLiquid(value), limits);
  const separator = typeof by === "string" ? by : plain(toText(fromLiquid(by), limits));
  spend(plain(text).length);
  if (separator === " " || separator === "") {
    const found = plain(text).matchAll(separator ? /[^ \t\n\v\f\r]+/g : /./gsu);
    return slices(text, Array.from(found, (m) => ({ start: m.index, end: m.index + m[0].length })));
  }
  const parts = split(text, separator);
  while (parts.at(-1) === "") parts.pop();
  return parts;
}

export const STRING_FILTERS: Filters = {
  ...Object.fromEntries([
    keeping("append", (text, [end]) => join([text, end])),
    keeping("prepend", (text, [start]) => join([start, text])),
    keeping("upcase", (text) => mapText(text, (piece) => piece.toUpperCase())),
    keeping("downcase", (text) => mapText(text, (piece) => piece.toLowerCase())),
    keeping("capitalize", (text) => {
      const head = mapText(slice(text, 0, 1), (piece) => piece.toUpperCase());
      return join([head, mapText(slice(text, 1), (piece) => piece.toLowerCase())]);
    }),
    ...["strip", "lstrip"].map((name) => keeping(name, keepMiddle)),
    ...["rstrip", "truncate", "truncatewords"].map((name) => keeping(name, keepStart)),
    keeping("slice", (text, [from], result) => {
      const start = [...plain(text)].slice(0, Number(from)).join("").length;
      return slice(text, start, start + result.length);
    }),
    keeping("strip_newlines", (text) => join(split(text, "\n"))),
    ...["replace", "remove"].flatMap((name) => [
      keeping(name, replaceAll),
      keeping(`${name}_first`, replaceOne("indexOf")),
      keeping(`${name}_last`, replaceOne("lastIndexOf")),
    ]),
  ]),
  split: splitFilter,
  join(value, separator = " ") {
    const { job } = this.context;
    const show = (item: unknown) => toText(fromLiquid(item), job.limits);
    const items = Array.isArray(value) ? value : [value];
    return toLiquid(joinWithin(items.map(show), show(separator), job));
  },
  default(value, ...args) {
    return value instanceof Rich && value.size ? value : builtin.default.call(this, value, ...args);
  },
  json: valueFilter(
    ["indent"],
    (value, { indent }, { limits }) =>
      toJson(normalize(value, limits), " ".repeat(Math.max(0, Math.min(10, Number(indent) || 0)))),
  ),
};

import { DECIMAL } from "../../../internal/data/scalar.ts";
import { hasOwnText } from "../../../internal/data/shape.ts";
import { toText } from "../../../internal/data/to_text.ts";
import { StandoutError } from "../../../internal/error.ts";
import { inertLine, quote } from "../../../internal/inert.ts";
import { checkDepth, checkWidth } from "../../../internal/limits.ts";
import { oneOf } from "../../../internal/suggest.ts";
import { stylesFromAnsi } from "../../../internal/text/ansi.ts";
import {
  type Align,
  ALIGNS,
  padLine,
  toLines,
  TRUNCATE_ATS,
  truncateLine,
  widest,
  wrapText,
} from "../../../internal/text/layout.ts";
import { parseMarkup } from "../../../internal/text/markup.ts";
import { formatNumber } from "../../../internal/text/number.ts";
import { reflow } from "../../../internal/text/reflow.ts";
import {
  depthOf,
  join,
  linked,
  marked,
  plain,
  split,
  styled,
  styledByValue,
  type Text,
} from "../../../internal/text/styled.ts";
import { formatBytes, formatDuration } from "../../../internal/text/units.ts";
import { lineWidth } from "../../../internal/text/width.ts";
import {
  argumentNamesOf,
  type Filters,
  type LiquidFilter,
  takingNamed,
  textFilter,
  unstyled,
  valueFilter,
} from "../filter.ts";
import { isQuotedArgument } from "../internals.ts";
import type { Job } from "../scope.ts";
import { COLOR_FILTERS } from "./color.ts";

type NamedArguments = Record<string, unknown>;

function pad(
  lines: Text[],
  { width, ambiguousWide }: NamedArguments,
  align: Align,
  job: Job,
): Text {
  const size = checkWidth(width, "width", job.limits);
  job.spend(size * lines.length);
  const options = { align, ambiguousWide: !!ambiguousWide };
  return join(lines.map((line) => padLine(line, size, options)), "\n");
}

function padFilter(align: Align): LiquidFilter {
  return textFilter(
    ["width", "ambiguousWide"],
    (text, args, job) => pad(toLines(text, !!args.ambiguousWide), args, align, job),
  );
}

function truncatedLines(text: Text, args: NamedArguments, job: Job): Text[] {
  const width = checkWidth(args.width, "width", job.limits);
  const options = {
    at: oneOf(args.truncateAt ?? "end", TRUNCATE_ATS, "place to truncate"),
    ellipsis: inertLine(String(args.ellipsis ?? "…")),
    ambiguousWide: !!args.ambiguousWide,
  };
  const lines = toLines(text, options.ambiguousWide);
  job.spend(lines.length * options.ellipsis.length);
  return lines.map((line) => truncateLine(line, width, options));
}

/** Whether it is a number, a bigint or a numeric string. NaN and Infinity are not. */
function isDecimal(value: unknown): boolean {
  if (typeof value === "string") return DECIMAL.test(value);
  return typeof value === "bigint" || Number.isFinite(value);
}

function notANumber(value: unknown): StandoutError {
  return new StandoutError("template", `Expected a number, not ${quote(value)}`);
}

/** A filter for a number or a numeric string. Nil gives "", and any other input is an error. */
function numberFilter(
  parameters: readonly string[],
  run: (number: number, args: NamedArguments, given: unknown) => string,
): LiquidFilter {
  return valueFilter(parameters, (given, args) => {
    const value = unstyled(given);
    if (value == null) return "";
    if (!isDecimal(value) || !Number.isFinite(Number(value))) throw notANumber(value);
    return run(Number(value), args, value);
  });
}

const MAX_DECIMALS = 100;

/** No `number` has an exponent of four digits. In a string, one could ask for gigabytes of zeros. */
const HUGE_EXPONENT = /e[+-]?0*[1-9]\d{3}/i;

function checkDecimals(given: unknown): number {
  const isWhole = typeof given === "number" && Number.isInteger(given);
  if (isWhole && given >= 0 && given <= MAX_DECIMALS) return given;
  const summary = `The decimals must be a whole number from 0 to ${MAX_DECIMALS}`;
  throw new StandoutError("template", `${summary}, not ${quote(given)}`);
}

/** Not a `numberFilter`, since a bigint or a numeric string has to keep all its digits. */
const number = valueFilter(["decimals", "compact"], (given, args) => {
  const decimals = args.decimals === undefined ? undefined : checkDecimals(args.decimals);
  const value = unstyled(given);
  if (value == null) return "";
  if (!isDecimal(value) || HUGE_EXPONENT.test(String(value))) throw notANumber(value);
  const text = formatNumber(String(value), { decimals, compact: !!args.compact });
  return marked({ kind: "number", value: "" }, text);
});

/** Reads the value before it becomes text, which would turn its escape codes into symbols. */
function withAnsiStyles(value: unknown, job: Job): Text {
  if (typeof value !== "string" && !hasOwnText(value)) return toText(value, job.limits);
  const text = String(value);
  // Reading cannot be interrupted, so it is charged in advance.
  job.spend(text.length);
  return stylesFromAnsi(text);
}

function englishPlural(word: string): string {
  if (/[^aeiou]y$/.test(word)) return `${word.slice(0, -1)}ies`;
  return word + (/(s|x|z|ch|sh)$/.test(word) ? "es" : "s");
}

const plural = numberFilter(["one", "many"], (count, { one, many }, given) => {
  if (one === undefined) throw new StandoutError("template", 'The filter "plural" needs a word');
  const exact = typeof given === "bigint" ? given : count;
  return `${exact} ${count === 1 ? one : many ?? englishPlural(String(one))}`;
});

function styleFilter(apply: typeof styled): LiquidFilter {
  return textFilter(["name"], (text, args, { limits, missingStyle }) => {
    const name = args.name === false ? "" : plain(toText(args.name, limits));
    const indicator = name ? missingStyle?.(name) : undefined;
    return indicator === undefined ? apply(name, text) : join([indicator, text]);
  });
}

const styleByName = styleFilter(styled);
const styleByValue = styleFilter(styledByValue);

/** Our filters for styles, layout and units. */
export const TEXT_FILTERS: Filters = {
  style: takingNamed(["name"], function (value, ...args) {
    const apply = isQuotedArgument(this, 0) ? styleByName : styleByValue;
    return apply.call(this, value, ...args);
  }),
  markup: textFilter([], (text, _, { limits }) => {
    const parsed = parseMarkup(text);
    checkDepth(depthOf(parsed), "Style tags are", limits);
    return parsed;
  }),
  ansi: valueFilter(
    [],
    (value, _, job) =>
      Array.isArray(value)
        ? join(value.map((item) => withAnsiStyles(item, job)), ", ")
        : withAnsiStyles(value, job),
  ),
  link: valueFilter(["url"], (label, { url }, { limits }) => {
    const address = typeof url === "string" ? url : plain(toText(url, limits));
    return linked(address.trim(), toText(label, limits));
  }),
  ...COLOR_FILTERS,
  // The name says where the spaces go, so `pad_left` aligns to the right.
  pad_left: padFilter("right"),
  pad_right: padFilter("left"),
  pad_center: padFilter("center"),
  col: textFilter(
    ["width", "align", "truncateAt", "ellipsis", "ambiguousWide"],
    (text, args, job) =>
      pad(
        truncatedLines(text, args, job),
        args,
        oneOf(args.align ?? "left", ALIGNS, "alignment"),
        job,
      ),
  ),
  truncate_at: textFilter(
    ["width", "truncateAt", "ellipsis", "ambiguousWide"],
    (text, args, job) => join(truncatedLines(text, args, job), "\n"),
  ),
  wrap: textFilter(["width", "ambiguousWide"], (text, args, job) => {
    const width = args.width === undefined
      ? job.width
      : checkWidth(args.width, "width", job.limits);
    return width === undefined ? text : join(wrapText(text, width, !!args.ambiguousWide), "\n");
  }),
  indent: textFilter(["by"], (text, { by = 2 }, job) => {
    const margin = typeof by === "string"
      ? inertLine(by)
      : " ".repeat(checkWidth(by, "indent", job.limits));
    const room = (job.width ?? Infinity) - lineWidth(margin);
    const lines = split(reflow(text, room, { isBoxed: false }), "\n");
    job.spend(margin.length * lines.length);
    return join(lines.map((line) => plain(line) ? join([margin, line]) : line), "\n");
  }),
  display_width: textFilter(
    ["ambiguousWide"],
    (text, { ambiguousWide }) => widest(toLines(text, !!ambiguousWide), !!ambiguousWide),
  ),
  number,
  bytes: numberFilter(["binary"], (bytes, { binary }) => formatBytes(bytes, !!binary)),
  duration: numberFilter([], formatDuration),
  plural: takingNamed(argumentNamesOf(plural), function (value, ...args) {
    return plural.call(this, Array.isArray(value) ? value.length : value, ...args);
  }),
};

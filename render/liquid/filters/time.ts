import { strftime } from "../../../internal/data/strftime.ts";
import {
  dayNumber,
  isDayDate,
  isTimeObject,
  MILLIS_PER_DAY,
  parseTime,
  readTime,
  type Time,
  toWallClock,
  type WallClock,
} from "../../../internal/data/time.ts";
import { toText } from "../../../internal/data/to_text.ts";
import { StandoutError } from "../../../internal/error.ts";
import { quote } from "../../../internal/inert.ts";
import { plain } from "../../../internal/text/styled.ts";
import { formatRelative } from "../../../internal/text/units.ts";
import {
  filterArguments,
  type Filters,
  type LiquidFilter,
  namedOptions,
  splitArguments,
  takingNamed,
  unstyled,
} from "../filter.ts";
import { Drop, toValueSync } from "../liquidjs.ts";
import { comparedAsTime } from "../operators.ts";

const DEFAULT_FORMAT = "%A, %B %-e, %Y at %-l:%M %P %z";

/**
 * A `Date` that stands for a calendar day. It acts as its JSON string, except that the time filters
 * unwrap it, and so still know that it is a day.
 */
class DayDrop extends Drop {
  readonly #date: Date;

  constructor(date: Date) {
    super();
    this.#date = date;
  }

  date(): Date {
    return this.#date;
  }

  override valueOf(): string {
    return this.#date.toJSON();
  }

  toJSON(): string {
    return this.valueOf();
  }
}

/**
 * Converts a `Date` for the sandbox, where data has its JSON form. A calendar day becomes a
 * `DayDrop`, because its JSON string would be read back as an instant.
 */
export function dateAsJson(date: Date): unknown {
  return isDayDate(date) ? new DayDrop(date) : date.toJSON();
}

function timeValue(given: unknown): unknown {
  return given instanceof DayDrop ? given.date() : unstyled(given);
}

/** `readTime`, and the two forms that Liquid adds: the word "now", and a number in a string. */
function templateTime(value: unknown): Time | undefined {
  if (value === "now" || value === "today") return readTime(new Date());
  const isDigits = typeof value === "string" && /^-?\d+(\.\d+)?$/.test(value);
  return readTime(isDigits ? Number(value) : value);
}

const MONTHS =
  "january february march april may june july august september october november december"
    .split(" ");
const WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split(" ");

/** `Date` skips leading words and makes up a year, so it reads "Sprint 12" as December 2001. */
function looksLikeDate(text: string): boolean {
  const wordsIn = (part: string) => part.toLowerCase().match(/\p{L}+/gu) ?? [];
  const isOneOf = (names: string[]) => (word: string) =>
    word.length >= 3 && names.some((name) => name.startsWith(word));
  if (!wordsIn(text.split(/\d/, 1)[0]).every(isOneOf([...MONTHS, ...WEEKDAYS]))) return false;
  if (/\d{4}|\d\/\d+\/\d/.test(text)) return true;
  // Beside a month's name, the second number is a short year, as in "4 Mar 26".
  const numbers = text.replace(/\d+:[\d:.]+/, "").match(/\d+/g) ?? [];
  return numbers.length > 1 && wordsIn(text).some(isOneOf(MONTHS));
}

/** Liquid's date filters also take what `Date` can read, such as "March 4, 2026" or a Luxon value. */
function looseTime(value: unknown): Time | undefined {
  if (typeof value !== "string") {
    if (!(value instanceof Object)) return undefined;
    // A Temporal value that is no time, such as a duration, throws when it is made a number.
    if (Symbol.toStringTag in value) return looseTime(String(value));
    return readTime(new Date(value as Date));
  }
  const text = value.trim();
  // `Date` would take 30 February for a day in March.
  const day = /^\d{4}-\d\d-\d\d/.exec(text)?.[0];
  if (day && !parseTime(day)) return undefined;
  // `Date` would also read a month, a day, or a time with no offset as an instant.
  if (/^\d{4}-\d\d$/.test(text)) return parseTime(`${text}-01`);
  return parseTime(text) ?? (looksLikeDate(text) ? readTime(new Date(text)) : undefined);
}

function wallClockIn(time: Time, zone: unknown): WallClock {
  if (zone == null) return toWallClock(time);
  try {
    return toWallClock(time, typeof zone === "number" ? zone : String(zone));
  } catch (cause) {
    throw new StandoutError("template", `Unknown time zone ${quote(zone)}`, {
      hint: 'Give a name such as "UTC" or "Asia/Tokyo", or the minutes behind UTC.',
      cause,
    });
  }
}

/**
 * A filter that formats a time. `choose` gives the format and the zone from the filter's arguments.
 * As in standard Liquid, a value that is not a time is returned unchanged.
 */
function dateFilter(
  parameters: readonly string[],
  choose: (args: Record<string, unknown>) => { format: unknown; zone?: unknown },
): LiquidFilter {
  return takingNamed(parameters, function (given, ...args) {
    const { limits, spend } = this.context.job;
    const value = timeValue(given);
    const time = templateTime(value) ?? looseTime(value);
    const isInRange = time && !Number.isNaN(new Date(time.millis).getTime());
    if (!isInRange) return given;
    // Like liquidjs's own filters, these ignore surplus arguments.
    const { positional, named } = splitArguments(this, args);
    const pairs = parameters.map((name, i) => [name, positional[i]] as const);
    const { format, zone } = choose(namedOptions([...pairs, ...named], parameters));
    const text = typeof format === "string" ? format : plain(toText(format, limits));
    return strftime(wallClockIn(time, zone), text, spend);
  });
}

/** "04 Mar 2026", or as an ordinal "4th Mar 2026", or in the US style "Mar 4th, 2026". */
function spelledDateFilter(month: "%b" | "%B"): LiquidFilter {
  return dateFilter(["type", "style"], ({ type, style }) => {
    if (type !== "ordinal") return { format: `%d ${month} %Y` };
    return { format: style === "US" ? `${month} %-d%q, %Y` : `%-d%q ${month} %Y` };
  });
}

function requireTime(value: unknown): Time {
  const time = templateTime(value);
  if (time) return time;
  throw new StandoutError("template", `Expected a date, not ${quote(value)}`, {
    hint:
      "Give a Date, a Temporal value, an ISO 8601 string, or seconds or milliseconds since 1970.",
  });
}

/** A calendar day has no time of day, so its distance from `now` is counted in whole days. */
function relativeTime(time: Time, now: Time): string {
  if (time.kind !== "day") return formatRelative(time.millis - now.millis);
  const days = dayNumber(time) - dayNumber(now);
  return days === 0 ? "today" : formatRelative(days * MILLIS_PER_DAY);
}

/** Wraps `sort`, whose `<` cannot compare a Temporal value, or a `Date` with a string. */
function sortingTimes(sort: LiquidFilter, map: LiquidFilter): LiquidFilter {
  return function (items, property) {
    if (!Array.isArray(items)) return sort.call(this, items, property);
    const keys = property ? toValueSync(map.call(this, items, property)) as unknown[] : items;
    if (!keys.some(isTimeObject)) return sort.call(this, items, property);
    const timed = items.map((item, i) => ({ item, millis: readTime(keys[i])?.millis }));
    const sorted = toValueSync(sort.call(this, timed, "millis")) as typeof timed;
    return sorted.map(({ item }) => item);
  };
}

/** Wraps a filter such as `where`, which would find a `Date` equal only to that very object. */
function matchingTimes(filter: LiquidFilter): LiquidFilter {
  return function (items, property, expected) {
    return filter.call(this, items, property, comparedAsTime(expected, this.context));
  };
}

/** The filters for dates and times. `builtin` gives liquidjs's own filter of a name. */
export function timeFilters(builtin: (name: string) => LiquidFilter): Filters {
  return {
    date: dateFilter(["format", "zone"], ({ format = DEFAULT_FORMAT, zone }) => ({ format, zone })),
    date_to_xmlschema: dateFilter([], () => ({ format: "%Y-%m-%dT%H:%M:%S%:z" })),
    date_to_rfc822: dateFilter([], () => ({ format: "%a, %d %b %Y %H:%M:%S %z" })),
    date_to_string: spelledDateFilter("%b"),
    date_to_long_string: spelledDateFilter("%B"),
    relative_time: takingNamed(["now"], function (given, ...args) {
      // A `valueFilter` would turn `now` into text, in which a day's `Date` reads as an instant.
      const { now = "now" } = filterArguments(this, ["now"], args);
      const value = timeValue(given);
      return value == null ? "" : relativeTime(requireTime(value), requireTime(now));
    }),
    sort: sortingTimes(builtin("sort"), builtin("map")),
    where: matchingTimes(builtin("where")),
    reject: matchingTimes(builtin("reject")),
    find: matchingTimes(builtin("find")),
    find_index: matchingTimes(builtin("find_index")),
    has: matchingTimes(builtin("has")),
  };
}

// Formats times for Liquid's `date` filter. The strftime of liquidjs reads every field in the local
// zone, so near a daylight saving change it is off by an hour for other zones, which can change the
// date.
import { MILLIS_PER_DAY, type WallClock } from "./time.ts";

const MONTHS =
  "January February March April May June July August September October November December"
    .split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

/** Captures the flags, the width and the letter of a directive such as `%-d` or `%10B`. */
const DIRECTIVE = /%([-_0^#:]{0,8})([1-9]\d*)?[EO]?(.)/g;

/** The directives that stand for several others. */
const SHORTHANDS: Readonly<Record<string, string>> = {
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
};

/** The directives that are padded with spaces. The rest are padded with zeros. */
const PADDED_WITH_SPACES = "aAbBcDeFklpPrRT";

/** The width to which a directive is padded when it gives none. */
function usualWidth(letter: string): number {
  if ("GY".includes(letter)) return 4;
  if ("jL".includes(letter)) return 3;
  return "CdegHIklmMSUVWy".includes(letter) ? 2 : 0;
}

/** 1 on 1 January. */
function dayOfYear(date: Date): number {
  const newYear = new Date(date);
  newYear.setUTCMonth(0, 1);
  return (date.getTime() - newYear.getTime()) / MILLIS_PER_DAY + 1;
}

/** Week 1 starts on the year's first Sunday (`firstWeekday` 0) or Monday (1). */
function weekOfYear(date: Date, firstWeekday: number): number {
  const daysIntoWeek = (date.getUTCDay() + 7 - firstWeekday) % 7;
  return Math.ceil((dayOfYear(date) - daysIntoWeek) / 7);
}

/** An ISO week belongs to the year in which its Thursday falls. */
function thursdayOfWeek(date: Date): Date {
  return new Date(date.getTime() + (4 - (date.getUTCDay() || 7)) * MILLIS_PER_DAY);
}

function yearInCentury(date: Date): number {
  const year = date.getUTCFullYear();
  return year - Math.floor(year / 100) * 100;
}

function ordinalSuffix(day: number): string {
  if (day >= 11 && day <= 13) return "th";
  return ["th", "st", "nd", "rd"][day % 10] ?? "th";
}

function offsetText({ offset }: WallClock, flags: string): string {
  const size = Math.abs(offset);
  const parts = [Math.floor(size / 60), size % 60].map((part) => String(part).padStart(2, "0"));
  return (offset < 0 ? "-" : "+") + parts.join(flags.includes(":") ? ":" : "");
}

interface Directive {
  readonly clock: WallClock;
  readonly flags: string;
  /** 0 if none is given. */
  readonly width: number;
}

const IN_UTC = { timeZone: "UTC" };

/** The value of each directive letter. The UTC fields of `date` hold the wall-clock time. */
const FIELDS: Readonly<Record<string, (date: Date, directive: Directive) => string | number>> = {
  Y: (date) => date.getUTCFullYear(),
  y: yearInCentury,
  C: (date) => Math.floor(date.getUTCFullYear() / 100),
  m: (date) => date.getUTCMonth() + 1,
  B: (date) => MONTHS[date.getUTCMonth()],
  b: (date) => MONTHS[date.getUTCMonth()].slice(0, 3),
  h: (date) => MONTHS[date.getUTCMonth()].slice(0, 3),
  d: (date) => date.getUTCDate(),
  e: (date) => date.getUTCDate(),
  q: (date) => ordinalSuffix(date.getUTCDate()),
  j: dayOfYear,

  A: (date) => WEEKDAYS[date.getUTCDay()],
  a: (date) => WEEKDAYS[date.getUTCDay()].slice(0, 3),
  w: (date) => date.getUTCDay(),
  u: (date) => date.getUTCDay() || 7,
  U: (date) => weekOfYear(date, 0),
  W: (date) => weekOfYear(date, 1),
  V: (date) => Math.ceil(dayOfYear(thursdayOfWeek(date)) / 7),
  G: (date) => thursdayOfWeek(date).getUTCFullYear(),
  g: (date) => yearInCentury(thursdayOfWeek(date)),

  H: (date) => date.getUTCHours(),
  k: (date) => date.getUTCHours(),
  I: (date) => date.getUTCHours() % 12 || 12,
  l: (date) => date.getUTCHours() % 12 || 12,
  p: (date) => date.getUTCHours() < 12 ? "AM" : "PM",
  P: (date) => date.getUTCHours() < 12 ? "am" : "pm",
  M: (date) => date.getUTCMinutes(),
  S: (date) => date.getUTCSeconds(),
  L: (date) => date.getUTCMilliseconds(),
  N(date, { width }) {
    const digits = width || 9;
    return String(date.getUTCMilliseconds()).padStart(3, "0").padEnd(digits, "0").slice(0, digits);
  },
  s: (_, { clock }) => Math.floor(clock.millis / 1000),
  z: (_, { clock, flags }) => offsetText(clock, flags),
  Z: (_, { clock, flags }) => clock.zoneName() ?? offsetText(clock, flags),

  c: (date) => date.toLocaleString(undefined, IN_UTC),
  x: (date) => date.toLocaleDateString(undefined, IN_UTC),
  X: (date) => date.toLocaleTimeString(undefined, IN_UTC),
  n: () => "\n",
  t: () => "\t",
  "%": () => "%",
};

function withCase(text: string, flags: string): string {
  if (flags.includes("^")) return text.toUpperCase();
  if (!flags.includes("#")) return text;
  return /[a-z]/.test(text) ? text.toUpperCase() : text.toLowerCase();
}

function padded(text: string, letter: string, { flags, width }: Directive): string {
  if (flags.includes("-")) return text;
  const size = width || usualWidth(letter);
  const usesSpaces = flags.includes("_") ||
    (!flags.includes("0") && PADDED_WITH_SPACES.includes(letter));
  if (usesSpaces) return text.padStart(size);
  return text.startsWith("-")
    ? `-${text.slice(1).padStart(size - 1, "0")}`
    : text.padStart(size, "0");
}

/**
 * Formats a time with a pattern such as "%Y-%m-%d". An unknown directive is left as it is. `spend`
 * is called with each padding width before padding, so that the caller can enforce a memory limit.
 */
export function strftime(clock: WallClock, format: string, spend: (count: number) => void): string {
  return format.replace(DIRECTIVE, (whole, flags: string, digits = "0", letter: string) => {
    if (!(letter in SHORTHANDS) && !(letter in FIELDS)) return whole;
    const directive = { clock, flags, width: Number(digits) };
    spend(directive.width);
    const text = letter in SHORTHANDS
      ? strftime(clock, SHORTHANDS[letter], spend)
      : String(FIELDS[letter](clock.reading, directive));
    return padded(withCase(text, flags), letter, directive);
  });
}

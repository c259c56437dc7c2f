// Parses times and converts them to a time zone. Filters, queries and arguments all use this file,
// so that they accept the same forms.

/** How the accepted dates are written, for hints. */
export const DATE_FORMS =
  "Write it as 2026-03-04, 2026-03-04T15:30, 2026-03-04T15:30:00Z or 2026-03-04T15:30+02:00.";

export const MILLIS_PER_DAY = 86_400_000;

/** A time, and how much of it was given. */
export interface Time {
  /**
   * An `instant` is shown in the local zone. A `day`, and a `clock` time (one that has no offset),
   * are shown as they were written.
   */
  readonly kind: "instant" | "clock" | "day";
  /** Milliseconds since 1970. A `day` is its midnight in UTC, and a `clock` time is read as UTC. */
  readonly millis: number;
}

/**
 * A `Temporal` value that is a time. It is known by its tag, since not every runtime or version of
 * TypeScript has the classes.
 * @internal
 */
export interface TemporalTime {
  /** The name of its class. */
  readonly [Symbol.toStringTag]:
    | "Temporal.Instant"
    | "Temporal.ZonedDateTime"
    | "Temporal.PlainDate"
    | "Temporal.PlainDateTime";
}

function isTemporalTime(
  value: unknown,
): value is TemporalTime & { epochMilliseconds?: number } {
  if (typeof value !== "object" || value === null) return false;
  const tag = (value as Partial<TemporalTime>)[Symbol.toStringTag] ?? "";
  return /^Temporal\.(Instant|ZonedDateTime|PlainDate|PlainDateTime)$/.test(tag);
}

export function isTimeObject(value: unknown): boolean {
  return typeof value === "object" && (value instanceof Date || isTemporalTime(value));
}

const DAY = /(\d{4}-\d\d-\d\d)/.source;
/** Captures hours and minutes, seconds, and the fraction of a second. */
const CLOCK = /(\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)?/.source;
/** Captures the offset. Temporal writes the zone's name after it, as in `+01:00[Europe/Paris]`. */
const OFFSET = /(Z|[+-]\d\d(?::?\d\d)?)(?:\[!?[\w/:+-]+\])?/.source;
/** Temporal names a calendar other than ISO's, but still writes the day in ISO's. */
const CALENDAR = /\[!?u-ca=[\w-]+\]/.source;
const ISO = new RegExp(`^${DAY}(?:[T ]${CLOCK} ?(?:${OFFSET})?)?(?:${CALENDAR})?$`, "i");

/** A zone as `Date` accepts it: "+02" and "+0200" become "+02:00". */
function toOffset(zone: string): string {
  if (zone.toUpperCase() === "Z") return "Z";
  const hours = zone.slice(0, 3);
  const minutes = zone.length > 3 ? zone.slice(-2) : "00";
  return `${hours}:${minutes}`;
}

/** Reads ISO 8601 only, since other forms are ambiguous. */
export function parseTime(text: string): Time | undefined {
  const [, day, clock, seconds = "00", fraction = "", zone] = ISO.exec(text) ?? [];
  if (!day) return undefined;
  const written = `${day}T${clock ?? "00:00"}:${seconds}.${fraction.padEnd(3, "0").slice(0, 3)}`;
  // The runtime rolls 30 February over into March; the round trip catches that.
  if (new Date(`${written}Z`).toJSON() !== `${written}Z`) return undefined;
  const millis = Date.parse(written + toOffset(zone ?? "Z"));
  if (zone) return instantAt(millis);
  return { kind: clock ? "clock" : "day", millis };
}

/**
 * The `Date`s that were parsed from a day without a time. The value alone cannot show this:
 * midnight in UTC is also a real instant, such as 7 pm in New York.
 */
const dayDates = new WeakSet<Date>();

/** Whether a `Date` was parsed from a day without a time, and has not been given a time since. */
export function isDayDate(date: Date): boolean {
  return dayDates.has(date) && date.getTime() % MILLIS_PER_DAY === 0;
}

/** Reads ISO 8601 as a `Date`. A day gives midnight in UTC, and is still shown as that day. */
export function parseDate(text: string): Date | undefined {
  const time = parseTime(text);
  if (!time) return undefined;
  const date = new Date(time.millis);
  if (time.kind === "day") dayDates.add(date);
  return date;
}

/** A copy that stands for a calendar day if the original does. */
export function copyDate(date: Date): Date {
  const copy = new Date(date.getTime());
  if (isDayDate(date)) dayDates.add(copy);
  return copy;
}

/**
 * A timestamp below this is read as seconds, and any other as milliseconds. As seconds, this value
 * is in the year 5138; as milliseconds, in 1973.
 */
const SECONDS_CUTOFF = 1e11;

function instantAt(millis: number): Time | undefined {
  return Number.isFinite(millis) ? { kind: "instant", millis } : undefined;
}

/** Reads a `Date`, a `Temporal` value, an ISO 8601 string, or seconds or milliseconds since 1970. */
export function readTime(value: unknown): Time | undefined {
  if (typeof value === "string") return parseTime(value);
  if (typeof value === "number" || typeof value === "bigint") {
    const count = Number(value);
    return instantAt(Math.abs(count) < SECONDS_CUTOFF ? count * 1000 : count);
  }
  if (value instanceof Date && isDayDate(value)) return { kind: "day", millis: value.getTime() };
  if (value instanceof Date) return instantAt(value.getTime());
  if (!isTemporalTime(value)) return undefined;
  const { epochMilliseconds } = value;
  return epochMilliseconds === undefined ? parseTime(String(value)) : instantAt(epochMilliseconds);
}

/** A time as it reads on a calendar and a clock. */
export interface WallClock {
  /**
   * The wall-clock date and time, stored in the UTC fields so that the local zone cannot shift
   * them.
   */
  readonly reading: Date;
  /** The instant, in milliseconds since 1970. */
  readonly millis: number;
  /** Minutes ahead of UTC. */
  readonly offset: number;
  /** The zone's name, if it has one. It is a function because finding the local one is slow. */
  readonly zoneName: () => string | undefined;
}

/** An IANA name such as "Asia/Tokyo", or minutes behind UTC, as `getTimezoneOffset` counts them. */
export type Zone = string | number;

/** The formatter of the zone last asked for. Making one takes far longer than using it. */
let lastZone: { name: string; formatter: Intl.DateTimeFormat } | undefined;

/** How many milliseconds a named zone is ahead of UTC. An unknown name throws a `RangeError`. */
function namedZoneShift(name: string, millis: number): number {
  if (lastZone?.name !== name) {
    const options = { timeZone: name, timeZoneName: "longOffset" } as const;
    lastZone = { name, formatter: new Intl.DateTimeFormat("en-US", options) };
  }
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+−-])(\d\d):(\d\d)(?::(\d\d))?/.exec(lastZone.formatter.format(millis)) ?? [];
  const size = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  return sign === "+" ? size : -size;
}

/** How many milliseconds the local zone is ahead of UTC. */
function localShift(millis: number): number {
  // `getTimezoneOffset` would drop the seconds that offsets had before standard time.
  const local = new Date(millis);
  const reading = new Date(0);
  reading.setUTCFullYear(local.getFullYear(), local.getMonth(), local.getDate());
  reading.setUTCHours(local.getHours(), local.getMinutes(), local.getSeconds());
  return reading.getTime() + local.getMilliseconds() - local.getTime();
}

/**
 * The wall-clock time in `zone`. Without a zone, an instant is shown in the local zone and a
 * `clock` time as written. A `day` is the same in every zone.
 */
export function toWallClock({ kind, millis }: Time, zone?: Zone): WallClock {
  const shifted = (shift: number, zoneName: WallClock["zoneName"]): WallClock => {
    return {
      reading: new Date(millis + shift),
      millis,
      offset: Math.trunc(shift / 60_000),
      zoneName,
    };
  };
  if (kind === "day" || (kind === "clock" && zone === undefined)) return shifted(0, () => "UTC");
  if (typeof zone === "number") return shifted(-zone * 60_000, () => undefined);
  if (typeof zone === "string") return shifted(namedZoneShift(zone, millis), () => zone);
  return shifted(localShift(millis), () => new Intl.DateTimeFormat().resolvedOptions().timeZone);
}

/** The calendar day on which a time is shown, counted from 1970. */
export function dayNumber(time: Time): number {
  return Math.floor(toWallClock(time).reading.getTime() / MILLIS_PER_DAY);
}

import { MILLIS_PER_DAY, type Time } from "./time.ts";

/** A time as it reads on a calendar and a clock. */
export interface WallClock {
  /** Its UTC fields are the reading, so that the local zone's rules cannot change them. */
  readonly reading: Date;
  /** The instant itself. */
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

/** How a time reads in `zone`, or without one in its usual zone. No zone moves a day. */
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

/** How the accepted dates are written, for hints. */
export const DATE_FORMS =
  "Write it as 2026-03-04, 2026-03-04T15:30, 2026-03-04T15:30:00Z or 2026-03-04T15:30+02:00.";

/** Captures the day, hours and minutes, seconds, the fraction of a second, and the zone. */
const ISO =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

/** A zone as `Date` accepts it: "+02" and "+0200" become "+02:00". */
function toOffset(zone: string): string {
  if (zone.toUpperCase() === "Z") return "Z";
  const hours = zone.slice(0, 3);
  const minutes = zone.length > 3 ? zone.slice(-2) : "00";
  return `${hours}:${minutes}`;
}

/** Reads ISO 8601 only, since other forms are ambiguous. Without an offset, the time is UTC. */
export function parseDate(text: string): Date | undefined {
  const [, day, time = "00:00", seconds = "00", fraction = "", zone = "Z"] = ISO.exec(text) ?? [];
  if (!day) return undefined;
  const local = `${day}T${time}:${seconds}.${fraction.padEnd(3, "0").slice(0, 3)}`;
  // The runtime rolls 30 February over into March; the round trip catches that.
  if (new Date(`${local}Z`).toJSON() !== `${local}Z`) return undefined;
  const date = new Date(local + toOffset(zone));
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** Milliseconds since 1970 for a `Date`, an ISO string or such a number; otherwise `undefined`. */
export function toMillis(value: unknown): number | undefined {
  const date = typeof value === "string" ? parseDate(value) : value;
  const millis = date instanceof Date ? date.getTime() : date;
  return typeof millis === "number" && Number.isFinite(millis) ? millis : undefined;
}

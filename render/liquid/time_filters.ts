import { StandoutError } from "../../base/error.ts";
import { quote } from "../../base/inert.ts";
import { toMillis } from "../../data/time.ts";
import { formatRelative } from "../../text/units.ts";
import { type Filters, type LiquidFilter, unstyled, valueFilter } from "./filter.ts";

function millisOf(value: unknown): number {
  const millis = toMillis(unstyled(value));
  if (millis !== undefined) return millis;
  throw new StandoutError("template", `Expected a date, not ${quote(value)}`, {
    hint: "Give a Date, an ISO 8601 string or milliseconds since 1970.",
  });
}

/** The filters for dates and times. `builtin` gives liquidjs's own filter of a name. */
export function timeFilters(_builtin: (name: string) => LiquidFilter): Filters {
  return {
    relative_time: valueFilter(
      ["now"],
      (time, { now = Date.now() }) =>
        time == null ? "" : formatRelative(millisOf(time) - millisOf(now)),
    ),
  };
}

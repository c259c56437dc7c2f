// A custom filter sees plain values and returns data. Those of our own that are added in the same
// way, such as `markdown`, also need the width, and return styled text.
import { toText } from "../../internal/data/to_text.ts";
import { DEFAULT_LIMITS } from "../../internal/limits.ts";
import { plain } from "../../internal/text/styled.ts";
import type { Filter, FilterLayout } from "./types.ts";

const layouts = new WeakMap<Filter, FilterLayout>();

/** A function for `addFilter`. Anything else that calls it gets plain text of any width. */
export function layoutFilter(layout: FilterLayout): (value: unknown) => string {
  const filter = (value: unknown) =>
    plain(layout.layOut(plain(toText(value, DEFAULT_LIMITS)), undefined, {}));
  layouts.set(filter, layout);
  return filter;
}

/** What `layoutFilter` made a filter from, if it did. */
export function layoutOf(filter: Filter): FilterLayout | undefined {
  return layouts.get(filter);
}

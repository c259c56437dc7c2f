// An ordinary custom filter takes and returns plain data. A layout filter, such as `markdown`, is
// also added with `addFilter`, but gets the available width and returns styled text.
import { toText } from "../../internal/data/to_text.ts";
import { DEFAULT_LIMITS } from "../../internal/limits.ts";
import { plain } from "../../internal/text/styled.ts";
import type { Filter, FilterLayout } from "./types.ts";

const layouts = new WeakMap<Filter, FilterLayout>();

/** Makes a filter for `addFilter`. Called directly, the filter returns plain, unwrapped text. */
export function layoutFilter(layout: FilterLayout): (value: unknown) => string {
  const filter = (value: unknown) =>
    plain(
      layout.layOut(
        plain(toText(value, DEFAULT_LIMITS)),
        { width: undefined, isStyled: false },
        {},
      ),
    );
  layouts.set(filter, layout);
  return filter;
}

/** The layout that `filter` was made from, or `undefined` if it is an ordinary filter. */
export function layoutOf(filter: Filter): FilterLayout | undefined {
  return layouts.get(filter);
}

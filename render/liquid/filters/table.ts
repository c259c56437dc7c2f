import { ABSENT, pathReader } from "../../../internal/data/fields.ts";
import { recordOf } from "../../../internal/data/shape.ts";
import { StandoutError } from "../../../internal/error.ts";
import { quote } from "../../../internal/inert.ts";
import { chooseFrom } from "../../../internal/suggest.ts";
import { withComputedStyles } from "../../../internal/text/styled.ts";
import { keysOf } from "../../../tabular/columns.ts";
import { detail } from "../../../tabular/detail.ts";
import { layOut, type Surface, TABLE_OPTIONS, toRows } from "../../../tabular/engine.ts";
import type { TableOptions } from "../../../tabular/options.ts";
import { tree } from "../../../tabular/tree.ts";
import { automatic } from "../../views/automatic.ts";
import {
  type Filters,
  namedOptions,
  splitArguments,
  takingNamed,
  unstyled,
  valueFilter,
} from "../filter.ts";
import { isQuotedArgument } from "../internals.ts";
import { fromLiquid, itemsFromLiquid, type Job, toLiquid } from "../scope.ts";

const TABLE_ARGUMENTS = [...TABLE_OPTIONS, "options"];

export function surfaceOf({ width, limits }: Job): Surface {
  return { width, limits, isStyled: true };
}

/** Throws on a key that no row has. Like an undefined variable, it is probably a typo. */
function checkKey(key: string, rows: readonly unknown[]): void {
  const read = pathReader(key);
  if (rows.length === 0 || rows.some((row) => read(row) !== ABSENT)) return;
  throw new StandoutError("data", `Unknown field ${quote(key)}`, {
    hint: chooseFrom(key, keysOf(rows), "fields") + ' If it may be absent, add placeholder: "".',
  });
}

/** Throws if `value` is not a record, unless one of `columns` may be able to read from it. */
function checkRecord(value: unknown, columns: readonly unknown[]): void {
  if (value == null || recordOf(value)) return;
  const isReadable = (column: unknown) =>
    typeof column !== "string" || pathReader(column)(value) !== ABSENT;
  if (columns.some(isReadable)) return;
  throw new StandoutError("data", `A detail view needs a record, not ${quote(value)}`, {
    hint: Array.isArray(value)
      ? 'Show a list with "table".'
      : 'Any value can be shown with "auto".',
  });
}

/** Our filters for whole structures. */
export const TABLE_FILTERS: Filters = {
  table: takingNamed(TABLE_ARGUMENTS, function (value, ...args) {
    const { positional, named } = splitArguments(this, args);
    const { options: base, ...own } = namedOptions(named, TABLE_ARGUMENTS);
    const columns = positional.length > 0 ? { columns: positional.flat() } : undefined;
    const options = { ...base as object, ...columns, ...own } as TableOptions;
    const rows = toRows(itemsFromLiquid(value) ?? []);
    if (options.placeholder === undefined) {
      for (const key of positional) if (typeof key === "string") checkKey(key, rows);
    }
    const table = layOut(rows, options, surfaceOf(this.context.job));
    const isHeaderStyleWritten = args.some((arg, i) =>
      isQuotedArgument(this, i) && [arg].flat().at(-1) === options.headerStyle
    );
    const computed = own.headerStyle === undefined || isHeaderStyleWritten ? [] : [own.headerStyle];
    return toLiquid(withComputedStyles(table, computed));
  }),
  detail: takingNamed(["columns"], function (value, ...args) {
    const { positional, named } = splitArguments(this, args);
    const byName = named.filter(([name]) => name === "columns").map(([, given]) => given);
    const columns = [...positional, ...byName].flat().filter((key) => key != null);
    checkRecord(unstyled(value), columns);
    const surface = surfaceOf(this.context.job);
    return toLiquid(detail(fromLiquid(value), columns.length > 0 ? columns : undefined, surface));
  }),
  tree: valueFilter(
    ["label", "children"],
    (data, { label, children = "children" }, { limits, width }) =>
      tree(data, {
        label: label === undefined ? undefined : String(label),
        children: String(children),
        width,
        limits,
      }),
  ),
  auto: valueFilter([], (data, _, job) => automatic(data, surfaceOf(job))),
};

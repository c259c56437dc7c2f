import type { AtPath, Path } from "../../internal/data/path_type.ts";
import type { Outcome } from "./outcome.ts";

/**
 * The data in what a handler returns. A stream or nothing at all has no fields.
 * @internal
 */
export type DataOf<Result> = Result extends
  { readonly kind: Outcome["kind"]; readonly data: infer T }
  ? Outcome["kind"] extends Result["kind"] ? T : Result
  : Result;

/**
 * The dotted keys of `T` whose value is a list, or an optional list.
 * @internal
 */
export type ListKeys<T, K = Path<T>> = K extends string
  ? [NonNullable<AtPath<T, K>>] extends [never] ? never
  : unknown extends AtPath<T, K> ? K
  : NonNullable<AtPath<T, K>> extends Iterable<unknown> & object ? K
  : never
  : never;

/**
 * What `rows` may name, for a handler that returns `Result`. Any key, if its data is not known.
 * @internal
 */
export type RowsKey<Result, Data = DataOf<Awaited<Result>>> = [Data] extends [void] ? string
  : unknown extends Data ? string
  : Data extends object
    ? Data extends { toJSON(): infer Json } ? ListKeys<Json> | ListKeys<Data> : ListKeys<Data>
  : never;

import type { Path } from "../internal/data/path_type.ts";
import type { TemporalTime } from "../internal/data/time.ts";
import type { AtPathThroughLists, PathThroughLists, Unlisted } from "./path_type.ts";

/**
 * How a field is compared. `"natural"` is a string that sorts `f2` before `f10`. A list of strings is
 * an enum, which sorts in the list's order.
 */
export type FieldType =
  | "string"
  | "natural"
  | "number"
  | "timestamp"
  | "boolean"
  | readonly string[];

/**
 * The field types that suit values of type `V`. A string suits `"number"` if it may hold one.
 * @internal
 */
export type FieldTypeFor<V> = unknown extends V ? FieldType
  : V extends Date | TemporalTime ? "timestamp"
  : V extends boolean ? "boolean"
  : V extends number | bigint ? "number" | "timestamp"
  : V extends string ?
      | "string"
      | "natural"
      | "timestamp"
      | readonly string[]
      | (string extends V ? "number" : V extends `${number}` | `${bigint}` ? "number" : never)
  : never;

/**
 * The fields of `T` that may be queried, by dotted key. A list takes the type of its items. Write
 * `{ … } satisfies Schema<T>`.
 */
export type Schema<T = unknown> = unknown extends T ? { readonly [key: string]: FieldType }
  : {
    readonly [K in Path<T> | PathThroughLists<T>]?: FieldTypeFor<
      Unlisted<AtPathThroughLists<T, K>>
    >;
  };

/** Any comparison. */
export type Operator =
  | "eq"
  | "ne"
  | "in"
  | "gt"
  | "gte"
  | "lt"
  | "lte"
  | "contains"
  | "startswith"
  | "endswith"
  | "regex"
  | "before"
  | "after";

/**
 * The operators that suit a field type.
 * @internal
 */
export type OperatorFor<F> =
  | "eq"
  | "ne"
  | "in"
  | (F extends "string" | "natural" ? "contains" | "startswith" | "endswith" | "regex"
    : F extends "number" ? "gt" | "gte" | "lt" | "lte"
    : F extends "timestamp" ? "gt" | "gte" | "lt" | "lte" | "before" | "after"
    : never);

/**
 * What a field of type `F` is compared with under the operator `O`.
 * @internal
 */
export type Operand<F, O = "eq"> = O extends "in" ? readonly Operand<F>[]
  : O extends "regex" ? string | RegExp
  : F extends "string" | "natural" ? string
  : F extends "number" ? number | bigint
  : F extends "timestamp" ? Date | TemporalTime | string | number
  : F extends "boolean" ? boolean
  : F extends readonly (infer Choice)[] ? Choice
  : never;

const ALWAYS: readonly Operator[] = ["eq", "ne", "in"];
const ORDERED: readonly Operator[] = [...ALWAYS, "gt", "gte", "lt", "lte"];

export function operatorsOf(type: FieldType): readonly Operator[] {
  if (type === "string" || type === "natural") {
    return [...ALWAYS, "contains", "startswith", "endswith", "regex"];
  }
  if (type === "timestamp") return [...ORDERED, "before", "after"];
  return type === "number" ? ORDERED : ALWAYS;
}

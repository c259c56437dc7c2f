// The dotted keys of a query, as types. Unlike a column's key, one may pass through a list.
import type { Leaf } from "../internal/data/path_type.ts";

/**
 * The item of an array or a set, or else `V` itself.
 * @internal
 */
export type ItemOf<V> = V extends readonly (infer Item)[] ? Item
  : V extends ReadonlySet<infer Item> ? Item
  : V;

/**
 * What is left of `V` without the lists around it. It stops at three, since a type may hold itself.
 * @internal
 */
export type Unlisted<V> = ItemOf<ItemOf<ItemOf<V>>>;

/**
 * The dotted keys of `T` when each list stands for its items: `"a" | "a.b"` for
 * `{ a: { b: 1 }[] }`. `Depth` counts the levels, as in `Path`.
 * @internal
 */
export type PathThroughLists<T, Depth extends unknown[] = []> = T extends Leaf ? never
  : Depth["length"] extends 4 ? never
  : {
    [K in keyof T & string]-?: T[K] extends (...args: never[]) => unknown ? never
      : K | `${K}.${PathThroughLists<Unlisted<T[K]>, [...Depth, 0]>}`;
  }[keyof T & string];

/**
 * The type that the dotted key `P` leads to in `T`, in a list itself or in its items.
 * @internal
 */
export type AtPathThroughLists<T, P> = T extends unknown ? P extends keyof T ? T[P]
  : P extends `${infer K extends keyof T & string}.${infer Rest}`
    ? AtPathThroughLists<NonNullable<T[K] | Unlisted<T[K]>>, Rest>
  : never
  : never;

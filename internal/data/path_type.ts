/**
 * Values that a dotted key does not reach into.
 * @internal
 */
export type Leaf =
  | string
  | number
  | bigint
  | boolean
  | null
  | undefined
  | Date
  | readonly unknown[];

/**
 * The dotted keys of `T`, four levels deep: `"a" | "a.b"` for `{ a: { b: 1 } }`. Any string, where
 * `T` is not known. `Depth` counts the levels by its length, since types cannot add numbers.
 * @internal
 */
export type Path<T, Depth extends unknown[] = []> = unknown extends T ? string
  : [T] extends [never] ? string
  : T extends readonly unknown[] ? `${number}` | "length"
  : T extends Leaf ? never
  : Depth["length"] extends 4 ? never
  : {
    [K in keyof T & string]-?: T[K] extends (...args: never[]) => unknown ? never
      : K | `${K}.${Path<T[K], [...Depth, 0]>}`;
  }[keyof T & string];

/**
 * The type that the dotted key `P` leads to in `T`.
 * @internal
 */
export type AtPath<T, P> = T extends unknown ? P extends keyof T ? T[P]
  : P extends `${infer K extends keyof T & string}.${infer Rest}` ? AtPath<NonNullable<T[K]>, Rest>
  : never
  : never;

import type { AtPath, Path } from "../internal/data/path_type.ts";
import type { Limits } from "../internal/limits.ts";
import type { Align, TruncateAt } from "../internal/text/layout.ts";
import type { Border } from "./border.ts";

/** What happens to a cell that is wider than its column. `"clip"` cuts with no ellipsis. */
export type Overflow = "truncate" | "wrap" | "clip";

/** A number of characters, or a share of the room that is left. `"fill"` is `"1fr"`. */
export type ColumnWidth = number | "fill" | `${number}fr`;

/** The options of a column. `T` is the type of a row, and `V` that of the column's values. */
export interface ColumnOptions<T = unknown, V = unknown> {
  /** The heading, in a table and in CSV. Default: the key. */
  readonly header?: string;
  /** Default: as wide as its content. */
  readonly width?: ColumnWidth;
  /** The minimum width of the column. */
  readonly min?: number;
  /** The maximum width of the column. */
  readonly max?: number;
  /** Default: right for numbers, otherwise left. */
  readonly align?: Align;
  /** `"right"` pushes this column, and those after it, to the right edge. */
  readonly anchor?: "left" | "right";
  /** Default `"truncate"`. */
  readonly overflow?: Overflow;
  /** Which part of a cell is cut off when it is truncated. Default `"end"`. */
  readonly truncateAt?: TruncateAt;
  /** What marks a truncation. Default `"…"`. */
  readonly ellipsis?: string;
  /** A style's name, a map from values to style names, or a function that returns a name. */
  readonly style?:
    | string
    | Readonly<Record<string, string>>
    | ((value: V, row: T) => string | undefined);
  /** The heading's style. Default: that of the table. */
  readonly headerStyle?: string;
  /** What null and absent values show. Default: that of the table. */
  readonly placeholder?: string;
  /** Leave this column out if the table is too wide. */
  readonly drop?: boolean;
  /**
   * If false, the column is never cut or wrapped to make the table fit. Its own `max` or `width`
   * still applies. Default true.
   */
  readonly shrink?: boolean;
  /** Turns a value into what people see. CSV gets the value itself. Not called for null. */
  readonly format?: (value: NonNullable<V>, row: T) => unknown;
  /** The cell of the footer row. */
  readonly footer?: string | number | ((rows: readonly T[]) => unknown);
}

/**
 * A column that reads a field. It is a union with one member for each key of `T`, so that `format`
 * gets the type of that key's value.
 * @internal
 */
export type FieldColumn<T, K = Path<T>> = K extends string
  ? ColumnOptions<T, string extends K ? unknown : AtPath<T, K>> & {
    /** The field; dots reach into nested records. */
    readonly key: K;
    /** Only a computed column has one. */
    readonly value?: undefined;
  }
  : never;

/**
 * A column that is worked out from the row.
 * @internal
 */
export interface ComputedColumn<T> extends ColumnOptions<T> {
  /** Gives the cell's value. */
  readonly value: (row: T) => unknown;
  /** Only a field column has one. */
  readonly key?: undefined;
}

/** One column for rows of type `T`: a key, or a key or function with options. */
export type Column<T = unknown> = Path<T> | FieldColumn<T> | ComputedColumn<T>;

/**
 * A column for rows of any type. Declare it as `Column<T>` to have its key checked.
 * @internal
 */
export type AnyColumn =
  | string
  | ColumnOptions<never, never> & {
    readonly key?: string;
    readonly value?: (row: never) => unknown;
  };

/** How a table looks. */
export interface TableOptions<T = unknown> {
  /** Default: every field, in first-seen order. */
  readonly columns?: readonly Column<T>[];
  /** Default `"none"`. */
  readonly border?: Border;
  /** The maximum width of a line; `Infinity` for no limit. Default: the terminal's. */
  readonly width?: number;
  /** The number of spaces before each line. They count towards `width`. Default 0. */
  readonly indent?: number;
  /** Whether to show the headings. Default true. */
  readonly header?: boolean;
  /** The headings' style. Default `"table-header"`. */
  readonly headerStyle?: string;
  /** What stands between columns when there is no border. Default: two spaces. */
  readonly separator?: string;
  /** Draw a line between rows. */
  readonly rowSeparators?: boolean;
  /** Shade every other row, with the `table-zebra` style. */
  readonly zebra?: boolean;
  /** What null and absent values show. Default: nothing. */
  readonly placeholder?: string;
  /** Count East Asian ambiguous characters as two columns. Borders are then drawn in ASCII. */
  readonly ambiguousWide?: boolean;
  /** Changes to the size limits. */
  readonly limits?: Limits;
}

/**
 * Tables, and text measured, padded, cut and wrapped by what a terminal shows.
 *
 * @module
 */
export type { Align, TruncateAt } from "../internal/text/layout.ts";
export type { Border } from "./border.ts";
export type { Column, ColumnOptions, ColumnWidth, Overflow, TableOptions } from "./options.ts";
export { type RowFormatter, rowFormatter, table } from "./table.ts";
export { displayWidth, padToWidth, truncateToWidth, wrapToWidth } from "./text.ts";
export type { PadOptions, TruncateOptions, WidthOptions } from "./text.ts";

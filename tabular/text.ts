import { inertLine } from "../internal/inert.ts";
import { checkWidth, type Limits, resolveLimits } from "../internal/limits.ts";
import { oneOf } from "../internal/suggest.ts";
import { fromAnsi, toAnsi } from "../internal/text/ansi.ts";
import {
  type Align,
  ALIGNS,
  padLine,
  toLines,
  TRUNCATE_ATS,
  type TruncateAt,
  truncateLine,
  widest,
  wrapText,
} from "../internal/text/layout.ts";
import { join, type Text } from "../internal/text/styled.ts";

/** Options for measuring text. */
export interface WidthOptions {
  /** Count East Asian ambiguous characters, such as `±`, as two columns. */
  readonly ambiguousWide?: boolean;
}

/** Options for {@linkcode padToWidth}. */
export interface PadOptions extends WidthOptions {
  /** Where the text sits. Default `"left"`. */
  readonly align?: Align;
  /** Changes to the size limits. */
  readonly limits?: Limits;
}

/** Options for {@linkcode truncateToWidth}. */
export interface TruncateOptions extends WidthOptions {
  /** Which part is cut off. Default `"end"`. */
  readonly truncateAt?: TruncateAt;
  /** What marks the cut. Default `"…"`. */
  readonly ellipsis?: string;
}

function mapLines(text: string, { ambiguousWide }: WidthOptions, change: (line: Text) => Text) {
  return toAnsi(join(toLines(fromAnsi(String(text)), ambiguousWide).map(change), "\n"));
}

/**
 * Checks a width to truncate or wrap to. The width limit applies only to padding, which allocates.
 */
function checkTargetWidth(width: number): number {
  return width === Infinity
    ? width
    : checkWidth(width, "width", resolveLimits({ width: Infinity }));
}

/**
 * The width of the widest line, in terminal columns. Codes for colours and links do not count.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { displayWidth } from "@standout/core/tabular";
 *
 * assert.equal(displayWidth("日本語"), 6);
 * ```
 */
export function displayWidth(text: string, { ambiguousWide }: WidthOptions = {}): number {
  return widest(toLines(fromAnsi(String(text)), ambiguousWide), ambiguousWide);
}

/**
 * Fills each line with spaces up to `width`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { padToWidth } from "@standout/core/tabular";
 *
 * assert.equal(padToWidth("雪", 5, { align: "right" }), "   雪");
 * ```
 */
export function padToWidth(text: string, width: number, options: PadOptions = {}): string {
  checkWidth(width, "padding", resolveLimits(options.limits));
  oneOf(options.align ?? "left", ALIGNS, "alignment");
  return mapLines(text, options, (line) => padLine(line, width, options));
}

/**
 * Cuts each line down to `width`, between graphemes. Colours and links are kept and closed.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { truncateToWidth } from "@standout/core/tabular";
 *
 * assert.equal(truncateToWidth("Hello, world", 6), "Hello…");
 * ```
 */
export function truncateToWidth(
  text: string,
  width: number,
  options: TruncateOptions = {},
): string {
  const at = oneOf(options.truncateAt ?? "end", TRUNCATE_ATS, "place to truncate");
  const settings = { ...options, at, ellipsis: inertLine(options.ellipsis ?? "…") };
  checkTargetWidth(width);
  return mapLines(text, options, (line) => truncateLine(line, width, settings));
}

/**
 * Breaks lines at spaces so that they fit `width`. Nothing is lost but the spaces at a break.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { wrapToWidth } from "@standout/core/tabular";
 *
 * assert.equal(wrapToWidth("one two three", 7), "one two\nthree");
 * ```
 */
export function wrapToWidth(text: string, width: number, options: WidthOptions = {}): string {
  const lines = wrapText(fromAnsi(String(text)), checkTargetWidth(width), options.ambiguousWide);
  return toAnsi(join(lines, "\n"));
}

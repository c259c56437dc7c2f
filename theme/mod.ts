/**
 * Styles, colours and themes, from code or from CSS and YAML stylesheets.
 *
 * @module
 */
export { detectColorMode, setThemeDetector } from "../internal/host/terminal.ts";
export type { ColorDepth, ColorMode } from "../internal/host/terminal.ts";
export type { Color, Rgb } from "./color/color.ts";
export type { StyleAttributes } from "./escape.ts";
export { rgbToAnsi256 } from "./color/palette.ts";
export { type ApplyOptions, Style } from "./style.ts";
export { DEFAULT_MISSING_STYLE_INDICATOR, Styles } from "./styles.ts";
export { type AdaptiveStyle, type StylesheetOptions, Theme } from "./theme.ts";

import type { StyleDefinition, StyleDefinitions } from "./definition.ts";
import type { StyleAttributes } from "./escape.ts";

// Colours are palette indexes, so they follow the user's terminal scheme. No general style is an
// alias: if `title` aliased `bold`, an app that aliased `bold` to `title` would get a cycle.
const GENERAL: Record<string, StyleAttributes> = {
  bold: { bold: true },
  dim: { dim: true },
  italic: { italic: true },
  underline: { underline: true },
  strikethrough: { strikethrough: true },
  title: { bold: true },
  muted: { dim: true },
  code: { fg: 6 },
  info: { fg: 6 },
  success: { fg: 2 },
  warning: { fg: 3 },
  error: { fg: 1, bold: true },
};

/** The framework's own styles: each is an alias for a general style, or has its own attributes. */
const SPECIFIC: Record<string, string | StyleAttributes> = {
  "help-heading": "title",
  "help-literal": "code",
  "help-value": "italic",
  "help-note": "muted",
  "help-deprecated": "warning",
  "table-header": "bold",
  "table-footer": "bold",
  "table-border": "muted",
  "detail-label": "bold",
  "panel-title": "title",
  "topic-title": { bold: true, underline: true },
  "topic-heading": "title",
  "topic-heading-1": { fg: 5 },
  "topic-heading-2": { fg: 4 },
  "topic-heading-3": { fg: 2 },
  "topic-heading-4": {},
  "topic-heading-5": { italic: true },
  "topic-heading-6": { italic: true, dim: true },
  "topic-quote": "italic",
  "topic-link": "underline",
  "topic-address": "muted",
  "topic-note": "info",
  "topic-added": "success",
  "topic-removed": { fg: 1 },
  "topic-alert-note": { fg: 4 },
  "topic-alert-tip": "success",
  "topic-alert-important": { fg: 5 },
  "topic-alert-warning": "warning",
  "topic-alert-caution": "error",
  "progress-bar": "info",
  "progress-note": "muted",
  "progress-success": "success",
  "progress-failure": "error",
  "data-key": { fg: 4, bold: true },
  "data-string": { fg: 2 },
  "data-number": { fg: 3 },
  "data-literal": { fg: 5 },
};

/** The built-in styles. Every theme has them, unless it defines a style of the same name. */
export const BUILTIN: StyleDefinitions = new Map<string, StyleDefinition>([
  ...Object.entries({ ...GENERAL, ...SPECIFIC }).map(([name, value]): [string, StyleDefinition] => [
    name,
    typeof value === "string"
      ? { parents: [{ name: value }], base: {} }
      : { parents: [], base: value },
  ]),
  ["table-zebra", { parents: [], base: {}, light: { bg: 254 }, dark: { bg: 236 } }],
]);

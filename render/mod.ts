/**
 * Data through Liquid templates and style tags, or into a structured format.
 *
 * @module
 */
export type { DirectoryOptions, EmbeddedFiles, EmbedOptions } from "../internal/files/registry.ts";
export type { TerminalFacts } from "../internal/host/terminal.ts";
export { StandoutError } from "../internal/error.ts";
export type { ErrorDetails, ErrorKind, SourceLocation } from "../internal/error.ts";
export type { Limits } from "../internal/limits.ts";
export type { Filter } from "./liquid/mod.ts";
export type { Format, OutputMode } from "./formats/modes.ts";
export type { Problem } from "./check_template.ts";
export { render, Renderer, type RenderOptions } from "./renderer.ts";
export type { FilterOptions, TemplateContext } from "./templates.ts";
export { type TagIssue, validateTemplate } from "./validate.ts";
export { detailView, listView } from "./views/views.ts";
export type {
  DetailView,
  DetailViewOptions,
  ListView,
  ListViewOptions,
  ViewMessage,
  ViewOptions,
} from "./views/views.ts";

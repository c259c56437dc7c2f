import { layoutFilter } from "./liquid/layout_filter.ts";
import { renderMarkdown } from "./markdown/mod.ts";

/**
 * The `markdown` filter, for a `Renderer`. An app has it already. Called as a function, it gives
 * the text without styles, and does not wrap it.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Renderer } from "@standout/core";
 * import { markdown } from "@standout/core/topics";
 *
 * const renderer = new Renderer()
 *   .addFilter("markdown", markdown)
 *   .addTemplate("issue", "{{ body | markdown }}");
 * const body = "- It *fails* on start";
 * assert.equal(
 *   renderer.render("issue", { body }, { output: "text", width: 12 }),
 *   "• It fails\n  on start",
 * );
 * ```
 */
export const markdown: (source: string | null | undefined) => string = layoutFilter({
  parameters: ["breaks"],
  layOut: (source, { width, isStyled }, { breaks }) =>
    renderMarkdown(source, width, { breaks: !!breaks, isStyled }),
});

import { wrapProse } from "../internal/text/layout.ts";
import { join } from "../internal/text/styled.ts";
import { layoutFilter } from "./liquid/layout_filter.ts";
import { Templates } from "./templates.ts";

/** An app's initial `Templates`, with a `markdown` filter that is loaded on demand. */
export function appTemplates(): Templates {
  let loaded: typeof import("./markdown/mod.ts") | undefined;
  const markdown = layoutFilter({
    parameters: ["breaks"],
    async load() {
      loaded ??= await import("./markdown/mod.ts");
    },
    // Falls back to wrapping the source if Markdown is not loaded. That happens for a failure
    // during a call of `exit`, which must be reported synchronously.
    layOut: (source, { width, isStyled }, { breaks }) =>
      loaded?.renderMarkdown(source, width, { breaks: !!breaks, isStyled }) ??
        join(wrapProse(source, width ?? Infinity), "\n"),
  });
  const templates = new Templates();
  templates.addFilter("markdown", markdown, { untrusted: true });
  return templates;
}

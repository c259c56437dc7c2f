import { wrapProse } from "../internal/text/layout.ts";
import { join } from "../internal/text/styled.ts";
import { layoutFilter } from "./liquid/layout_filter.ts";
import { Templates } from "./templates.ts";

/** Templates as an app starts with them: with a `markdown` filter that is loaded on demand. */
export function appTemplates(): Templates {
  let loaded: typeof import("./markdown/mod.ts") | undefined;
  const markdown = layoutFilter({
    parameters: ["breaks"],
    async load() {
      loaded ??= await import("./markdown/mod.ts");
    },
    // A failure during a call of `exit` is reported at once, with no time to load anything.
    layOut: (source, width, { breaks }) =>
      loaded?.renderMarkdown(source, width, !!breaks) ??
        join(wrapProse(source, width ?? Infinity), "\n"),
  });
  const templates = new Templates();
  templates.addFilter("markdown", markdown, { untrusted: true });
  return templates;
}

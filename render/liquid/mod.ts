// The rest of the project imports only this file, sandbox.ts and layout_filter.ts from this folder.
import type { Source } from "../../internal/text/source.ts";
import type { Text } from "../../internal/text/styled.ts";
import { Engine } from "./engine.ts";
import { customFilter } from "./filter.ts";
import type { Parsed } from "./parse.ts";
import { partialUses, styleUses } from "./references.ts";
import type {
  EngineOptions,
  ParsedTemplate,
  PartialUse,
  StyleUse,
  TemplateEngine,
  TemplateRenderOptions,
} from "./types.ts";

export type * from "./types.ts";

/** One of the app's own templates. It is trusted, so it renders with no budget. */
class AppTemplate implements ParsedTemplate {
  readonly source: Source;
  readonly #engine: Engine;
  readonly #parsed: Parsed;

  constructor(engine: Engine, parsed: Parsed) {
    this.source = parsed.source;
    this.#engine = engine;
    this.#parsed = parsed;
  }

  render(
    data: unknown,
    { limits, width, isStyled, missingStyle, context, inputs, partial }: TemplateRenderOptions,
  ): Text {
    return this.#engine.render(this.#parsed, data, {
      limits,
      width,
      isStyled,
      missingStyle,
      context,
      inputs,
      depth: 0,
      partial: (name) => (partial(name) as AppTemplate).#parsed.nodes,
      spend() {},
      spendOn() {},
    });
  }

  styleUses(): StyleUse[] {
    return styleUses(this.#parsed);
  }

  partialUses(): PartialUse[] {
    return partialUses(this.#parsed);
  }
}

export function createEngine(options: EngineOptions = {}): TemplateEngine {
  const engine = new Engine({ strictFilters: !options.allowUnknownFilters });
  for (const [name, filter] of options.filters ?? []) engine.setFilter(name, customFilter(filter));
  return {
    parse: (file, text, limits) => new AppTemplate(engine, engine.parse(file, text, limits)),
    inspect: (file, text, limits) => engine.inspect(file, text, limits),
  };
}

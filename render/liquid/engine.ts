import type { StandoutError } from "../../internal/error.ts";
import { type AllLimits, checkDepth, guardStack } from "../../internal/limits.ts";
import { Source } from "../../internal/text/source.ts";
import type { Text } from "../../internal/text/styled.ts";
import { captureNodes, renderInto, renderNodes, Sink } from "./evaluate.ts";
import { argumentNamesOf, type LiquidFilter, takingNamed } from "./filter.ts";
import { stringFilters } from "./filters/string.ts";
import { TABLE_FILTERS } from "./filters/table.ts";
import { TEXT_FILTERS } from "./filters/text.ts";
import { timeFilters } from "./filters/time.ts";
import {
  filterFunction,
  type FilterHandler,
  filterNames,
  removeTag,
  replacePartialLoader,
  replaceRenderer,
} from "./internals.ts";
import { type Emitter, Liquid, type Template } from "./liquidjs.ts";
import { OPERATORS } from "./operators.ts";
import { parse, type Parsed } from "./parse.ts";
import { inspection } from "./references.ts";
import { type Job, Scope, toLiquid } from "./scope.ts";
import { TAGS } from "./tags.ts";
import type { TemplateInspection } from "./types.ts";

/** Whether a filter evaluates an expression for each item, as `where_exp` does. */
export function takesExpression(filterName: string): boolean {
  return filterName.endsWith("_exp");
}

/** Wraps a filter that tests items, so that a field that one of them lacks is nil, not an error. */
function allowingAbsentFields(filter: LiquidFilter): LiquidFilter {
  return function (value, ...args) {
    return filter.call({ ...this, context: this.context.lenient() }, value, ...args);
  };
}

/** liquidjs, set up with our tags and filters and to render styled text. */
export class Engine {
  readonly liquid: Liquid;
  /** The node lists that are whole partials, and so count towards the depth limit. */
  readonly #partials = new WeakSet<Template[]>();
  /**
   * The current rendering. liquidjs passes no context when it asks for a partial, so it is kept
   * here.
   */
  #job: Job | undefined;

  constructor({ strictFilters = true } = {}) {
    const liquid = new Liquid({
      locale: "en-US",
      strictFilters,
      strictVariables: true,
      lenientIf: true,
      relativeReference: false,
      operators: OPERATORS,
    });
    this.liquid = liquid;

    const ownFilters = {
      ...stringFilters((name) => filterFunction(liquid, name)!),
      ...timeFilters((name) => filterFunction(liquid, name)!),
      ...TEXT_FILTERS,
      ...TABLE_FILTERS,
    };
    for (const [name, filter] of Object.entries(ownFilters)) this.setFilter(name, filter);
    for (const name of filterNames(liquid).filter(takesExpression)) {
      this.wrapFilter(name, allowingAbsentFields);
    }
    // These two filters are asynchronous, and rendering is not.
    liquid.unregisterFilter("sha256");
    liquid.unregisterFilter("hmac_sha256");

    for (const [name, tag] of Object.entries(TAGS)) liquid.registerTag(name, tag);
    // `tablerow` writes HTML.
    removeTag(liquid, "tablerow");

    replacePartialLoader(liquid, (name) => {
      const nodes = this.#job!.partial(name);
      this.#partials.add(nodes);
      return nodes;
    });
    replaceRenderer<Scope>(liquid, (nodes, scope, out) => this.#renderBody(nodes, scope, out));
  }

  /**
   * Renders a partial or a tag's body into `out` if that is a `Sink`. Otherwise returns the text.
   */
  #renderBody(nodes: Template[], scope: Scope, out: Emitter | undefined): unknown {
    const { job } = scope;
    const isPartial = this.#partials.has(nodes);
    if (isPartial) checkDepth(++job.depth, "Partials are", job.limits);
    let text: unknown;
    if (out instanceof Sink) renderInto(nodes, scope, out);
    else text = captureNodes(nodes, scope);
    if (isPartial) job.depth--;
    return text;
  }

  setFilter(name: string, filter: LiquidFilter): void {
    // Our filters need their context to be a `Scope`, which every context in this engine is.
    this.liquid.registerFilter(name, filter as FilterHandler);
  }

  wrapFilter(name: string, wrap: (filter: LiquidFilter) => LiquidFilter): void {
    const filter = filterFunction(this.liquid, name);
    if (filter) this.setFilter(name, takingNamed(argumentNamesOf(filter), wrap(filter)));
  }

  parse(file: string, text: string, limits: AllLimits): Parsed {
    const { liquid } = this;
    return guardStack(() => parse(new Source("template", file, text), { liquid, limits }));
  }

  inspect(file: string, text: string, limits: AllLimits): TemplateInspection {
    const { liquid } = this;
    const source = new Source("template", file, text);
    const errors: StandoutError[] = [];
    return guardStack(() => inspection(parse(source, { liquid, limits, errors }), errors, liquid));
  }

  render({ nodes }: Parsed, data: unknown, job: Job): Text {
    // A custom filter may start a rendering inside this one.
    const outer = this.#job;
    this.#job = job;
    try {
      return guardStack(() => renderNodes(nodes, new Scope(this.liquid, job, toLiquid(data))));
    } finally {
      this.#job = outer;
    }
  }
}

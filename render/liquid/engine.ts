import { type AllLimits, checkDepth, guardStack } from "../../base/limits.ts";
import { Source } from "../../base/source.ts";
import type { Text } from "../../text/styled.ts";
import { renderInto, renderNodes, Sink } from "./evaluate.ts";
import { customFilter, type Filter, type LiquidFilter } from "./filter.ts";
import { type Context, Liquid, type Template } from "./liquidjs.ts";
import { parse, type Parsed } from "./parse.ts";
import { type Job, Scope, toLiquid } from "./scope.ts";
import { STRING_FILTERS } from "./string_filters.ts";
import { TABLE_FILTERS } from "./table_filters.ts";
import { TAGS } from "./tags.ts";
import { TEXT_FILTERS } from "./text_filters.ts";

/** Liquid, taught our tags, filters and way of writing. */
export class Engine {
  readonly liquid: Liquid;
  readonly #partials = new WeakSet<object>();
  #job: Job | undefined;

  constructor({ strictFilters = true } = {}) {
    const liquid = this.liquid = new Liquid({
      locale: "en-US",
      strictFilters,
      strictVariables: true,
      lenientIf: true,
      relativeReference: false,
    });
    Object.assign(liquid.filters, STRING_FILTERS, TEXT_FILTERS, TABLE_FILTERS);
    Object.assign(liquid.tags, TAGS);
    // Two filters that are asynchronous, and a tag that writes HTML.
    delete liquid.filters.sha256;
    delete liquid.filters.hmac_sha256;
    delete liquid.tags.tablerow;
    for (const name of Object.keys(liquid.filters)) if (name.endsWith("_exp")) this.#forgive(name);
    liquid._parsePartialFile = liquid._parseLayoutFile = (name: string) => {
      const nodes = this.#job!.partial(String(name));
      this.#partials.add(nodes);
      return nodes as never;
    };
    liquid.renderer.renderTemplates = (nodes, scope, out) =>
      this.#renderBlock(nodes, scope, out) as never;
  }

  /** A filter such as `where_exp` tests items, so an absent field is no error in it. */
  #forgive(name: string): void {
    const filter = this.liquid.filters[name] as unknown as LiquidFilter;
    this.liquid.filters[name] = function (this: ThisParameterType<LiquidFilter>, value, ...args) {
      return filter.call({ ...this, context: this.context.lenient() }, value, ...args);
    } as LiquidFilter as never;
  }

  #renderBlock(nodes: Template[], context: Context, out: object | undefined): Text | undefined {
    const scope = context as Scope;
    const { job } = scope;
    const isPartial = this.#partials.has(nodes);
    if (isPartial) checkDepth(++job.depth, "Partials are", job.limits);
    const text = out instanceof Sink
      ? void renderInto(nodes, scope, out)
      : renderNodes(nodes, scope);
    // `block.super` brings a buffer of its own.
    if (out && text !== undefined) Object.assign(out, { buffer: text });
    if (isPartial) job.depth--;
    return text;
  }

  addFilter(name: string, filter: Filter): void {
    this.liquid.filters[name] = customFilter(filter) as never;
  }

  parse(file: string, text: string, limits: AllLimits): Parsed {
    return guardStack(() => parse(new Source("template", file, text), this.liquid, limits));
  }

  run({ nodes }: Parsed, data: unknown, job: Job): Text {
    // A custom filter may render too.
    const outer = this.#job;
    this.#job = job;
    try {
      return guardStack(() => renderNodes(nodes, new Scope(this.liquid, job, toLiquid(data))));
    } finally {
      this.#job = outer;
    }
  }
}

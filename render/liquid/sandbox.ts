import { type AllLimits, limitError } from "../../base/limits.ts";
import { normalize } from "../../data/normalize.ts";
import { cleanText } from "../../host/text_file.ts";
import { depthOf, Styled, type Text } from "../../text/styled.ts";
import { Engine } from "./engine.ts";
import type { LiquidFilter } from "./filter.ts";
import { toValueSync } from "./liquidjs.ts";
import type { Parsed } from "./parse.ts";
import { fromLiquid, Rich } from "./scope.ts";
import { TABLE_FILTERS } from "./table_filters.ts";

// Partials would read the app's files. The rest can make far more than they are charged for.
const BARRED_TAGS = ["render", "include", "layout", "block", "table", "panel"];
const BARRED_FILTERS = [...Object.keys(TABLE_FILTERS), "push", "unshift", "group_by"];

/** What a value would take to print. A list that holds one long string many times is large. */
function sizeOf(value: unknown): number {
  if (typeof value === "string") return value.length + 1;
  if (typeof value !== "object" || value === null) return 1;
  const own = fromLiquid(value);
  const parts = own instanceof Styled
    ? own.pieces
    : Array.isArray(own)
    ? own
    : Object.values(own ?? {});
  return parts.reduce((total: number, part) => total + sizeOf(part), 1);
}

function charged(filter: LiquidFilter): LiquidFilter {
  return function (value, ...args) {
    const { job } = this.context;
    if (value instanceof Rich) job.spend(value.size * depthOf(value.text));
    const result = toValueSync(filter.call(this, value, ...args));
    job.spendOn(result);
    return result;
  };
}

/** A template that an end user typed. It sees plain data only, within a budget for each item. */
export class UntrustedTemplate {
  readonly parsed: Parsed;
  readonly #engine = new Engine();
  readonly #limits: AllLimits;

  constructor(file: string, text: string, limits: AllLimits) {
    const { tags, filters } = this.#engine.liquid;
    for (const name of BARRED_TAGS) delete tags[name];
    for (const [name, filter] of Object.entries(filters)) {
      if (BARRED_FILTERS.includes(name) || name.endsWith("_exp")) delete filters[name];
      else if (typeof filter === "function") filters[name] = charged(filter as never) as never;
    }
    this.#limits = limits;
    this.parsed = this.#engine.parse(file, cleanText(text, file, limits), limits);
  }

  render(item: unknown, width: number | undefined): Text {
    const limits = this.#limits;
    const data = normalize(item, limits);
    const deadline = performance.now() + limits.templateTime;
    let spent = 0;
    const spend = (count: number) => {
      if (count > 0 && (spent += count) > limits.templateMemory) {
        throw limitError("templateMemory", limits, "The template needs too much memory");
      }
      if (performance.now() > deadline) {
        throw limitError("templateTime", limits, "The template takes too long");
      }
    };
    return this.#engine.run(this.parsed, data, {
      limits,
      width,
      depth: 0,
      context: {},
      partial: () => [],
      spend,
      spendOn: (value) => spend(sizeOf(value)),
    });
  }
}

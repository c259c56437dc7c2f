import { type AllLimits, limitError } from "../../base/limits.ts";
import { normalize } from "../../data/normalize.ts";
import { cleanText } from "../../host/text_file.ts";
import { depthOf, Styled } from "../../text/styled.ts";
import { Engine, takesExpression } from "./engine.ts";
import type { LiquidFilter } from "./filter.ts";
import { filterNames, removeTag } from "./internals.ts";
import { toValueSync } from "./liquidjs.ts";
import { styleUses } from "./references.ts";
import { fromLiquid, type Job, StyledDrop } from "./scope.ts";
import { TABLE_FILTERS } from "./table_filters.ts";
import { dateAsJson } from "./time_filters.ts";
import type { UntrustedTemplate } from "./types.ts";

// Partials would read the app's files. The rest can make far more than they are charged for.
const BARRED_TAGS = ["render", "include", "layout", "block", "table", "panel"];
const BARRED_FILTERS = [...Object.keys(TABLE_FILTERS), "push", "unshift", "group_by"];

/** What a value would take to print. A list that holds one long string many times is large. */
function sizeOf(value: unknown): number {
  if (typeof value === "string") return value.length + 1;
  if (typeof value !== "object" || value === null) return 1;
  const own = fromLiquid(value);
  let parts: readonly unknown[];
  if (own instanceof Styled) parts = own.pieces;
  else parts = Array.isArray(own) ? own : Object.values(own ?? {});
  return parts.reduce((total: number, part) => total + sizeOf(part), 1);
}

/** Wraps a filter so that the budget pays for its result, and for the work on styled input. */
function charged(filter: LiquidFilter): LiquidFilter {
  return function (value, ...args) {
    const { job } = this.context;
    if (value instanceof StyledDrop) job.spend(value.size * depthOf(value.text));
    const result = toValueSync(filter.call(this, value, ...args));
    job.spendOn(result);
    return result;
  };
}

function restrictedEngine(): Engine {
  const engine = new Engine();
  const { liquid } = engine;
  for (const name of BARRED_TAGS) removeTag(liquid, name);
  for (const name of filterNames(liquid)) {
    if (BARRED_FILTERS.includes(name) || takesExpression(name)) liquid.unregisterFilter(name);
    else engine.wrapFilter(name, charged);
  }
  return engine;
}

/** A rendering with a fresh budget of time and memory. */
function budgetedJob(limits: AllLimits, width: number | undefined): Job {
  const deadline = performance.now() + limits.templateTime;
  let spent = 0;
  const spend = (count: number) => {
    // liquidjs may pass NaN or a negative count, as for the range `(5..1)`.
    if (count > 0) spent += count;
    if (spent > limits.templateMemory) {
      throw limitError("templateMemory", limits, "The template needs too much memory");
    }
    if (performance.now() > deadline) {
      throw limitError("templateTime", limits, "The template takes too long");
    }
  };
  const spendOn = (value: unknown) => spend(sizeOf(value));
  return { limits, width, depth: 0, context: {}, partial: () => [], spend, spendOn };
}

/** Parses a template that an end user typed. `file` is what errors call it. */
export function parseUntrusted(file: string, text: string, limits: AllLimits): UntrustedTemplate {
  const engine = restrictedEngine();
  const parsed = engine.parse(file, cleanText(text, file, limits), limits);
  return {
    source: parsed.source,
    styleUses: () => styleUses(parsed),
    render: (item, width) =>
      engine.render(parsed, normalize(item, limits, dateAsJson), budgetedJob(limits, width)),
  };
}

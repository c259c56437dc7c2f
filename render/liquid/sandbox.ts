import { normalize } from "../../internal/data/normalize.ts";
import { StandoutError } from "../../internal/error.ts";
import { cleanText } from "../../internal/files/text_file.ts";
import type { AllLimits } from "../../internal/limits.ts";
import { depthOf } from "../../internal/text/styled.ts";
import { paintingCost, sizeOf, startBudget } from "./budget.ts";
import { Engine, takesExpression } from "./engine.ts";
import { customFilter, type LiquidFilter } from "./filter.ts";
import { TABLE_FILTERS } from "./filters/table.ts";
import { dateAsJson } from "./filters/time.ts";
import { filterNames, removeTag } from "./internals.ts";
import { toValueSync } from "./liquidjs.ts";
import { styleUses } from "./references.ts";
import { StyledDrop } from "./scope.ts";
import type { EngineOptions, Sandbox, UntrustedTemplate } from "./types.ts";

// Partials would read the app's files. The rest can make far more than they are charged for.
const BARRED_TAGS = ["render", "include", "layout", "block", "table", "panel"];
const BARRED_FILTERS = [...Object.keys(TABLE_FILTERS), "push", "unshift", "group_by"];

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

/** Wraps an app's filter so that the template sees its result as JSON would, like the data. */
function givingPlainData(filter: LiquidFilter): LiquidFilter {
  return function (value, ...args) {
    const result = filter.call(this, value, ...args);
    return result instanceof StyledDrop
      ? result
      : normalize(result, this.context.job.limits, dateAsJson);
  };
}

function restrictedEngine({ filters, allowUnknownFilters }: EngineOptions): Engine {
  const engine = new Engine({ strictFilters: !allowUnknownFilters });
  const { liquid } = engine;
  for (const name of BARRED_TAGS) removeTag(liquid, name);
  for (const name of filterNames(liquid)) {
    if (BARRED_FILTERS.includes(name) || takesExpression(name)) liquid.unregisterFilter(name);
    else engine.wrapFilter(name, charged);
  }
  for (const [name, filter] of filters ?? []) {
    engine.setFilter(name, charged(givingPlainData(customFilter(filter))));
  }
  return engine;
}

/** The usual hint for a limit names an option of the program, which an end user cannot set. */
function withEndUserHint<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof StandoutError) || error.kind !== "limit") throw error;
    const hint = "Make the template simpler, or have it show less.";
    throw new StandoutError("limit", error.summary, { hint, location: error.location });
  }
}

function parse(engine: Engine, file: string, text: string, limits: AllLimits): UntrustedTemplate {
  const parsed = engine.parse(file, cleanText(text, file, limits), limits);
  const [slip] = parsed.notes.slips(1);
  if (slip) throw slip;
  return {
    source: parsed.source,
    styleUses: () => styleUses(parsed),
    render: (item, width, missingStyle) =>
      withEndUserHint(() => {
        const data = normalize(item, limits, dateAsJson);
        const spend = startBudget(limits);
        const result = engine.render(parsed, data, {
          limits,
          width,
          missingStyle,
          depth: 0,
          context: {},
          partial: () => [],
          spend,
          spendOn: (value) => spend(sizeOf(value)),
        });
        spend(paintingCost(result));
        return result;
      }),
  };
}

/** An engine for templates that an end user wrote. `options.filters` are admitted to it. */
export function createSandbox(options: EngineOptions): Sandbox {
  const engine = restrictedEngine(options);
  return {
    parse: (file, text, limits) => withEndUserHint(() => parse(engine, file, text, limits)),
    inspect: (file, text, limits) => withEndUserHint(() => engine.inspect(file, text, limits)),
  };
}

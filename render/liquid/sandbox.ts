// The engine for templates that an end user wrote. They see plain data only, lack some tags and
// filters, and render within a budget of time and memory.
import { normalize } from "../../internal/data/normalize.ts";
import { StandoutError } from "../../internal/error.ts";
import { cleanText } from "../../internal/files/text_file.ts";
import type { AllLimits } from "../../internal/limits.ts";
import { depthOf, Styled, type Text } from "../../internal/text/styled.ts";
import { Engine, takesExpression } from "./engine.ts";
import { customFilter, type LiquidFilter } from "./filter.ts";
import { TABLE_FILTERS } from "./filters/table.ts";
import { dateAsJson } from "./filters/time.ts";
import { filterNames, removeTag } from "./internals.ts";
import { toValueSync } from "./liquidjs.ts";
import { styleUses } from "./references.ts";
import { fromLiquid, StyledDrop } from "./scope.ts";
import type { EngineOptions, Sandbox, UntrustedTemplate } from "./types.ts";

// The tags for partials would read the app's files. The other tags and these filters can produce
// far more text than the budget is charged for.
const FORBIDDEN_TAGS = ["render", "include", "layout", "block", "table", "panel"];
const FORBIDDEN_FILTERS = [...Object.keys(TABLE_FILTERS), "push", "unshift", "group_by"];

/**
 * Starts a budget of time and memory. The returned function charges it, and throws once it is
 * spent.
 */
function startBudget({ templateMemory, templateTime }: AllLimits): (count: number) => void {
  const deadline = performance.now() + templateTime;
  let spent = 0;
  return (count) => {
    // liquidjs may pass NaN or a negative count, as for the range `(5..1)`.
    if (count > 0) spent += count;
    if (spent > templateMemory) {
      const limit = `the limit is ${templateMemory} characters and items`;
      throw new StandoutError("limit", `The template makes too much text (${limit})`);
    }
    if (performance.now() > deadline) {
      const limit = `the limit is ${templateTime} ms`;
      throw new StandoutError("limit", `The template takes too long (${limit})`);
    }
  };
}

/** Roughly the most characters that the escape codes take to turn a style on and off again. */
const STYLE_CODES_LENGTH = 64;

/** Estimates a value's printed size. A string that a list holds many times counts each time. */
function sizeOf(value: unknown): number {
  if (typeof value === "string") return value.length + 1;
  if (typeof value === "bigint") return String(value).length;
  if (typeof value !== "object" || value === null) return 1;
  const own = fromLiquid(value);
  if (typeof own !== "object" || own === null) return sizeOf(own);
  let parts: readonly unknown[];
  if (own instanceof Styled) parts = own.pieces;
  else parts = Array.isArray(own) ? own : Object.entries(own).flat();
  return parts.reduce((total: number, part) => total + sizeOf(part), 1);
}

/**
 * Estimates the characters that escape codes add to a text. A style's codes and a link's whole URL
 * are repeated on every line, and the URL also after each link that is nested in it.
 */
function paintingCost(text: Text): number {
  if (typeof text === "string") return 0;
  // The address in force inside each open span, or "".
  const addresses: string[] = [];
  let written = "";
  let cost = 0;
  for (const piece of text.pieces) {
    const address = addresses.at(-1) ?? "";
    if (piece === null) addresses.pop();
    else if (typeof piece !== "string") {
      addresses.push(piece.kind === "link" ? piece.value : address);
      cost += STYLE_CODES_LENGTH;
    } else if (piece !== "") {
      if (address !== written) cost += address.length;
      written = address;
      if (addresses.length > 0) {
        cost += (piece.split("\n").length - 1) * (STYLE_CODES_LENGTH + address.length);
      }
    }
  }
  return cost;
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

/**
 * Wraps an app's filter so that its result is reduced to JSON-like data, as the template's data is.
 */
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
  for (const name of FORBIDDEN_TAGS) removeTag(liquid, name);
  for (const name of filterNames(liquid)) {
    if (FORBIDDEN_FILTERS.includes(name) || takesExpression(name)) liquid.unregisterFilter(name);
    else engine.wrapFilter(name, charged);
  }
  for (const [name, filter] of filters ?? []) {
    engine.setFilter(name, customFilter(filter));
    engine.wrapFilter(name, (custom) => charged(givingPlainData(custom)));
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
  const [mistake] = parsed.notes.mistakes(1);
  if (mistake) throw mistake;
  return {
    source: parsed.source,
    styleUses: () => styleUses(parsed),
    render: (item, width, { isStyled = false, missingStyle } = {}) =>
      withEndUserHint(() => {
        const data = normalize(item, limits, dateAsJson);
        const spend = startBudget(limits);
        const result = engine.render(parsed, data, {
          limits,
          width,
          isStyled,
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

/** Creates the sandbox. Its templates may use the custom filters in `options.filters`. */
export function createSandbox(options: EngineOptions): Sandbox {
  const engine = restrictedEngine(options);
  return {
    parse: (file, text, limits) => withEndUserHint(() => parse(engine, file, text, limits)),
    inspect: (file, text, limits) => withEndUserHint(() => engine.inspect(file, text, limits)),
  };
}

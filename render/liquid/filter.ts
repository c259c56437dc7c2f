import { toText } from "../../internal/data/to_text.ts";
import { StandoutError } from "../../internal/error.ts";
import { quote } from "../../internal/inert.ts";
import { checkWidth } from "../../internal/limits.ts";
import { chooseFrom } from "../../internal/suggest.ts";
import { plain, Styled, type Text } from "../../internal/text/styled.ts";
import { calledName, DeferredArgument, type FilterHandler, isNamedArgument } from "./internals.ts";
import { layoutOf } from "./layout_filter.ts";
import { fromLiquid, itemsFromLiquid, type Job, type Scope, toLiquid } from "./scope.ts";
import type { Filter, FilterLayout } from "./types.ts";

/**
 * What a layout filter costs per character. It cannot be interrupted, so it is charged in advance.
 */
const LAYOUT_COST = 16;

/** The `this` of a filter. */
export interface FilterCall extends ThisParameterType<FilterHandler> {
  readonly context: Scope;
}

/** A filter as Liquid calls it. */
export type LiquidFilter = (this: FilterCall, value: unknown, ...args: unknown[]) => unknown;
export type Filters = Readonly<Record<string, LiquidFilter>>;

/** `"any"` is for an app's own filter, which gets whatever is given. */
export type ArgumentNames = readonly string[] | "any";

const argumentNames = new WeakMap<LiquidFilter, ArgumentNames>();

/** Records which arguments a filter takes as `name: value`, so that a check can find others. */
export function takingNamed(names: ArgumentNames, filter: LiquidFilter): LiquidFilter {
  argumentNames.set(filter, names);
  return filter;
}

export function argumentNamesOf(filter: LiquidFilter): ArgumentNames {
  return argumentNames.get(filter) ?? [];
}

/** An option's name as it is in TypeScript: `row_separators` gives `rowSeparators`. */
export function optionName(written: string): string {
  return written.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
}

/** Unwraps a Liquid value and drops its styles, for use as a name or an option. */
export function unstyled(value: unknown): unknown {
  const own = fromLiquid(value);
  return own instanceof Styled ? plain(own) : own;
}

/** An argument's value. The argument of `default` is deferred, and is evaluated here. */
export function evaluated(call: FilterCall, arg: unknown): unknown {
  return arg instanceof DeferredArgument ? arg.evaluate(call.context) : arg;
}

/** Sorts a filter's arguments into those written as `value` and as `name: value`. */
export function splitArguments(
  call: FilterCall,
  args: readonly unknown[],
): { positional: unknown[]; named: [string, unknown][] } {
  const positional: unknown[] = [];
  const named: [string, unknown][] = [];
  args.forEach((arg, i) => {
    if (isNamedArgument(call, i)) {
      const [name, value] = arg as [string, unknown];
      named.push([name, unstyled(value)]);
    } else positional.push(unstyled(evaluated(call, arg)));
  });
  return { positional, named };
}

/** Checks named options, which may be written `row_separators` or `rowSeparators`. Nil is left out. */
export function namedOptions(
  named: Iterable<readonly [string, unknown]>,
  valid: readonly string[],
): Record<string, unknown> {
  const options: Record<string, unknown> = {};
  for (const [written, value] of named) {
    const name = optionName(written);
    if (!valid.includes(name)) {
      const hint = chooseFrom(name, valid, "options");
      throw new StandoutError("template", `Unknown option ${quote(written)}`, { hint });
    }
    if (value != null) options[name] = value;
  }
  return options;
}

/**
 * Maps a filter's arguments to `parameters`, by position or by name. With `["width", "align"]`,
 * `col: 8, align: "right"` gives `{ width: 8, align: "right" }`.
 */
export function filterArguments(
  call: FilterCall,
  parameters: readonly string[],
  given: readonly unknown[],
): Record<string, unknown> {
  const { positional, named } = splitArguments(call, given);
  if (positional.length > parameters.length) {
    throw new StandoutError("template", `Too many arguments for ${quote(calledName(call))}`, {
      hint: `It takes ${parameters.join(", ") || "none"}.`,
    });
  }
  const pairs = positional.map((arg, i) => [parameters[i], arg] as const);
  return namedOptions([...pairs, ...named], parameters);
}

/** A filter whose arguments may come in the order of `parameters`, or by name. */
export function valueFilter(
  parameters: readonly string[],
  run: (value: unknown, args: Record<string, unknown>, job: Job) => unknown,
): LiquidFilter {
  return takingNamed(parameters, function (value, ...given) {
    const { job } = this.context;
    const args = filterArguments(this, parameters, given);
    // No parameter takes a list or record, so one that is given becomes the text it prints as.
    for (const [name, arg] of Object.entries(args)) {
      if (typeof arg === "object") args[name] = plain(toText(arg, job.limits));
    }
    return toLiquid(run(itemsFromLiquid(value), args, job));
  });
}

/** A `valueFilter` whose input first becomes the text that it prints as. */
export function textFilter(
  parameters: readonly string[],
  run: (text: Text, args: Record<string, unknown>, job: Job) => unknown,
): LiquidFilter {
  return valueFilter(parameters, (value, args, job) => run(toText(value, job.limits), args, job));
}

/** Adapts a layout filter. It gets its `width` argument, or else the available width. */
function fromLayout({ parameters, layOut }: FilterLayout): LiquidFilter {
  return textFilter(["width", ...parameters], (text, { width, ...args }, job) => {
    const source = plain(text);
    job.spend(source.length * LAYOUT_COST);
    const room = width === undefined ? job.width : checkWidth(width, "width", job.limits);
    return layOut(source, { width: room, isStyled: job.isStyled }, args);
  });
}

/** Adapts an app's own filter, which sees plain values only. */
export function customFilter(filter: Filter): LiquidFilter {
  const layout = layoutOf(filter);
  if (layout) return fromLayout(layout);
  // `Filter` has `never` for its parameters only so that a function of any types fits it.
  const run = filter as (...args: unknown[]) => unknown;
  return takingNamed("any", function (value, ...given) {
    const { positional, named } = splitArguments(this, given);
    const args = named.length > 0 ? [...positional, Object.fromEntries(named)] : positional;
    return toLiquid(run(unstyled(value), ...args));
  });
}

import { StandoutError } from "../../base/error.ts";
import { quote } from "../../base/inert.ts";
import { chooseFrom } from "../../base/suggest.ts";
import { toText } from "../../data/to_text.ts";
import { plain, Styled, type Text } from "../../text/styled.ts";
import { fromLiquid, type Job, type Scope, toLiquid } from "./scope.ts";

/** What Liquid calls a filter on. */
export interface FilterCall {
  readonly context: Scope;
  readonly token: { readonly name: string; readonly args: readonly unknown[] };
}

/** A filter as Liquid calls it. */
export type LiquidFilter = (this: FilterCall, value: unknown, ...args: unknown[]) => unknown;
export type Filters = Readonly<Record<string, LiquidFilter>>;

/** A custom filter. Named arguments come last, as one object. What it returns is data. */
export type Filter = (value: never, ...args: never[]) => unknown;

/** Styled text becomes a string where a name or an option is meant. */
export function unstyled(value: unknown): unknown {
  const own = fromLiquid(value);
  return own instanceof Styled ? plain(own) : own;
}

export function splitArguments(
  { token }: FilterCall,
  args: readonly unknown[],
): { positional: unknown[]; named: [string, unknown][] } {
  // Only the token tells `name: value` from a list of two items.
  const isNamed = (_: unknown, i: number) => Array.isArray(token.args[i]);
  return {
    positional: args.filter((arg, i) => !isNamed(arg, i)).map(unstyled),
    named: (args.filter(isNamed) as [string, unknown][]).map(([k, v]) => [k, unstyled(v)]),
  };
}

/** Checks named options, which may be written `row_separators` or `rowSeparators`. Nil is left out. */
export function namedOptions(
  named: Iterable<readonly [string, unknown]>,
  valid: readonly string[],
): Record<string, unknown> {
  const options: Record<string, unknown> = {};
  for (const [written, value] of named) {
    const name = written.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
    if (!valid.includes(name)) {
      const hint = chooseFrom(name, valid, "options");
      throw new StandoutError("template", `Unknown option ${quote(written)}`, { hint });
    }
    if (value != null) options[name] = value;
  }
  return options;
}

/** A filter whose arguments may come in the order of `parameters`, or by name. */
export function valueFilter(
  parameters: readonly string[],
  run: (value: unknown, args: Record<string, unknown>, job: Job) => unknown,
): LiquidFilter {
  return function (value, ...given) {
    const { positional, named } = splitArguments(this, given);
    if (positional.length > parameters.length) {
      throw new StandoutError("template", `Too many arguments for ${quote(this.token.name)}`, {
        hint: `It takes ${parameters.join(", ") || "none"}.`,
      });
    }
    const pairs = positional.map((arg, i) => [parameters[i], arg] as const);
    const { job } = this.context;
    const args = namedOptions([...pairs, ...named], parameters);
    // No parameter takes a structure, so one is taken as it would print.
    for (const [name, arg] of Object.entries(args)) {
      if (typeof arg === "object") args[name] = plain(toText(arg, job.limits));
    }
    return toLiquid(run(fromLiquid(value), args, job));
  };
}

/** The same for a filter of text: any value is first taken as it would print. */
export function textFilter(
  parameters: readonly string[],
  run: (text: Text, args: Record<string, unknown>, job: Job) => unknown,
): LiquidFilter {
  return valueFilter(parameters, (value, args, job) => run(toText(value, job.limits), args, job));
}

export function customFilter(filter: Filter): LiquidFilter {
  return function (value, ...given) {
    const { positional, named } = splitArguments(this, given);
    const args = named.length > 0 ? [...positional, Object.fromEntries(named)] : positional;
    return toLiquid(filter(unstyled(value) as never, ...args as never[]));
  };
}

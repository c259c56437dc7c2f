import { StandoutError } from "./error.ts";
import { quote } from "./inert.ts";
import { chooseFrom } from "./suggest.ts";

/** Returns `value` if it is one of `choices`; otherwise throws an error that lists them. */
export function oneOf<T extends string>(value: unknown, choices: readonly T[], what: string): T {
  if (choices.includes(value as T)) return value as T;
  throw new StandoutError("option", `Unknown ${what} ${quote(value)}`, {
    hint: chooseFrom(typeof value === "string" ? value : "", choices, "values"),
  });
}

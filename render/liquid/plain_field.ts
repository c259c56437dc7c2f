// In a loop, most outputs are no more than `{{ row.title }}`. Reading those here, rather than through
// liquidjs's general evaluation, takes a quarter off the time of a long list.
import { ABSENT, readField } from "../../internal/data/fields.ts";
import { located } from "./errors.ts";
import type { OutputLexeme } from "./internals.ts";
import { textOf } from "./lex.ts";
import { type Scope, toLiquid } from "./scope.ts";

const VARIABLE_AND_FIELD = /^\s*([A-Za-z_]\w*)\.([A-Za-z_]\w*)\s*$/;
const LITERALS = ["true", "false", "nil", "null", "empty", "blank"];

/**
 * A function that reads the output, if that is one field of a plain object in a local variable. For
 * anything else the function gives `ABSENT`, and the output has to be evaluated as usual.
 */
export function plainFieldReader({ source, content }: OutputLexeme): (scope: Scope) => unknown {
  const place = { source, ...content };
  const [, variable, field] = VARIABLE_AND_FIELD.exec(textOf(place)) ?? [];
  if (variable === undefined || LITERALS.includes(variable)) return () => ABSENT;
  return (scope) => {
    const owner = scope.local(variable);
    const isPlain = owner != null && Object.getPrototypeOf(owner) === Object.prototype;
    try {
      return isPlain ? toLiquid(readField(owner, field)) : ABSENT;
    } catch (error) {
      throw located(error, place, scope.liquid);
    }
  };
}

// liquidjs leaves nil to JavaScript, where `null < 5` and `"null".includes(null)` are true.
import { defaultOperators } from "./liquidjs.ts";
import { StyledDrop } from "./scope.ts";

type Operators = typeof defaultOperators;
type Comparison = (left: unknown, right: unknown, scope: unknown) => unknown;

/** Operators see styled text as its characters, and `undefined` as nil. */
function operand(value: unknown): unknown {
  return value instanceof StyledDrop ? value.valueOf() : value ?? null;
}

function equality(name: string): Comparison {
  const compare = defaultOperators[name] as Comparison;
  return (left, right, scope) => compare(operand(left), operand(right), scope);
}

function falseForNil(name: string): Comparison {
  const compare = equality(name);
  return (left, right, scope) => left != null && right != null && compare(left, right, scope);
}

export const OPERATORS = {
  ...defaultOperators,
  ...Object.fromEntries(["==", "!="].map((name) => [name, equality(name)])),
  ...Object.fromEntries(
    ["<", "<=", ">", ">=", "contains"].map((name) => [name, falseForNil(name)]),
  ),
} as Operators;

// Comparison operators that handle nil, times and styled text. liquidjs's own pass nil on to
// JavaScript, where `null < 5` and `"null".includes(null)` are true.
import { isTimeObject, readTime } from "../../internal/data/time.ts";
import { withOwnEquality } from "./internals.ts";
import { defaultOperators, Drop } from "./liquidjs.ts";
import { StyledDrop } from "./scope.ts";

type Operators = typeof defaultOperators;
type Comparison = (left: unknown, right: unknown, scope: unknown) => unknown;

/** Operators see styled text as its characters, and `undefined` as nil. */
function operand(value: unknown, other: unknown): unknown {
  if (!(value instanceof StyledDrop)) return value ?? null;
  // Compared with `blank`, `empty` or `nil`, any text that is not blank gives the same result as
  // "x". Scanning the real text would be quadratic in a loop that tests a text while appending to
  // it.
  const isAgainstKeyword = other instanceof Drop && !(other instanceof StyledDrop) &&
    !other.valueOf();
  return isAgainstKeyword && !value.text.isBlank ? "x" : value.valueOf();
}

/**
 * Two times are compared in milliseconds. JavaScript refuses to order `Temporal` values, and finds a
 * `Date` neither before nor after a string, nor equal to another `Date`.
 */
function operands(left: unknown, right: unknown): [unknown, unknown] {
  if (isTimeObject(left) || isTimeObject(right)) {
    const [first, second] = [readTime(left), readTime(right)];
    if (first && second) return [first.millis, second.millis];
  }
  return [operand(left, right), operand(right, left)];
}

function equality(name: string): Comparison {
  const compare = defaultOperators[name] as Comparison;
  return (left, right, scope) => compare(...operands(left, right), scope);
}

function falseForNil(name: string): Comparison {
  const compare = equality(name);
  return (left, right, scope) => left != null && right != null && compare(left, right, scope);
}

const isEqual = equality("==");

/** For `case` and `where`: wraps a value that reads as a time, so that it compares as with `==`. */
export function comparedAsTime(value: unknown, scope: unknown): unknown {
  return readTime(value) ? withOwnEquality((other) => isEqual(value, other, scope)) : value;
}

export const OPERATORS = {
  ...defaultOperators,
  ...Object.fromEntries(["==", "!="].map((name) => [name, equality(name)])),
  ...Object.fromEntries(
    ["<", "<=", ">", ">=", "contains"].map((name) => [name, falseForNil(name)]),
  ),
} as Operators;

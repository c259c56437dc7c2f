// Checks the operators in an expression, and works out what a condition shows about its variables.
import {
  checkCanBeFalse,
  checkCanEqual,
  equalityTest,
  isFalsy,
  isNotNil,
  isTruthy,
} from "./compare.ts";
import type { Formula, Operation, Term } from "./expression.ts";
import { filterItems } from "./fields.ts";
import { fixedKeyOf, readTerm } from "./read.ts";
import { BOOLEAN, membersOf, type Shape } from "./shape.ts";
import { type Situation, textAt } from "./situation.ts";
import {
  type KnownVariables,
  mergeVariables,
  narrowVariables,
  type VariantTest,
} from "./variables.ts";

export function isTerm(formula: Formula): formula is Term {
  return formula.kind !== "operation" && formula.kind !== "not";
}

/** The variables, given that the value of `formula` passes the test. */
export function narrowBy(
  variables: KnownVariables,
  formula: Formula,
  test: VariantTest | undefined,
): KnownVariables {
  if (!test || formula.kind !== "path" || formula.base) return variables;
  const keys = formula.steps.map(fixedKeyOf);
  return keys.every((key) => key !== undefined)
    ? narrowVariables(variables, keys, test)
    : variables;
}

function assumeOperation(
  variables: KnownVariables,
  { operator, left, right }: Operation,
  isTrue: boolean,
): KnownVariables {
  if (operator === "and" || operator === "or") {
    const afterLeft = assume(variables, left, isTrue);
    const holdsForBoth = isTrue === (operator === "and");
    if (holdsForBoth) return assume(afterLeft, right, isTrue);
    return mergeVariables([afterLeft, assume(assume(variables, left, !isTrue), right, isTrue)]);
  }
  if (operator === "==" || operator === "!=") {
    const isEqual = isTrue === (operator === "==");
    const testFor = (other: Formula) => isTerm(other) ? equalityTest(other, isEqual) : undefined;
    return narrowBy(narrowBy(variables, left, testFor(right)), right, testFor(left));
  }
  // `<`, `contains` and the like are false if either side is nil.
  return isTrue ? narrowBy(narrowBy(variables, left, isNotNil), right, isNotNil) : variables;
}

/** The variables in the branch where a condition is true, or where it is false. */
export function assume(
  variables: KnownVariables,
  condition: Formula,
  isTrue: boolean,
): KnownVariables {
  if (condition.kind === "not") return assume(variables, condition.operand, !isTrue);
  if (condition.kind === "operation") return assumeOperation(variables, condition, isTrue);
  return narrowBy(variables, condition, isTrue ? isTruthy : isFalsy);
}

function checkComparison(at: Situation, { operator, left, right }: Operation): void {
  const [leftShape, rightShape] = [readFormula(at, left), readFormula(at, right)];
  if (!isTerm(left) || !isTerm(right)) return;
  if (operator === "==" || operator === "!=") {
    checkCanEqual(at, leftShape, right, `the value of ${textAt(at, left)}`);
    checkCanEqual(at, rightShape, left, `the value of ${textAt(at, right)}`);
  } else if (operator === "contains" && membersOf(leftShape).every(({ kind }) => kind === "list")) {
    checkCanEqual(at, filterItems(leftShape), right, `an item of ${textAt(at, left)}`);
  }
}

/** Reads a formula whose value is only tested for being true. */
export function readCondition(at: Situation, condition: Formula): void {
  const shape = readFormula(at, condition);
  if (condition.kind !== "path") return;
  checkCanBeFalse(at, shape, { text: textAt(at, condition), start: condition.start });
}

export function readFormula(at: Situation, formula: Formula): Shape {
  if (isTerm(formula)) return readTerm(at, formula);
  if (formula.kind === "not") readCondition(at, formula.operand);
  else if (formula.operator === "and" || formula.operator === "or") {
    readCondition(at, formula.left);
    readCondition(at, formula.right);
  } else checkComparison(at, formula);
  return BOOLEAN;
}

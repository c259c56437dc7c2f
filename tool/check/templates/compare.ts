// What comparisons show about a value, and the reports of those that always give one result.
import { quote } from "../../../internal/inert.ts";
import type { Term } from "./expression.ts";
import { isScalar, isUnknown, membersOf, type Shape, type Variant } from "./shape.ts";
import { judgeTogether, placeAt, type Situation } from "./situation.ts";
import type { VariantTest } from "./variables.ts";

type LiteralValue = string | number | boolean;

export const isNil: VariantTest = ({ kind }) => kind === "nil";
export const isNotNil: VariantTest = ({ kind }) => kind !== "nil";

/** In Liquid, only nil and `false` are false. */
export const isFalsy: VariantTest = (variant) =>
  variant.kind === "nil" || (variant.kind === "boolean" && variant.value === false);
export const isTruthy: VariantTest = (variant) => !isFalsy(variant);

function canEqual(variant: Variant, value: LiteralValue): boolean {
  // A time equals a string or a number that stands for the same moment.
  if (variant.kind === "time") return typeof value !== "boolean";
  if (!isScalar(variant) || variant.kind !== typeof value) return false;
  return variant.value === undefined || variant.value === value;
}

/** Which variants can make `value == other` true, or else false. `undefined` if any can. */
export function equalityTest(other: Term, isEqual: boolean): VariantTest | undefined {
  if (other.kind === "keyword") {
    // Nil is `blank`, but it is not `empty`.
    return isEqual === (other.word === "empty") ? isNotNil : undefined;
  }
  if (other.kind !== "literal") return undefined;
  const { value } = other;
  if (value === null) return isEqual ? isNil : isNotNil;
  if (isEqual) return (variant) => canEqual(variant, value);
  return (variant) => !isScalar(variant) || variant.value !== value;
}

const MAX_LISTED = 12;

/** Such as `"open" or "closed"`, or `a number`. */
function describeValues(members: readonly Variant[]): string {
  const all = [
    ...new Set(
      members.map((one) =>
        isScalar(one) && one.value !== undefined ? quote(one.value) : `a ${one.kind}`
      ),
    ),
  ];
  if (all.length > MAX_LISTED) {
    return `${all.slice(0, MAX_LISTED).join(", ")} or one of ${all.length - MAX_LISTED} more`;
  }
  return all.length === 1 ? all[0] : `${all.slice(0, -1).join(", ")} or ${all.at(-1)}`;
}

/**
 * Reports `other` if it is a literal that `shape` can never equal. `role` completes the message, as
 * in "the value of task.state".
 */
export function checkCanEqual(at: Situation, shape: Shape, other: Term, role: string): void {
  const members = membersOf(shape);
  if (other.kind !== "literal" || other.value === null || members.length === 0) return;
  const { value } = other;
  // A value that the template assigns may be one of several that its author has in mind.
  const isPossible = isUnknown(shape) ||
    members.some((one) => canEqual(one, value) || (isScalar(one) && one.writtenAt));
  const complaint = isPossible
    ? undefined
    : { message: `${quote(value)} is never ${role}. It is ${describeValues(members)}` };
  judgeTogether(at, { test: "equals", place: placeAt(at, other.start), complaint });
}

/** For each kind whose empty value is true in Liquid: that value, and the test that was meant. */
const EMPTY_VALUES = [
  { kind: "list", empty: "[]", test: ".size > 0" },
  { kind: "string", empty: '""', test: ' != ""' },
  { kind: "number", empty: "0", test: " != 0" },
];

/** Warns of a condition that is always true, where it would sometimes be false in JavaScript. */
export function checkCanBeFalse(
  at: Situation,
  shape: Shape,
  { text, start }: { text: string; start: number },
): void {
  const all = [...shape.variants, ...shape.ruledOut];
  if (all.length === 0) return;
  const meant = EMPTY_VALUES.find(({ kind }) =>
    all.some((one) => one.kind === kind && !(isScalar(one) && one.value))
  );
  const complaint = meant && !isUnknown(shape) && !all.some(isFalsy)
    ? {
      message: `${text} is always true, since ${meant.empty} is true in Liquid`,
      hint: `Write ${text}${text.endsWith(".size") ? " > 0" : meant.test}.`,
    }
    : undefined;
  judgeTogether(at, { test: "true", place: placeAt(at, start), complaint }, "warning");
}

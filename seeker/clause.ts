import { parseNumber } from "../internal/data/scalar.ts";
import { DATE_FORMS, MILLIS_PER_DAY, readTime } from "../internal/data/time.ts";
import { StandoutError } from "../internal/error.ts";
import { quote } from "../internal/inert.ts";
import { chooseFrom } from "../internal/suggest.ts";
import { compare, type Key, type QueryField, toKey } from "./field.ts";
import { linearRegex } from "./regex.ts";
import { type Operator, operatorsOf } from "./schema.ts";

/** Converts a clause's operand to a `Key`. Throws if the operand does not suit the field's type. */
function operandKey({ name, type }: QueryField, operand: unknown): Key {
  const key = toKey(type, operand);
  // A typed number is refused if reading it would change it, as with too many decimal places.
  const isRounded = type === "number" && typeof operand === "string" && typeof key === "number" &&
    parseNumber(operand) === undefined;
  if (key !== undefined && !isRounded) return key;
  const hints = {
    string: "Give text.",
    natural: "Give text.",
    number: "Give a number, such as 3 or -1.5.",
    boolean: "Give true or false.",
    timestamp: DATE_FORMS,
  };
  throw new StandoutError("query", `Invalid value ${quote(operand)} for the field ${quote(name)}`, {
    hint: typeof type === "string" ? hints[type] : chooseFrom(String(operand), type, "values"),
  });
}

/** Makes a function that gives -1 for a key below the operand, 0 for an equal one, or else 1. */
function comparerTo(field: QueryField, operand: unknown): (key: Key) => number {
  const other = operandKey(field, operand);
  if (field.type === "timestamp" && readTime(operand)?.kind === "day") {
    // Every time in the day equals the day.
    const nextDay = (other as number) + MILLIS_PER_DAY;
    return (key) => key < other ? -1 : (key as number) < nextDay ? 0 : 1;
  }
  if (typeof other === "bigint" && typeof operand === "string") {
    // The `number` 1e24 is not exactly 10n ** 24n, but a 1 with 24 zeros has to match both.
    const asNumber = parseNumber(operand) ?? other;
    return (key) => compare(key, typeof key === "number" ? asNumber : other);
  }
  return (key) => compare(key, other);
}

/** Makes the test for one value. */
function comparison(
  field: QueryField,
  operator: Exclude<Operator, "ne">,
  operand: unknown,
): (key: Key) => boolean {
  if (operator === "in") {
    const choices = Array.isArray(operand) ? operand : [operand];
    const comparers = choices.map((choice) => comparerTo(field, choice));
    return (key) => comparers.some((order) => order(key) === 0);
  }
  if (operator === "regex" && operand instanceof RegExp) {
    // Unlike `test`, `search` ignores the `lastIndex` that a global RegExp keeps between calls.
    return (key) => (key as string).search(operand) >= 0;
  }
  const order = comparerTo(field, operand);
  const regex = operator === "regex" ? linearRegex(operand as string) : undefined;
  const tests: Record<typeof operator, (key: Key) => boolean> = {
    eq: (key) => order(key) === 0,
    gt: (key) => order(key) > 0,
    after: (key) => order(key) > 0,
    gte: (key) => order(key) >= 0,
    lt: (key) => order(key) < 0,
    before: (key) => order(key) < 0,
    lte: (key) => order(key) <= 0,
    contains: (key) => (key as string).includes(operand as string),
    startswith: (key) => (key as string).startsWith(operand as string),
    endswith: (key) => (key as string).endsWith(operand as string),
    regex: (key) => regex!(key as string),
  };
  return tests[operator];
}

/**
 * Makes the test for one condition. A list passes if any of its values does, and passes `ne` if
 * none is equal. So an item with no value for the field passes only `ne`.
 */
export function clause(
  field: QueryField,
  operator: string,
  operand: unknown,
): (item: unknown) => boolean {
  const valid = operatorsOf(field.type);
  if (!valid.includes(operator as Operator)) {
    const summary = `The field ${quote(field.name)} has no operator ${quote(operator)}`;
    throw new StandoutError("query", summary, {
      hint: chooseFrom(String(operator), valid, "operators"),
    });
  }
  if (operator === "ne") {
    const isEqual = comparison(field, "eq", operand);
    return (item) => !field.keysOf(item).some(isEqual);
  }
  const test = comparison(field, operator as Exclude<Operator, "ne">, operand);
  return (item) => field.keysOf(item).some(test);
}

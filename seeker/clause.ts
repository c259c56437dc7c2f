import { ABSENT, pathReader } from "../internal/data/fields.ts";
import { unwrap } from "../internal/data/shape.ts";
import { DATE_FORMS, readTime } from "../internal/data/time.ts";
import { StandoutError } from "../internal/error.ts";
import { quote } from "../internal/inert.ts";
import { chooseFrom } from "../internal/suggest.ts";
import { linearRegex } from "./regex.ts";
import { type FieldType, type Operator, operatorsOf, type Schema } from "./schema.ts";

/** A value in a form that `<` and `==` can compare. Times, booleans and enums become numbers. */
export type Key = string | number | bigint;

export interface QueryField {
  readonly name: string;
  readonly type: FieldType;
  /** `undefined` where the item has no value of the field's type. */
  readonly keyOf: (item: unknown) => Key | undefined;
}

function toKey(type: FieldType, value: unknown): Key | undefined {
  if (type === "timestamp") return readTime(value)?.millis;
  if (type === "boolean") return typeof value === "boolean" ? Number(value) : undefined;
  if (type === "string" || type === "natural") return typeof value === "string" ? value : undefined;
  if (type === "number") {
    const isNumber = typeof value === "bigint" || typeof value === "number" && !Number.isNaN(value);
    return isNumber ? value : undefined;
  }
  const index = type.indexOf(value as string);
  return index < 0 ? undefined : index;
}

export function fieldOf(schema: Schema, name: string): QueryField {
  if (!Object.hasOwn(schema, name)) {
    throw new StandoutError("query", `Unknown field ${quote(name)}`, {
      hint: chooseFrom(String(name), Object.keys(schema), "fields"),
    });
  }
  const type = schema[name];
  const read = pathReader(name);
  const keyOf = (item: unknown) => {
    const value = read(item);
    // An object such as a URL is compared as what its `toJSON` gives.
    return value === ABSENT ? undefined : toKey(type, value) ?? toKey(type, unwrap(value));
  };
  return { name, type, keyOf };
}

/** Converts a clause's operand to a `Key`. Throws if the operand does not suit the field's type. */
function operandKey({ name, type }: QueryField, operand: unknown): Key {
  const key = toKey(type, operand);
  if (key !== undefined) return key;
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

function comparison(
  field: QueryField,
  operator: Operator,
  operand: unknown,
): (key: Key) => boolean {
  // Keys are compared with `==`, not `===`, so that 3n equals 3.
  if (operator === "in") {
    const keys = (Array.isArray(operand) ? operand : [operand]).map((v) => operandKey(field, v));
    return (key) => keys.some((other) => key == other);
  }
  if (operator === "regex" && operand instanceof RegExp) {
    // Unlike `test`, `search` ignores the `lastIndex` that a global RegExp keeps between calls.
    return (key) => (key as string).search(operand) >= 0;
  }
  const other = operandKey(field, operand);
  const regex = operator === "regex" ? linearRegex(other as string) : undefined;
  const tests: Record<typeof operator, (key: Key) => boolean> = {
    eq: (key) => key == other,
    ne: (key) => key != other,
    gt: (key) => key > other,
    after: (key) => key > other,
    gte: (key) => key >= other,
    lt: (key) => key < other,
    before: (key) => key < other,
    lte: (key) => key <= other,
    contains: (key) => (key as string).includes(other as string),
    startswith: (key) => (key as string).startsWith(other as string),
    endswith: (key) => (key as string).endsWith(other as string),
    regex: (key) => regex!(key as string),
  };
  return tests[operator];
}

/** Makes the test for one condition. An item with no value for the field passes only `ne`. */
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
  const test = comparison(field, operator as Operator, operand);
  return (item) => {
    const key = field.keyOf(item);
    return key === undefined ? operator === "ne" : test(key);
  };
}

import { parseBoolean, parseNumber } from "../internal/data/scalar.ts";
import { StandoutError } from "../internal/error.ts";
import { quote } from "../internal/inert.ts";
import { listNames } from "../internal/suggest.ts";
import { clause } from "./clause.ts";
import { fieldOf, type QueryField } from "./field.ts";
import { ordering } from "./order.ts";
import {
  checkCount,
  checkSchema,
  emptyPlan,
  fromPlan,
  type Group,
  type Plan,
  type Query,
} from "./query.ts";
import type { Operator, Schema } from "./schema.ts";

const SYMBOLS: Record<string, Operator> = {
  "=": "eq",
  "==": "eq",
  "!=": "ne",
  ">": "gt",
  ">=": "gte",
  "<": "lt",
  "<=": "lte",
  "~": "contains",
  "^=": "startswith",
  "$=": "endswith",
  "=~": "regex",
};

/** Finds any of the `SYMBOLS`. Those of two characters are tried first. */
const SYMBOL = /[=!<>^$]=|=~|[=<>~]/;

/** A leading `and`, `or` or `not`. Before a symbol, as in `not = 1`, the word is a field's name. */
const GROUP_PREFIX = /^\s*(?:(and|or|not)\s+(?![\s=!<>~^$]))?/i;

/** The start of a condition such as `title contains milk`: a field and an operator's name. */
const FIELD_AND_OPERATOR = /^(\S+)\s+([a-z]+)\s+(?=\S)/;

/** A condition whose operator is not yet checked, and whose value is still text. */
interface Condition {
  readonly field: QueryField;
  readonly operator: string;
  readonly text: string;
}

/** Converts the text of a boolean. `clause` reads any other text, or reports it. */
function parseOperand({ type }: QueryField, text: string): unknown {
  return type === "boolean" ? parseBoolean(text) ?? text : text;
}

/**
 * Splits `priority-gte` into a field and an operator. The operator is `eq` if the key has no such
 * ending, or if the whole key is a field's name, such as `due-date`.
 */
function splitKey(schema: Schema, key: string): { field: QueryField; operator: string } {
  const match = Object.hasOwn(schema, key) ? null : /^(.+)-([a-z]+)$/.exec(key);
  if (!match) return { field: fieldOf(schema, key), operator: "eq" };
  return { field: fieldOf(schema, match[1]), operator: match[2] };
}

/** Reads `title contains milk`, `priority>=3`, `priority-gte=3` or a boolean field's name alone. */
function readCondition(schema: Schema, text: string): Condition | undefined {
  const symbol = SYMBOL.exec(text);
  const words = FIELD_AND_OPERATOR.exec(text);
  // In `title contains a=b` the "=" follows a named operator, so it is part of the value.
  // In `due date = x` the words before the "=" are a field's name.
  const key = text.slice(0, symbol?.index).trim();
  if (words && (!symbol || symbol.index >= words[0].length) && !Object.hasOwn(schema, key)) {
    const [start, name, operator] = words;
    return { field: fieldOf(schema, name), operator, text: text.slice(start.length) };
  }
  if (!symbol) {
    const isBoolean = Object.hasOwn(schema, key) && schema[key] === "boolean";
    return isBoolean ? { field: fieldOf(schema, key), operator: "eq", text: "true" } : undefined;
  }
  const afterSymbol = text.slice(symbol.index + symbol[0].length);
  // `title = a` looks for "a", but `title= a`, with no space before the "=", looks for " a".
  const value = text[symbol.index - 1] === " " ? afterSymbol.trim() : afterSymbol;
  if (symbol[0] === "=") return { ...splitKey(schema, key), text: value };
  return { field: fieldOf(schema, key), operator: SYMBOLS[symbol[0]], text: value };
}

function addCondition(plan: Plan, group: Group, { field, operator, text }: Condition): void {
  const operand = operator === "in"
    ? text.split(",").map((part) => parseOperand(field, part.trim()))
    // A boolean field with no value, as in the query string `?starred`, means true.
    : parseOperand(field, field.type === "boolean" ? text || "true" : text);
  plan[group].push(clause(field, operator, operand));
}

/** Splits `-due`, `due:desc` or `due-desc`, unless the whole text is a field's name. */
function splitOrder(schema: Schema, text: string): { name: string; direction: string } {
  if (Object.hasOwn(schema, text)) return { name: text, direction: "asc" };
  if (text.startsWith("-")) return { name: text.slice(1), direction: "desc" };
  const match = /^(.*)[:-](asc|desc)$/s.exec(text);
  return match ? { name: match[1], direction: match[2] } : { name: text, direction: "asc" };
}

/** Adds the fields to sort by, from a list such as `-due,title`. */
export function addOrder(plan: Plan, schema: Schema, text: string): void {
  for (const part of text.split(",")) {
    const { name, direction } = splitOrder(schema, part.trim());
    plan.order.push(ordering(schema, name, direction));
  }
}

/** Adds one condition, which may start with `and`, `or` or `not`. Returns its field. */
export function addExpression(plan: Plan, schema: Schema, expression: string): QueryField {
  const prefix = GROUP_PREFIX.exec(expression)!;
  const word = prefix[1]?.toLowerCase();
  const group = word === "or" || word === "not" ? word : "where";
  const condition = readCondition(schema, expression.slice(prefix[0].length));
  if (!condition) {
    throw new StandoutError("query", `Cannot read the condition ${quote(expression)}`, {
      hint: `Write a field, one of ${Object.keys(SYMBOLS).join(" ")}, and a value. ` +
        `Valid fields: ${listNames(Object.keys(schema))}.`,
    });
  }
  addCondition(plan, group, condition);
  return condition.field;
}

/**
 * Reads conditions such as `priority>=3`, `title contains milk` or `or status=done`. Each value is
 * converted to its field's type. A wrong field, operator or value is an error that lists the valid
 * ones.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { parseExpressions } from "@standout/core/seeker";
 *
 * const urgent = parseExpressions({ priority: "number" }, ["priority>=3"]);
 * assert.deepEqual(urgent.run([{ priority: 1 }, { priority: 4 }]), [{ priority: 4 }]);
 * ```
 */
export function parseExpressions<const S extends Schema>(
  schema: S,
  expressions: Iterable<string>,
): Query<S> {
  checkSchema(schema);
  const plan = emptyPlan();
  for (const expression of typeof expressions === "string" ? [expressions] : expressions) {
    addExpression(plan, schema, expression);
  }
  return fromPlan(schema, plan);
}

/**
 * Reads pairs such as `["priority-gte", "3"]`, as `URLSearchParams` gives them. The keys `AND`, `OR`
 * and `NOT` set the group of the pairs that follow. The keys `sort`, `limit` and `offset` order
 * and page the result.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { parsePairs } from "@standout/core/seeker";
 *
 * const urgent = parsePairs({ priority: "number" }, new URLSearchParams("priority-gte=3"));
 * assert.deepEqual(urgent.run([{ priority: 1 }, { priority: 4 }]), [{ priority: 4 }]);
 * ```
 */
export function parsePairs<const S extends Schema>(
  schema: S,
  pairs: Iterable<readonly [key: string, value: string]>,
): Query<S> {
  checkSchema(schema);
  const plan = emptyPlan();
  let group: Group = "where";
  for (const [key, text] of pairs) {
    // A field called "limit" or "sort" is still a field.
    const keyword = Object.hasOwn(schema, key) ? undefined : key;
    if (keyword === "AND") group = "where";
    else if (keyword === "OR") group = "or";
    else if (keyword === "NOT") group = "not";
    else if (keyword === "sort") addOrder(plan, schema, text);
    else if (keyword === "limit" || keyword === "offset") {
      plan[keyword] = checkCount(parseNumber(text) ?? text, keyword);
    } else addCondition(plan, group, { ...splitKey(schema, key), text });
  }
  return fromPlan(schema, plan);
}

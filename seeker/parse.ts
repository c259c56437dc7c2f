import { StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import { listNames } from "../base/suggest.ts";
import { parseBoolean, parseNumber, WHOLE } from "../data/scalar.ts";
import { clause, type Field, fieldOf } from "./clause.ts";
import {
  checkCount,
  checkSchema,
  emptyPlan,
  fromPlan,
  type Group,
  ordering,
  type Plan,
  type Query,
} from "./query.ts";
import type { Operator, Schema } from "./schema.ts";

const SIGNS: Record<string, Operator> = {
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

/** Text that is not of the field's type stays text, and `clause` then says what is wrong. */
function typed({ type }: Field, text: string): unknown {
  if (type === "boolean") return parseBoolean(text || "true") ?? text;
  if (type !== "number") return text;
  return parseNumber(text) ?? (WHOLE.test(text) ? BigInt(text) : text);
}

/** Splits `priority-gte` into a field and an operator. A field whose name has a dash wins. */
function splitKey(schema: Schema, key: string): [Field, string | undefined] {
  const match = Object.hasOwn(schema, key) ? null : /^(.+)-([a-z]+)$/.exec(key);
  return match ? [fieldOf(schema, match[1]), match[2]] : [fieldOf(schema, key), undefined];
}

function add(plan: Plan, group: Group, [field, operator = "eq"]: [Field, string?], text: string) {
  const operand = operator === "in"
    ? text.split(",").map((part) => typed(field, part.trim()))
    : typed(field, text);
  plan[group].push(clause(field, operator, operand));
}

/** Adds `-due,title`, `due:desc` or `due-desc`. */
export function addOrder(plan: Plan, schema: Schema, text: string): void {
  for (const part of text.split(",").map((word) => word.trim())) {
    const match = Object.hasOwn(schema, part) ? null : /^-(.*)$|^(.*)[:-](asc|desc)$/s.exec(part);
    const name = match?.[1] ?? match?.[2] ?? part;
    plan.order.push(ordering(schema, name, match ? match[3] ?? "desc" : "asc"));
  }
}

export function addExpression(plan: Plan, schema: Schema, expression: string): void {
  const prefix = /^\s*(?:(and|or|not)\s+(?![\s=!<>~^$]))?/i.exec(expression)!;
  const word = prefix[1]?.toLowerCase();
  const group = word === "or" || word === "not" ? word : "where";
  const rest = expression.slice(prefix[0].length);
  const sign = /[=!<>^$]=|=~|[=<>~]/.exec(rest);
  const words = /^(\S+)\s+([a-z]+)\s+(?=\S)/.exec(rest);
  if (words && (!sign || sign.index >= words[0].length)) {
    return add(plan, group, [fieldOf(schema, words[1]), words[2]], rest.slice(words[0].length));
  }
  if (!sign) {
    if (Object.hasOwn(schema, rest.trim()) && schema[rest.trim()] === "boolean") {
      return add(plan, group, [fieldOf(schema, rest.trim())], "true");
    }
    throw new StandoutError("query", `Cannot read the condition ${quote(expression)}`, {
      hint: `Write a field, one of ${Object.keys(SIGNS).join(" ")}, and a value. ` +
        `Valid fields: ${listNames(Object.keys(schema))}.`,
    });
  }
  const key = rest.slice(0, sign.index).trim();
  const [field, named] = sign[0] === "=" ? splitKey(schema, key) : [fieldOf(schema, key)];
  const value = rest.slice(sign.index + sign[0].length);
  // Spaces around the sign are layout; spaces after it alone belong to the value.
  const isSpaced = rest[sign.index - 1] === " ";
  add(plan, group, [field, named ?? SIGNS[sign[0]]], isSpaced ? value.trim() : value);
}

/**
 * Reads conditions such as `priority>=3`, `title contains milk` or `or status=done`. Text is typed
 * by the schema, and a wrong field, operator or value is an error that lists the right ones.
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
 * and `NOT` set the group of the pairs that follow; `sort`, `limit` and `offset` do as they say.
 */
export function parsePairs<const S extends Schema>(
  schema: S,
  pairs: Iterable<readonly [key: string, value: string]>,
): Query<S> {
  checkSchema(schema);
  const plan = emptyPlan();
  let group: Group = "where";
  for (const [key, text] of pairs) {
    const word = Object.hasOwn(schema, key) ? "" : key;
    if (word === "AND") group = "where";
    else if (word === "OR" || word === "NOT") group = word === "OR" ? "or" : "not";
    else if (word === "sort") addOrder(plan, schema, text);
    else if (word === "limit" || word === "offset") {
      plan[word] = checkCount(parseNumber(text) ?? text, word);
    } else add(plan, group, splitKey(schema, key), text);
  }
  return fromPlan(schema, plan);
}

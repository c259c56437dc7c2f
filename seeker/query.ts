import { StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import { oneOf } from "../base/options.ts";
import { clause, type Field, fieldOf, type Key } from "./clause.ts";
import type { Operand, OperatorFor, Schema } from "./schema.ts";

/** The direction of an ordering. */
export type Direction = "asc" | "desc";

/** A query over arrays. Immutable: each method returns a new one. */
export interface Query<S extends Schema = Schema> {
  /** Adds a clause that must hold. */
  where<K extends keyof S & string, O extends OperatorFor<S[K]>>(
    field: K,
    operator: O,
    operand: Operand<S[K], O>,
  ): Query<S>;
  /** Adds a clause to those of which at least one must hold. */
  or<K extends keyof S & string, O extends OperatorFor<S[K]>>(
    field: K,
    operator: O,
    operand: Operand<S[K], O>,
  ): Query<S>;
  /** Adds a clause that must not hold. */
  not<K extends keyof S & string, O extends OperatorFor<S[K]>>(
    field: K,
    operator: O,
    operand: Operand<S[K], O>,
  ): Query<S>;
  /** Orders by a field, after those given before. Ties keep their order; missing values go last. */
  orderBy(field: keyof S & string, direction?: Direction): Query<S>;
  /** Keeps at most so many items. */
  limit(count: number): Query<S>;
  /** Skips so many items. */
  offset(count: number): Query<S>;
  /** Whether one item passes the clauses. */
  matches(item: unknown): boolean;
  /** The matching items, ordered, then offset and limited. */
  run<T>(items: Iterable<T>): T[];
  /** How many items match, whatever the limit and offset. */
  count(items: Iterable<unknown>): number;
}

type Test = (item: unknown) => boolean;
export type Group = "where" | "or" | "not";

/** What a query is made of. */
export interface Plan extends Record<Group, Test[]> {
  order: { field: Field; sign: number }[];
  limit: number;
  offset: number;
}

export function emptyPlan(): Plan {
  return { where: [], or: [], not: [], order: [], limit: Infinity, offset: 0 };
}

export function ordering(schema: Schema, name: string, direction: string): Plan["order"][number] {
  const sign = oneOf(direction, ["asc", "desc"], "direction") === "asc" ? 1 : -1;
  return { field: fieldOf(schema, name), sign };
}

export function checkCount(count: unknown, what: string): number {
  if (Number.isSafeInteger(count) && (count as number) >= 0) return count as number;
  const summary = `The ${what} must be a whole number of 0 or more, not ${quote(count)}`;
  throw new StandoutError("query", summary);
}

function sorted<T>(items: T[], order: Plan["order"]): T[] {
  if (order.length === 0) return items;
  const keys = order.map(({ field }) => items.map(field.keyOf));
  // Letter case decides only between strings that are otherwise the same.
  const folded = keys.map((all) => all.map((k) => typeof k === "string" ? k.toLowerCase() : k));
  const compare = (a: Key, b: Key) => a < b ? -1 : a > b ? 1 : 0;
  return items.map((_, i) => i).sort((a, b) => {
    for (let i = 0; i < order.length; i++) {
      const [x, y] = [folded[i][a], folded[i][b]];
      const difference = x === undefined || y === undefined
        ? Number(x === undefined) - Number(y === undefined)
        : (compare(x, y) || compare(keys[i][a]!, keys[i][b]!)) * order[i].sign;
      if (difference) return difference;
    }
    return 0;
  }).map((i) => items[i]);
}

export function fromPlan<S extends Schema>(schema: S, plan: Plan): Query<S> {
  const next = (change: Partial<Plan>) => fromPlan(schema, { ...plan, ...change });
  const add = (group: Group) => (name: string, operator: string, operand: unknown) =>
    next({ [group]: [...plan[group], clause(fieldOf(schema, name), operator, operand)] });
  const matches = (item: unknown) =>
    plan.where.every((test) => test(item)) && !plan.not.some((test) => test(item)) &&
    (plan.or.length === 0 || plan.or.some((test) => test(item)));
  return {
    where: add("where"),
    or: add("or"),
    not: add("not"),
    orderBy: (name, direction = "asc") =>
      next({ order: [...plan.order, ordering(schema, name, direction)] }),
    limit: (count) => next({ limit: checkCount(count, "limit") }),
    offset: (count) => next({ offset: checkCount(count, "offset") }),
    matches,
    run: (items) =>
      sorted([...items].filter(matches), plan.order).slice(plan.offset, plan.offset + plan.limit),
    count: (items) => [...items].filter(matches).length,
  };
}

export function checkSchema(schema: Schema): void {
  for (const type of Object.values(schema)) {
    if (Array.isArray(type)) continue;
    oneOf(type, ["string", "number", "timestamp", "boolean"], "field type");
  }
}

/**
 * A query that matches everything, to add clauses to.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { query } from "@standout/core/seeker";
 *
 * const urgent = query({ priority: "number" }).where("priority", "gte", 3);
 * assert.deepEqual(urgent.run([{ priority: 1 }, { priority: 4 }]), [{ priority: 4 }]);
 * ```
 */
export function query<const S extends Schema>(schema: S): Query<S> {
  checkSchema(schema);
  return fromPlan(schema, emptyPlan());
}

import { StandoutError } from "../internal/error.ts";
import { quote } from "../internal/inert.ts";
import { oneOf } from "../internal/suggest.ts";
import { clause } from "./clause.ts";
import { fieldOf } from "./field.ts";
import { type Ordering, ordering, sorted } from "./order.ts";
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
  /** Adds an alternative: at least one of the `or` clauses must hold. */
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
  /** Orders by a field; a later call breaks ties. The sort is stable, and missing values go last. */
  orderBy(field: keyof S & string, direction?: Direction): Query<S>;
  /** Keeps at most `count` items. */
  limit(count: number): Query<S>;
  /** Skips the first `count` items. */
  offset(count: number): Query<S>;
  /** Whether one item passes the clauses. */
  matches(item: unknown): boolean;
  /** The matching items, ordered, then offset and limited. */
  run<T>(items: Iterable<T>): T[];
  /** How many items match, whatever the limit and offset. */
  count(items: Iterable<unknown>): number;
}

type Test = (item: unknown) => boolean;

/** All `where` clauses must hold, at least one `or` clause, and no `not` clause. */
export type Group = "where" | "or" | "not";

/** The parts of a query. The parsers fill one in, and `fromPlan` makes it a `Query`. */
export interface Plan extends Record<Group, Test[]> {
  order: Ordering[];
  limit: number;
  offset: number;
}

export function emptyPlan(): Plan {
  return { where: [], or: [], not: [], order: [], limit: Infinity, offset: 0 };
}

export function checkCount(count: unknown, what: string): number {
  if (Number.isSafeInteger(count) && (count as number) >= 0) return count as number;
  const summary = `The ${what} must be a whole number of 0 or more, not ${quote(count)}`;
  throw new StandoutError("query", summary);
}

export function fromPlan<S extends Schema>(schema: S, plan: Plan): Query<S> {
  const copyWith = (change: Partial<Plan>) => fromPlan(schema, { ...plan, ...change });
  const clauseAdder = (group: Group) => (name: string, operator: string, operand: unknown) =>
    copyWith({ [group]: [...plan[group], clause(fieldOf(schema, name), operator, operand)] });
  const matches = (item: unknown) =>
    plan.where.every((test) => test(item)) && !plan.not.some((test) => test(item)) &&
    (plan.or.length === 0 || plan.or.some((test) => test(item)));
  return {
    where: clauseAdder("where"),
    or: clauseAdder("or"),
    not: clauseAdder("not"),
    orderBy: (name, direction = "asc") =>
      copyWith({ order: [...plan.order, ordering(schema, name, direction)] }),
    limit: (count) => copyWith({ limit: checkCount(count, "limit") }),
    offset: (count) => copyWith({ offset: checkCount(count, "offset") }),
    matches,
    run: (items) =>
      sorted([...items].filter(matches), plan.order).slice(plan.offset, plan.offset + plan.limit),
    count: (items) => [...items].filter(matches).length,
  };
}

export function checkSchema(schema: Schema): void {
  for (const type of Object.values(schema)) {
    if (Array.isArray(type)) continue;
    oneOf(type, ["string", "natural", "number", "timestamp", "boolean"], "field type");
  }
}

/**
 * A query that matches everything, to add clauses to.
 *
 * @example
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

import { copyKeepingTypes } from "../../internal/data/capture.ts";
import { ABSENT, type FieldReader, pathReader } from "../../internal/data/fields.ts";
import { addExpression, addOrder } from "../../seeker/parse.ts";
import { checkSchema, emptyPlan, fromPlan, type Query } from "../../seeker/query.ts";
import type { Schema } from "../../seeker/schema.ts";
import { during } from "../define/failure.ts";
import type { FlagValues } from "../define/flags.ts";

/** What `--where`, `--sort`, `--limit` and `--offset` ask for. */
export class Selection {
  readonly query: Query;
  readonly isSorted: boolean;
  readonly offset: number;
  readonly limit: number;
  /** The conditions, in words; empty if there are none. */
  readonly summary: string;
  /** The query without its conditions. */
  readonly #ordering: Query;
  readonly #sortFields: readonly (readonly [name: string, read: FieldReader])[];

  constructor(schema: Schema, { where = [], sort = [], limit = Infinity, offset = 0 }: FlagValues) {
    const plan = { ...emptyPlan(), limit, offset };
    during("setup", () => checkSchema(schema));
    during("usage", () => {
      for (const expression of where) addExpression(plan, schema, expression);
      for (const fields of sort) addOrder(plan, schema, fields);
    });
    this.query = fromPlan(schema, plan);
    this.isSorted = sort.length > 0;
    this.offset = offset;
    this.limit = limit;
    this.summary = where.join(", ");
    this.#ordering = fromPlan(schema, { ...emptyPlan(), order: plan.order, limit, offset });
    this.#sortFields = plan.order.map(({ field: { name } }) => [name, pathReader(name)]);
  }

  /** The values that an item is sorted by, as they are now. */
  sortKeys(item: unknown): object {
    const entries = this.#sortFields.map(([name, read]) => [name, copyKeepingTypes(read(item))]);
    return Object.fromEntries(entries.filter(([, value]) => value !== ABSENT));
  }

  /** Orders and cuts the values of a map whose keys `sortKeys` made. */
  order<T>(byKeys: ReadonlyMap<object, T>): T[] {
    return this.#ordering.run(byKeys.keys()).map((keys) => byKeys.get(keys)!);
  }
}

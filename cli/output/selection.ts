import { findRows } from "../../render/views/rows.ts";
import { changeView, isListView } from "../../render/views/views.ts";
import { addExpression, addOrder } from "../../seeker/parse.ts";
import { checkSchema, emptyPlan, fromPlan, type Query } from "../../seeker/query.ts";
import type { Schema } from "../../seeker/schema.ts";
import { during, usageError } from "../define/failure.ts";
import type { FlagValues } from "../define/flags.ts";

/** What `--where`, `--sort`, `--limit` and `--offset` ask for. */
export class Selection {
  readonly query: Query;
  readonly isSorted: boolean;
  readonly offset: number;
  readonly limit: number;
  readonly #summary: string;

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
    this.#summary = where.join(", ");
  }

  /** The data with its list filtered, ordered and cut. */
  apply(data: unknown): unknown {
    const found = findRows(data);
    if (!found) throw usageError("The result holds no single list to filter, order or limit");
    const items = this.query.run(found.rows);
    if (!isListView(data)) return found.replace(items);
    // How many would match among the items that the handler left out is not known.
    const total = this.#summary ? this.query.count(found.rows) : data.total;
    const filterSummary = [data.filterSummary, this.#summary].filter(Boolean).join(", ") ||
      undefined;
    return changeView(data, { items, total, filterSummary });
  }
}

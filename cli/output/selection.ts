// Applies `--where`, `--sort`, `--limit` and `--offset`: `selectRows` to a finished result, and
// `StreamSelector` to a generator's items.

import { copyKeepingTypes } from "../../internal/data/capture.ts";
import { ABSENT, fieldNames } from "../../internal/data/fields.ts";
import { findRows, type FoundRows } from "../../internal/data/rows.ts";
import { recordOf } from "../../internal/data/shape.ts";
import { quote } from "../../internal/inert.ts";
import { changeView, isDetailView, isListView, type ListView } from "../../render/views/views.ts";
import type { QueryField } from "../../seeker/field.ts";
import { addExpression, addOrder } from "../../seeker/parse.ts";
import { checkSchema, emptyPlan, fromPlan, type Query } from "../../seeker/query.ts";
import type { Schema } from "../../seeker/schema.ts";
import type { Definition } from "../define/definition.ts";
import { during, usageError } from "../define/failure.ts";
import type { FlagValues } from "../define/flags.ts";
import type { Fields } from "./fields.ts";

/** Says what a field should hold. It leaves out the value, which may be private. */
function wrongTypeWarning({ name, type }: QueryField): string {
  const expected = {
    string: "text",
    natural: "text",
    number: "a number",
    boolean: "true or false",
    timestamp: "a date or time",
  };
  const wanted = typeof type === "string" ? expected[type] : "one of its choices";
  return `The field ${quote(name)} holds a value that is not ${wanted}. ` +
    "The query treats such a value as missing.";
}

type WarnOfField = (message: string, details: { field: string }) => void;

/** What `--where`, `--sort`, `--limit` and `--offset` ask for. */
export class Selection {
  readonly query: Query;
  readonly isSorted: boolean;
  readonly offset: number;
  readonly limit: number;
  /** The `--where` conditions as typed, joined by commas; empty if there are none. */
  readonly summary: string;
  /** The query without its conditions. */
  readonly #ordering: Query;
  readonly #sortFields: readonly QueryField[];
  /** The fields that the query uses and has not warned of, by name. */
  readonly #fieldsToCheck = new Map<string, QueryField>();
  readonly #warn: WarnOfField;

  constructor(schema: Schema, flags: FlagValues, warn: WarnOfField) {
    const { where = [], sort = [], limit = Infinity, offset = 0 } = flags;
    const plan = { ...emptyPlan(), limit, offset };
    during("setup", () => checkSchema(schema));
    during("usage", () => {
      for (const expression of where) {
        const field = addExpression(plan, schema, expression);
        this.#fieldsToCheck.set(field.name, field);
      }
      for (const fields of sort) addOrder(plan, schema, fields);
    });
    this.query = fromPlan(schema, plan);
    this.isSorted = sort.length > 0;
    this.offset = offset;
    this.limit = limit;
    this.summary = where.join(", ");
    this.#ordering = fromPlan(schema, { ...emptyPlan(), order: plan.order, limit, offset });
    this.#sortFields = plan.order.map(({ field }) => field);
    for (const field of this.#sortFields) this.#fieldsToCheck.set(field.name, field);
    this.#warn = warn;
  }

  /** Warns if an item has a value of the wrong type in a field of the query, once for each field. */
  checkTypes(item: unknown): void {
    for (const field of this.#fieldsToCheck.values()) {
      if (!field.hasWrongType(item)) continue;
      this.#fieldsToCheck.delete(field.name);
      this.#warn(wrongTypeWarning(field), { field: field.name });
    }
  }

  /** The values that an item is sorted by, as they are now. */
  sortKeys(item: unknown): object {
    const entries = this.#sortFields.map(({ name, read }) => [name, copyKeepingTypes(read(item))]);
    return Object.fromEntries(entries.filter(([, value]) => value !== ABSENT));
  }

  /** Orders and cuts the values of a map whose keys `sortKeys` made. */
  order<T>(byKeys: ReadonlyMap<object, T>): T[] {
    return this.#ordering.run(byKeys.keys()).map((keys) => byKeys.get(keys)!);
  }
}

/** A handler's data, after the user's `--where`, `--sort`, `--limit` and `--offset`. */
export interface Selected {
  /** The whole data, with the selected rows in place of its list. */
  readonly data: unknown;
  /** What `--fields`, `--template` and CSV apply to: the selected rows, or the one record. */
  readonly items: readonly unknown[];
  /**
   * Returns the data with other rows in place of `items`. `undefined` if the data is one record.
   */
  readonly replace: FoundRows["replace"] | undefined;
  /** Set if a field was guessed to be the rows only because it is an empty list. */
  readonly doubtfulKey?: string;
}

function rowsOf(data: unknown, key: string | false | undefined): FoundRows | undefined {
  if (isDetailView(data)) return undefined;
  if (!isListView(data)) return findRows(data, key);
  return { rows: data.items, key: undefined, replace: (items) => changeView(data, { items }) };
}

/** A list view also tells how it was filtered, and how many items match. */
function withSummary(view: ListView<unknown>, selection: Selection): ListView<unknown> {
  // How many would match among the items that the handler left out is not known.
  const total = selection.summary ? selection.query.count(view.items) : view.total;
  const filterSummary = [view.filterSummary, selection.summary].filter(Boolean).join(", ");
  return changeView(view, { total, filterSummary: filterSummary || undefined });
}

/**
 * Finds the rows in the data, and applies the selection. The rows are found before filtering, so a
 * list that the filter empties still counts as the rows.
 */
export function selectRows(
  data: unknown,
  definition: Definition,
  { selection, fields }: { selection: Selection | undefined; fields: Fields | undefined },
): Selected {
  if (selection && isListView(data)) data = withSummary(data, selection);
  const found = rowsOf(data, definition.rows);
  if (selection && !found) {
    throw usageError("The result holds no single list to filter, order or limit");
  }
  if (selection) found?.rows.forEach((row) => selection.checkTypes(row));
  const rows = found && (selection ? selection.query.run(found.rows) : found.rows);
  const whole = found && (selection || found.isUsedUp) ? found.replace(rows!) : data;
  const isGuess = found?.key !== undefined && definition.rows === undefined;
  const record = isDetailView(whole) ? whole.item : whole;
  const expectsList = definition.query || definition.table?.columns;
  const isDoubtful = isGuess && !expectsList && found.rows.length === 0 &&
    fieldNames(recordOf(data)).length > 1;
  const isOneRecord = !found || (isGuess && fields?.belongTo(data, found.rows)) ||
    (isDoubtful && fields?.isAnyIn(data));
  for (const row of isOneRecord ? [record] : found.rows) fields?.see(row);
  fields?.check({ hasSeenAll: true });
  if (isOneRecord) return { data: whole, items: [record], replace: undefined };

  return {
    data: whole,
    items: rows!,
    replace: found.replace,
    doubtfulKey: isDoubtful ? found.key : undefined,
  };
}

/**
 * Applies `--where`, `--sort`, `--offset` and `--limit` to the items of a stream, one at a time.
 * Without a selection, it admits every item.
 */
export class StreamSelector<Held> {
  readonly #selection: Selection | undefined;
  readonly #hold: (item: unknown) => Held;
  /** How many matching items the stream has to give. A sort needs them all. */
  readonly #needed: number;
  /** The items that are buffered for sorting, by their sort keys. */
  readonly #held = new Map<object, Held>();
  #matched = 0;

  /** `hold` copies an item for the sort buffer, since the generator may change the original. */
  constructor(selection: Selection | undefined, hold: (item: unknown) => Held) {
    this.#selection = selection;
    this.#hold = hold;
    this.#needed = selection && !selection.isSorted ? selection.offset + selection.limit : Infinity;
  }

  /** Whether the limit is reached, so that the rest of the stream need not be read. */
  get hasEnough(): boolean {
    return this.#matched >= this.#needed;
  }

  get heldCount(): number {
    return this.#held.size;
  }

  /** Takes the next item. Returns true to output it now, or false if it is dropped or buffered. */
  admit(item: unknown): boolean {
    const selection = this.#selection;
    if (!selection) return true;
    selection.checkTypes(item);
    if (!selection.query.matches(item)) return false;
    if (!selection.isSorted) return this.#matched++ >= selection.offset;
    this.#held.set(selection.sortKeys(item), this.#hold(item));
    return false;
  }

  /** Empties the buffer, and returns its items sorted and cut to the offset and limit. */
  takeSorted(): Held[] {
    const sorted = this.#selection?.order(this.#held) ?? [];
    this.#held.clear();
    return sorted;
  }
}

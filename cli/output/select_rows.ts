import { fieldNames } from "../../internal/data/fields.ts";
import { findRows, type FoundRows } from "../../internal/data/rows.ts";
import { recordOf } from "../../internal/data/shape.ts";
import { changeView, isDetailView, isListView, type ListView } from "../../render/views/views.ts";
import type { Definition } from "../define/definition.ts";
import { usageError } from "../define/failure.ts";
import type { Fields } from "./fields.ts";
import type { Selection } from "./selection.ts";

/** A handler's data, after the user's `--where`, `--sort`, `--limit` and `--offset`. */
export interface Selected {
  /** All of it, with the selected rows in place of its list. */
  readonly data: unknown;
  /** What `--fields`, `--template` and CSV apply to: the selected rows, or the one record. */
  readonly items: readonly unknown[];
  /** Puts other items where those were. `undefined` if the item is the one record. */
  readonly replace: FoundRows["replace"] | undefined;
  /** The field that was taken for the rows on no other ground than being an empty list. */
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

/** Finds the rows, once, and only then filters them: a list that is emptied stays the list. */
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

import { ABSENT, fieldEntries, hasFields, readField } from "../../data/fields.ts";
import { changeView, isListView } from "./views.ts";

export function isRecordList(value: unknown): value is object[] {
  return Array.isArray(value) && value.length > 0 && value.every(hasFields);
}

/** The list that was found in some data. */
export interface FoundRows {
  readonly rows: readonly unknown[];
  /** Returns a copy of the data with other rows in place of the list. */
  readonly replace: (rows: readonly unknown[]) => unknown;
}

/** The fields of an object that could be its list of rows. */
function candidateLists(data: object, entries: [string, unknown][]): [string, unknown][] {
  const lists = entries.filter(([, value]) => Array.isArray(value));
  // In `{ tags: ["a", "b"] }` the list is all there is, so it need not hold records.
  if (entries.length === 1) return lists;
  const recordLists = lists.filter(([, value]) => isRecordList(value));
  if (recordLists.length > 0) return recordLists;
  // `{ total: 0, tasks: [] }` is a list with no rows, but `{ id: 7, tags: [] }` is one record.
  if (readField(data, "id") !== ABSENT) return [];
  return lists.filter(([, value]) => (value as unknown[]).length === 0);
}

/** Finds the rows: the data itself, the items of a list view, or the one list in an object. */
export function findRows(data: unknown): FoundRows | undefined {
  if (Array.isArray(data) || data instanceof Set) {
    return { rows: Array.isArray(data) ? data : [...data], replace: (rows) => rows };
  }
  if (isListView(data)) {
    return {
      rows: data.items,
      replace: (items) => changeView(data, { items }),
    };
  }
  if (!hasFields(data)) return undefined;
  const entries = fieldEntries(data);
  const found = candidateLists(data, entries);
  if (found.length !== 1) return undefined;
  const [name, rows] = found[0];
  return {
    rows: rows as unknown[],
    replace: (next) => Object.fromEntries([...entries, [name, next]]),
  };
}

import { ABSENT, fieldEntries, hasFields, readField } from "../../data/fields.ts";
import { changeView, isListView } from "./views.ts";

export function isRecordList(value: unknown): value is object[] {
  return Array.isArray(value) && value.length > 0 && value.every(hasFields);
}

/** The list in some data, and the way to put another in its place. */
export interface FoundRows {
  readonly rows: readonly unknown[];
  readonly replace: (rows: readonly unknown[]) => unknown;
}

/** A list itself, the items of a list view, or an object's only array of records. */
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
  const lists = entries.filter(([, value]) => Array.isArray(value));
  const ofRecords = lists.filter(([, value]) => isRecordList(value));
  // A list of values counts if the object holds nothing else. An empty array may be one of records,
  // unless an id shows the object to be a record itself.
  const mayBeEmpty = readField(data, "id") === ABSENT;
  const found = ofRecords.length > 0
    ? ofRecords
    : lists.filter(([, value]) =>
      entries.length === 1 || mayBeEmpty && (value as unknown[]).length === 0
    );
  if (found.length !== 1) return undefined;
  const [name, rows] = found[0];
  return {
    rows: rows as unknown[],
    replace: (next) => Object.fromEntries([...entries, [name, next]]),
  };
}

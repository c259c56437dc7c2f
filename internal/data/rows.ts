import { StandoutError } from "../error.ts";
import { quote } from "../inert.ts";
import { chooseFrom } from "../suggest.ts";
import { ABSENT, fieldEntries, fieldNames, pathReader, readField } from "./fields.ts";
import { isIterator, isRecordList, listOf, recordOf } from "./shape.ts";

/** The list that was found in some data. */
export interface FoundRows {
  readonly rows: readonly unknown[];
  /** The field that holds the list; `undefined` if the data is the list itself. */
  readonly key: string | undefined;
  /** Whether the list was an iterator, which reading `rows` has consumed. */
  readonly isUsedUp?: boolean;
  /** Returns a copy of the data with other rows in place of the list. */
  readonly replace: (rows: readonly unknown[]) => unknown;
}

/** The names of an object's fields and getters, also those that JSON output leaves out. */
function readableNames(owner: object): string[] {
  if (owner instanceof Map) return [];
  const prototype = Object.getPrototypeOf(owner);
  const inherited = prototype && prototype !== Object.prototype ? readableNames(prototype) : [];
  return [...Object.getOwnPropertyNames(owner), ...inherited];
}

/** A copy of a record with one field changed. A template can still read the original's getters. */
function withField(owner: object, key: string, value: unknown): object {
  const copy = Object.fromEntries([...fieldEntries(recordOf(owner) ?? owner), [key, value]]);
  for (const name of readableNames(owner)) {
    if (Object.hasOwn(copy, name) || name === "toJSON" || name === "toString") continue;
    const get = () => {
      const field = readField(owner, name);
      return field === ABSENT ? undefined : field;
    };
    Object.defineProperty(copy, name, { get });
  }
  return copy;
}

function withPath(owner: unknown, path: string, value: unknown): object {
  const [first, ...rest] = path.split(".");
  const inner = pathReader(first)(owner);
  const isNested = rest.length > 0 && inner !== ABSENT &&
    !fieldNames(recordOf(owner)).includes(path);
  if (!isNested) return withField(owner as object, path, value);
  return withField(owner as object, first, withPath(inner ?? {}, rest.join("."), value));
}

/** The fields of a record that could be its list of rows. */
function candidateLists(record: object): [string, unknown][] {
  const entries = fieldEntries(record);
  const lists = entries.filter(([, value]) => listOf(value));
  // If the list is the only field, as in `{ tags: ["a", "b"] }`, its items need not be records.
  if (entries.length === 1) return lists;
  const recordLists = lists.filter(([, value]) => isRecordList(value));
  if (recordLists.length > 0) return recordLists;
  // `{ total: 0, tasks: [] }` is a list with no rows, but `{ id: 7, tags: [] }` is one record.
  if (readField(record, "id") !== ABSENT) return [];
  return lists.filter(([, value]) => listOf(value)!.length === 0);
}

function namedRows(data: object, key: string): FoundRows {
  const value = pathReader(key)(data);
  const isUsedUp = isIterator(value);
  const rows = isUsedUp ? Array.from(value) : listOf(value ?? []);
  if (rows) {
    return {
      rows,
      key,
      isUsedUp,
      replace: (next) => withPath(data, key, next),
    };
  }
  const lists = fieldEntries(recordOf(data)).filter(([, one]) => listOf(one)).map(([name]) => name);
  throw new StandoutError(
    "data",
    `The command's rows are ${quote(key)}, but its data has no such list`,
    {
      hint: chooseFrom(key, lists, "lists"),
    },
  );
}

/**
 * Finds the rows: the data itself if it is a list, or else the list that `key` names. Without a
 * `key`, uses the record's only candidate list, if it has exactly one. With `key` false, a record
 * has no rows.
 */
export function findRows(data: unknown, key?: string | false): FoundRows | undefined {
  const own = listOf(data);
  if (own) return { rows: own, key: undefined, replace: (rows) => rows };
  const record = recordOf(data);
  if (!record || key === false) return undefined;
  if (key !== undefined) return namedRows(data as object, key);
  const found = candidateLists(record);
  if (found.length !== 1) return undefined;
  const [name, list] = found[0];
  return {
    rows: listOf(list)!,
    key: name,
    replace: (next) => withField(data as object, name, next),
  };
}

import {
  ABSENT,
  type FieldReader,
  pathReader,
  readPublicField,
} from "../../internal/data/fields.ts";
import {
  isRecord,
  normalize,
  type Plain,
  type PlainRecord,
} from "../../internal/data/normalize.ts";
import { recordOf, unwrap } from "../../internal/data/shape.ts";
import { quote } from "../../internal/inert.ts";
import type { AllLimits } from "../../internal/limits.ts";
import { chooseFrom, nearest } from "../../internal/suggest.ts";
import { keysOf } from "../../tabular/columns.ts";
import type { Column, ColumnOptions } from "../../tabular/options.ts";
import { usageError } from "../define/failure.ts";

/** How many rows are kept to suggest names from. */
const SAMPLE_SIZE = 1000;

function keyOf(column: unknown): string | undefined {
  return typeof column === "string" ? column : (column as { key?: string }).key;
}

/** The fields that a command names itself. */
export interface DeclaredFields {
  readonly columns: readonly unknown[] | undefined;
  readonly query: object | undefined;
}

function declaredNames({ columns = [], query = {} }: DeclaredFields): string[] {
  return [...columns.flatMap((column) => keyOf(column) ?? []), ...Object.keys(query)];
}

/**
 * Reads a field for an end user, who sees a row as JSON output has it. What a `toJSON` leaves out
 * stays hidden, unless the command declares that field.
 */
function userReader(name: string, declared: readonly string[]): FieldReader {
  const readPublic = pathReader(name, readPublicField);
  if (!declared.includes(name)) return readPublic;
  const readAny = pathReader(name);
  return (row) => {
    const value = readPublic(row);
    return value === ABSENT ? readAny(row) : value;
  };
}

/** Puts a value at a dotted key. A record on the way is copied, since it may be the handler's. */
function withValue(record: Plain | undefined, [key, ...rest]: string[], value: Plain): PlainRecord {
  const own = isRecord(record) ? record : {};
  const inner = Object.hasOwn(own, key) ? own[key] : undefined;
  return { ...own, [key]: rest.length > 0 ? withValue(inner, rest, value) : value };
}

/** Gives a function that makes a row what `--template` sees: as in JSON, with declared fields. */
export function userView(fields: DeclaredFields, limits: AllLimits): (row: unknown) => Plain {
  const readers = declaredNames(fields).map((name) => ({
    steps: name.split("."),
    readPublic: pathReader(name, readPublicField),
    readAny: pathReader(name),
  }));
  // The template turns dates into text itself, since it has to know which of them are days.
  const withDates = (value: unknown) => normalize(value, limits, (date) => date);
  return (row) => {
    let plain = withDates(row);
    for (const { steps, readPublic, readAny } of isRecord(plain) ? readers : []) {
      const value = readPublic(plain) === ABSENT ? readAny(row) : ABSENT;
      if (value !== ABSENT) plain = withValue(plain, steps, withDates(value));
    }
    return plain;
  };
}

/** What `--fields` asks for. */
export class Fields {
  readonly #readers: ReadonlyMap<string, FieldReader>;
  readonly #limits: AllLimits;
  readonly #columns: readonly unknown[] | undefined;
  /** The command's declared fields, which are valid even if no row has them. */
  readonly #declared: readonly string[];
  readonly #unseen: Set<string>;
  readonly #sample: unknown[] = [];

  constructor(lists: readonly string[], declared: DeclaredFields, limits: AllLimits) {
    const names = lists.flatMap((list) => list.split(",")).map((name) => name.trim()).filter(
      Boolean,
    );
    if (names.length === 0) {
      throw usageError("No field is named", "Give a list such as id,owner.name.");
    }
    this.#declared = declaredNames(declared);
    this.#readers = new Map(names.map((name) => [name, userReader(name, this.#declared)]));
    this.#limits = limits;
    this.#columns = declared.columns;
    this.#unseen = new Set(names.filter((name) => !this.#declared.includes(name)));
  }

  /** A column for each field. It reads the plain value from a row as the handler returned it. */
  valueColumns(): Column[] {
    return Array.from(this.#readers, ([key, read]) => {
      const value = (row: unknown) => {
        const field = read(row);
        return field === ABSENT ? undefined : unwrap(field);
      };
      return { header: key, value };
    });
  }

  /** Like `valueColumns`, but a column that the command declares keeps its options. */
  tableColumns(): Column[] {
    return this.valueColumns().map((column) =>
      (this.#columns?.find((own) => keyOf(own) === (column as ColumnOptions).header) ??
        column) as Column
    );
  }

  /** Whether the field names refer to the record `whole`, rather than to the `rows` inside it. */
  belongTo(whole: unknown, rows: readonly unknown[]): boolean {
    const fields = [...this.#readers];
    const isInRows = ([name, read]: typeof fields[number]) =>
      this.#declared.includes(name) || rows.some((row) => read(row) !== ABSENT);
    return !!recordOf(whole) && fields.every(([, read]) => read(whole) !== ABSENT) &&
      !fields.every(isInRows);
  }

  isAnyIn(row: unknown): boolean {
    return [...this.#readers.values()].some((read) => read(row) !== ABSENT);
  }

  /** Whether each name is declared, or has been in a row. */
  get areAllKnown(): boolean {
    return this.#unseen.size === 0;
  }

  /** Takes note of the fields that a row has, for `check`. */
  see(row: unknown): void {
    if (this.#unseen.size === 0) return;
    if (this.#sample.length < SAMPLE_SIZE) this.#sample.push(row);
    for (const name of this.#unseen) {
      const value = this.#readers.get(name)!(row);
      // Reading `a.b` gives null if `a` is null, which does not show that `a.b` exists.
      const isThere = value === null ? keysOf([row]).includes(name) : value !== ABSENT;
      if (isThere) this.#unseen.delete(name);
    }
  }

  /** The row with only the named fields, nested as they were. */
  pick(row: unknown): PlainRecord {
    let picked: PlainRecord = {};
    for (const [name, read] of this.#readers) {
      const value = read(row);
      if (value === ABSENT || value === undefined) continue;
      const isOneKey = !name.includes(".") || readPublicField(row, name) !== ABSENT;
      const steps = isOneKey ? [name] : name.split(".");
      // A parent that is named too brings all its fields.
      const hasNamedParent = steps.some((_, i) =>
        i > 0 && this.#readers.has(steps.slice(0, i).join("."))
      );
      if (!hasNamedParent) picked = withValue(picked, steps, normalize(value, this.#limits));
    }
    return picked;
  }

  /** Whether a name that no row had could still be right. */
  #mayExist(name: string, seen: readonly string[]): boolean {
    const isRelated = (key: string) => name.startsWith(`${key}.`) || key.startsWith(`${name}.`);
    if (this.#sample.length === 0) return this.#declared.some(isRelated);
    // Below a field that was null in every row, any name may be right.
    const isAlwaysNull = (key: string) =>
      this.#sample.map(pathReader(key, readPublicField)).every((one) =>
        one === null || one === ABSENT
      );
    return seen.some((key) => name.startsWith(`${key}.`) && isAlwaysNull(key));
  }

  /** Fails on a field that no row had. If there may be other rows, only on a likely typo. */
  check({ hasSeenAll }: { hasSeenAll: boolean }): void {
    if (this.#unseen.size === 0) return;
    const seen = keysOf(this.#sample);
    const valid = [...new Set([...seen, ...this.#declared])];
    const knowsAll = hasSeenAll && (this.#sample.length > 0 || this.#columns !== undefined);
    for (const name of this.#unseen) {
      if (this.#mayExist(name, seen) || (!knowsAll && nearest(name, valid) === undefined)) continue;
      throw usageError(`Unknown field ${quote(name)}`, chooseFrom(name, valid, "fields"));
    }
  }
}

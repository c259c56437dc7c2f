// Flattens nested records to columns with dotted names, for tables and for CSV.

import { ABSENT, readField } from "./fields.ts";
import { plainForm } from "./normalize.ts";
import { recordOf, unwrap } from "./shape.ts";

/**
 * A node in the tree of all the fields that some rows have. A tree, unlike a map of dotted names,
 * keeps the two fields of `{ "a.b": 1, a: { b: 2 } }` apart.
 */
export class Field {
  /**
   * The keys from the row to this field. The root has none, and stands for a row that is not a
   * record.
   */
  readonly path: readonly string[];
  readonly parent: Field | undefined;
  readonly children = new Map<string, Field>();
  /** Whether some row has a value in this field other than null or an empty record. */
  hasValue = false;
  hasEmptyRecord = false;

  constructor(parent?: Field, key?: string) {
    this.parent = parent;
    this.path = parent ? [...parent.path, key!] : [];
  }

  /** Its dotted name, such as "owner.name". */
  get name(): string {
    return this.parent ? this.path.join(".") : "value";
  }

  /** This field and its descendants, depth first. */
  get all(): Field[] {
    return [this, ...[...this.children.values()].flatMap((child) => child.all)];
  }

  child(key: string): Field {
    let child = this.children.get(key);
    if (!child) {
      child = new Field(this, key);
      this.children.set(key, child);
    }
    return child;
  }

  /** This field's value in a row; `undefined` if the row has none. */
  read(row: unknown): unknown {
    let value = row;
    for (const key of this.path) {
      const record = recordOf(value);
      // `Map.prototype.size` is a getter, and must not be read as a field.
      const isListed = record instanceof Map
        ? key !== "size" || record.has(key)
        : Object.hasOwn(record ?? {}, key);
      if (!isListed) return undefined;
      value = readField(record, key);
    }
    return value === ABSENT ? undefined : unwrap(value);
  }
}

type Visit = (field: Field, value: unknown) => void;

export class FieldTree {
  readonly root: Field = new Field();
  readonly #maxDepth: number;

  /** A record that lies `maxDepth` keys deep is treated as a single value. */
  constructor(maxDepth = Infinity) {
    this.#maxDepth = maxDepth;
  }

  /** Adds a row's fields to the tree, and calls `visit` with each value that takes one cell. */
  add(row: unknown, visit?: Visit): void {
    this.#add(this.root, row, visit);
  }

  #add(field: Field, value: unknown, visit: Visit | undefined): void {
    const mayBeRecord = typeof value === "object" && field.path.length < this.#maxDepth;
    const record = mayBeRecord ? recordOf(value) : undefined;
    if (!record) {
      field.hasValue ||= value != null;
      return visit?.(field, value);
    }
    let isEmpty = true;
    const fields = (record instanceof Map ? plainForm(record) : record) as Record<string, unknown>;
    for (const key of Object.keys(fields)) {
      const inner = fields[key];
      if (typeof inner === "function") continue;
      isEmpty = false;
      this.#add(field.child(key), inner, visit);
    }
    if (!isEmpty || !field.parent) return;
    field.hasEmptyRecord = true;
    visit?.(field, value);
  }
}

/**
 * A unique heading for each field. If two fields are both named "a.b", the second becomes "a.b_2".
 */
export function uniqueNames(fields: readonly Field[]): string[] {
  const names = new Set<string>();
  for (const field of fields) {
    let name = field.name;
    for (let n = 2; names.has(name); n++) name = `${field.name}_${n}`;
    names.add(name);
  }
  return [...names];
}

import { quote } from "../../base/inert.ts";
import type { AllLimits } from "../../base/limits.ts";
import { chooseFrom, nearest } from "../../base/suggest.ts";
import { ABSENT, hasFields, pathReader, readField } from "../../data/fields.ts";
import { normalize, type Plain } from "../../data/normalize.ts";
import { keysOf } from "../../tabular/infer_columns.ts";
import type { Column } from "../../tabular/options.ts";
import { usageError } from "../define/failure.ts";

function keyOf(column: unknown): string | undefined {
  return typeof column === "string" ? column : (column as { key?: string }).key;
}

/** What `--fields` asks for. It sees rows as scripts do, so it cannot reach behind a `toJSON`. */
export class Fields {
  readonly #readers: ReadonlyMap<string, (row: unknown) => unknown>;
  readonly #limits: AllLimits;
  readonly #unseen: Set<string>;
  readonly #declared: readonly string[];
  readonly #sample: Plain[] = [];

  /** `declared` fields are valid even if no row has them. */
  constructor(lists: readonly string[], declared: readonly unknown[], limits: AllLimits) {
    const names = lists.flatMap((list) => list.split(",")).map((name) => name.trim()).filter(
      Boolean,
    );
    if (names.length === 0) {
      throw usageError("No field is named", "Give a list such as id,owner.name.");
    }
    this.#readers = new Map(names.map((name) => [name, pathReader(name)]));
    this.#limits = limits;
    this.#declared = declared.flatMap((column) => keyOf(column) ?? []);
    this.#unseen = new Set(names.filter((name) => !this.#declared.includes(name)));
  }

  /** A column for each field. One of `own` with the same key keeps its options. */
  columns(own: readonly unknown[] = []): Column[] {
    return [...this.#readers.keys()].map((name) =>
      (own.find((one) => keyOf(one) === name) ?? name) as Column
    );
  }

  /** Whether the names are those of an object itself, rather than of the rows inside it. */
  belongTo(whole: unknown, rows: readonly unknown[]): boolean {
    const readers = [...this.#readers.values()];
    return hasFields(whole) && readers.every((read) => read(whole) !== ABSENT) &&
      !readers.every((read) => rows.some((row) => read(row) !== ABSENT));
  }

  /** Takes note of the fields that a row has, and gives the row in its plain form. */
  see(given: unknown): Plain {
    const row = normalize(given, this.#limits);
    if (this.#unseen.size > 0 && this.#sample.length < 1000) this.#sample.push(row);
    for (const name of this.#unseen) {
      const value = this.#readers.get(name)!(row);
      // A null on the way says nothing of what may lie below it.
      const isThere = value === null ? keysOf([row]).includes(name) : value !== ABSENT;
      if (isThere) this.#unseen.delete(name);
    }
    return row;
  }

  /** The row with only the named fields, nested as they were. */
  pick(given: unknown): object {
    const row = this.see(given);
    const picked = Object.create(null);
    for (const [name, read] of this.#readers) {
      const value = read(row);
      if (value === ABSENT) continue;
      const steps = readField(row, name) === ABSENT ? name.split(".") : [name];
      const last = steps.pop()!;
      // A parent that is named too brings all its fields.
      if (steps.some((_, i) => this.#readers.has(steps.slice(0, i + 1).join(".")))) continue;
      let owner = picked;
      for (const step of steps) {
        owner[step] ??= Object.create(null);
        owner = owner[step];
      }
      owner[last] = value;
    }
    return picked;
  }

  /** Fails on a field that no row had. While more rows may come, only on a likely typo. */
  check({ isFinal }: { isFinal: boolean }): void {
    if (this.#unseen.size === 0 || this.#sample.length === 0) return;
    const seen = keysOf(this.#sample);
    const valid = [...new Set([...seen, ...this.#declared])];
    for (const name of this.#unseen) {
      // Below a field that was null in every row, any name may be right.
      const isBelowNull = seen.some((key) =>
        name.startsWith(`${key}.`) &&
        this.#sample.every((row) => [null, ABSENT].includes(pathReader(key)(row) as null))
      );
      if (isBelowNull || !isFinal && nearest(name, valid) === undefined) continue;
      throw usageError(`Unknown field ${quote(name)}`, chooseFrom(name, valid, "fields"));
    }
  }
}

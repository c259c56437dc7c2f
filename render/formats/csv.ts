import type { AllLimits } from "../../base/limits.ts";
import { toJson } from "../../data/json.ts";
import { isRecord, normalize, type Plain } from "../../data/normalize.ts";
import { checkColumns, type ColumnSpec } from "../../tabular/columns.ts";

export interface CsvSettings {
  readonly limits: AllLimits;
  readonly columns?: unknown;
  readonly escapeFormulas?: boolean;
  /** Told, once each, of fields that first appear after the header. */
  readonly onLateField?: (name: string) => void;
}

/** A place in the rows. Keys stay apart from paths, so `{"a.b": 1, a: {b: 2}}` loses nothing. */
class Field {
  readonly name: string;
  readonly children = new Map<string, Field>();
  hasValue = false;
  /** Its place in a line; -1 once it is known to have none. */
  column: number | undefined;

  constructor(name: string) {
    this.name = name;
  }

  /** Calls `visit` with each field of `value` that holds no fields itself. */
  each(value: Plain, visit: (field: Field, value: Plain) => void, prefix = `${this.name}.`): void {
    const keys = isRecord(value) ? Object.keys(value) : [];
    // An empty record at the top is an empty row, not a value.
    if (keys.length === 0 && !(prefix === "" && isRecord(value))) return visit(this, value);
    for (const key of keys) {
      let child = this.children.get(key);
      if (!child) this.children.set(key, child = new Field(prefix + key));
      child.each((value as Record<string, Plain>)[key], visit);
    }
  }
}

/** Writes RFC 4180, batch by batch. The first batch decides the header. */
export class CsvWriter {
  readonly #settings: CsvSettings;
  readonly #specs: ColumnSpec[] | undefined;
  readonly #root = new Field("value");
  #width: number | undefined;

  constructor(settings: CsvSettings) {
    this.#settings = settings;
    this.#specs = settings.columns ? checkColumns(settings.columns, settings.limits) : undefined;
  }

  #cell(value: Plain | undefined): string {
    if (value == null) return "";
    if (typeof value !== "string" && typeof value !== "object") return String(value);
    let text = typeof value === "string" ? value : toJson(value);
    if (this.#settings.escapeFormulas !== false && /^[=+\-@\t\r]/.test(text)) text = `'${text}`;
    return /[",\r\n]|^\ufeff/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }

  #line(cells: readonly (Plain | undefined)[]): string {
    // Readers skip a blank line, so a lone empty cell is quoted.
    return cells.length === 0 ? "" : `${cells.map((c) => this.#cell(c)).join(",") || '""'}\r\n`;
  }

  #header(rows: readonly Plain[]): string[] {
    const fields = new Set<Field>();
    for (const row of rows) {
      this.#root.each(row, (field, value) => {
        fields.add(field);
        field.hasValue ||= value !== null;
      }, "");
    }
    const names = new Set<string>();
    for (const field of fields) {
      // A record that is null in some rows needs no column besides those of its fields.
      if (!field.hasValue && field.children.size > 0) continue;
      let name = field.name;
      for (let n = 2; names.has(name); n++) name = `${field.name}_${n}`;
      field.column = names.add(name).size - 1;
    }
    return [...names];
  }

  #cells(row: Plain): (Plain | undefined)[] {
    const cells = new Array<Plain | undefined>(this.#width!).fill(undefined);
    this.#root.each(row, (field, value) => {
      if (field.column === undefined && value !== null) {
        field.column = -1;
        this.#settings.onLateField?.(field.name);
      }
      if (field.column !== undefined && field.column >= 0) cells[field.column] = value;
    }, "");
    return cells;
  }

  write(batch: readonly unknown[]): string {
    const specs = this.#specs;
    const picked = specs ? batch.map((row) => specs.map(({ read }) => read(row))) : batch;
    const rows = normalize(picked, this.#settings.limits) as Plain[];
    let out = "";
    if (this.#width === undefined) {
      const header = specs?.map((spec) => spec.header) ?? this.#header(rows);
      this.#width = header.length;
      out = this.#line(header);
    }
    for (const row of rows) out += this.#line(specs ? row as Plain[] : this.#cells(row));
    return out;
  }
}

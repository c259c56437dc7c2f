import type { AllLimits } from "../../base/limits.ts";
import { toJson } from "../../data/json.ts";
import { isRecord, normalize, type Plain } from "../../data/normalize.ts";
import { checkColumns, type ColumnSpec } from "../../tabular/columns.ts";

export interface CsvOptions {
  readonly limits: AllLimits;
  /** The columns to write. By default there is one for each field of the first batch of rows. */
  readonly columns?: unknown;
  /** Whether to put `'` before text that a spreadsheet would run as a formula. Default `true`. */
  readonly escapeFormulas?: boolean;
  /** Called once for each field that is left out because it first appeared after the header. */
  readonly onLateField?: (name: string) => void;
}

const STARTS_LIKE_FORMULA = /^[=+\-@\t\r]/;
/** A reader would drop an unquoted byte-order mark at the start of the file. */
const NEEDS_QUOTES = /[",\r\n]|^\ufeff/;

/** The `column` of a field that came too late for the header, and has been reported. */
const LEFT_OUT = -1;

type Visit = (field: Field, value: Plain) => void;

/**
 * A node in the tree of all the fields that the rows have. A tree, unlike a map of dotted names,
 * keeps the two fields of `{ "a.b": 1, a: { b: 2 } }` apart.
 */
class Field {
  /** Its dotted path, such as "owner.name". */
  readonly name: string;
  readonly children = new Map<string, Field>();
  /** Whether some row has a value other than `null` for it. */
  hasValue = false;
  /** Its index in a line, if the header has it. */
  column: number | undefined;

  constructor(name: string) {
    this.name = name;
  }

  /** Calls `visit` with each value in a row that takes one cell. This field is the root. */
  eachCell(row: Plain, visit: Visit): void {
    if (!isRecord(row)) return visit(this, row);
    for (const key of Object.keys(row)) this.#child(key, "").#eachLeaf(row[key], visit);
  }

  #eachLeaf(value: Plain, visit: Visit): void {
    if (!isRecord(value)) return visit(this, value);
    const keys = Object.keys(value);
    if (keys.length === 0) return visit(this, value);
    const prefix = `${this.name}.`;
    for (const key of keys) this.#child(key, prefix).#eachLeaf(value[key], visit);
  }

  #child(key: string, prefix: string): Field {
    let child = this.children.get(key);
    if (!child) {
      child = new Field(prefix + key);
      this.children.set(key, child);
    }
    return child;
  }
}

/** Writes RFC 4180, batch by batch. The first batch decides the header. */
export class CsvWriter {
  readonly #options: CsvOptions;
  readonly #columns: ColumnSpec[] | undefined;
  /** A row that is not a record, such as a number, goes in a column with this field's name. */
  readonly #root = new Field("value");
  /** Known once the header is written. */
  #columnCount: number | undefined;

  constructor(options: CsvOptions) {
    this.#options = options;
    this.#columns = options.columns ? checkColumns(options.columns, options.limits) : undefined;
  }

  #cell(value: Plain | undefined): string {
    if (value == null) return "";
    if (typeof value !== "string" && typeof value !== "object") return String(value);
    let text = typeof value === "string" ? value : toJson(value);
    if (this.#options.escapeFormulas !== false && STARTS_LIKE_FORMULA.test(text)) text = `'${text}`;
    return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }

  #line(cells: readonly (Plain | undefined)[]): string {
    if (cells.length === 0) return "";
    const line = cells.map((cell) => this.#cell(cell)).join(",");
    // Readers skip a blank line, so a lone empty cell is quoted.
    return line === "" ? '""\r\n' : `${line}\r\n`;
  }

  /** Gives each field of the rows a column, and returns the names for the header. */
  #assignColumns(rows: readonly Plain[]): string[] {
    const fields = new Set<Field>();
    for (const row of rows) {
      this.#root.eachCell(row, (field, value) => {
        fields.add(field);
        field.hasValue ||= value !== null;
      });
    }
    const names = new Set<string>();
    for (const field of fields) {
      // A record that is null in some rows needs no column besides those of its fields.
      if (!field.hasValue && field.children.size > 0) continue;
      let name = field.name;
      for (let n = 2; names.has(name); n++) name = `${field.name}_${n}`;
      field.column = names.size;
      names.add(name);
    }
    return [...names];
  }

  #cells(row: Plain): (Plain | undefined)[] {
    const cells = new Array<Plain | undefined>(this.#columnCount!).fill(undefined);
    this.#root.eachCell(row, (field, value) => {
      if (field.column === undefined && value !== null) {
        field.column = LEFT_OUT;
        this.#options.onLateField?.(field.name);
      }
      if (field.column !== undefined && field.column !== LEFT_OUT) cells[field.column] = value;
    });
    return cells;
  }

  /** The lines for some rows. The first call puts the header before them. */
  write(batch: readonly unknown[]): string {
    const columns = this.#columns;
    // Where columns are given, each row becomes the list of its cells.
    const picked = columns ? batch.map((row) => columns.map(({ read }) => read(row))) : batch;
    const rows = normalize(picked, this.#options.limits) as Plain[];
    let out = "";
    if (this.#columnCount === undefined) {
      const header = columns?.map((column) => column.header) ?? this.#assignColumns(rows);
      this.#columnCount = header.length;
      out = this.#line(header);
    }
    for (const row of rows) out += this.#line(columns ? row as Plain[] : this.#cells(row));
    return out;
  }
}

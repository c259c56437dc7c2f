import { type Field, FieldTree, uniqueNames } from "../../internal/data/flatten.ts";
import { toJson } from "../../internal/data/json.ts";
import { normalize, type Plain } from "../../internal/data/normalize.ts";
import { DECIMAL } from "../../internal/data/scalar.ts";
import type { AllLimits } from "../../internal/limits.ts";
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

/** A negative number, such as "-12.50", starts like a formula but is read as a number. */
function looksLikeFormula(text: string): boolean {
  return STARTS_LIKE_FORMULA.test(text) && !(text.startsWith("-") && DECIMAL.test(text));
}

/** Writes RFC 4180, batch by batch. The first batch decides the header. */
export class CsvWriter {
  readonly #options: CsvOptions;
  readonly #columns: ColumnSpec[] | undefined;
  readonly #tree = new FieldTree();
  /** Each field's column; `undefined` for a field first seen after the header, once reported. */
  readonly #columnIndexes = new Map<Field, number | undefined>();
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
    if (this.#options.escapeFormulas !== false && looksLikeFormula(text)) text = `'${text}`;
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
    const seen = new Set<Field>();
    for (const row of rows) this.#tree.add(row, (field) => seen.add(field));
    // A nested record that is null in some rows gets no column of its own: the rows `{ a: null }`
    // and `{ a: { b: 1 } }` give only the column `a.b`.
    const fields = [...seen].filter(({ hasValue, hasEmptyRecord, children }) =>
      hasValue || hasEmptyRecord || children.size === 0
    );
    fields.forEach((field, index) => this.#columnIndexes.set(field, index));
    return uniqueNames(fields);
  }

  #cells(row: Plain): (Plain | undefined)[] {
    const cells = new Array<Plain | undefined>(this.#columnCount!).fill(undefined);
    this.#tree.add(row, (field, value) => {
      const index = this.#columnIndexes.get(field);
      if (index !== undefined) cells[index] = value as Plain;
      else if (value !== null && !this.#columnIndexes.has(field)) {
        this.#columnIndexes.set(field, undefined);
        this.#options.onLateField?.(field.name);
      }
    });
    return cells;
  }

  /** The row's values for the `columns` option, or the whole row if there is no such option. */
  pick(row: unknown): unknown {
    return this.#columns ? this.#columns.map(({ read }) => read(row)) : row;
  }

  /** The CSV lines for rows that `pick` returned. The first call also writes the header. */
  write(picked: readonly unknown[]): string {
    const columns = this.#columns;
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

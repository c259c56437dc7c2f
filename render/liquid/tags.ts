import { toText } from "../../internal/data/to_text.ts";
import { StandoutError } from "../../internal/error.ts";
import { checkWidth } from "../../internal/limits.ts";
import {
  plain,
  slice,
  Styled,
  type Text,
  trimEnd,
  withComputedStyles,
} from "../../internal/text/styled.ts";
import { COLUMN_OPTIONS } from "../../tabular/columns.ts";
import { TABLE_OPTIONS, TableEngine, toRows } from "../../tabular/engine.ts";
import type { Column } from "../../tabular/options.ts";
import { panel, PANEL_FRAME } from "../../tabular/panel.ts";
import { locateError } from "./errors.ts";
import { evaluate, renderNodes, type Sink } from "./evaluate.ts";
import { namedOptions, unstyled } from "./filter.ts";
import { surfaceOf } from "./filters/table.ts";
import {
  caseTag,
  type Expression,
  isInterrupted,
  placeOf,
  readArguments,
  readValue,
  readWord,
  takeInterruption,
} from "./internals.ts";
import {
  type Liquid,
  type Parser,
  Tag,
  type TagToken,
  type Template,
  type TopLevelToken,
  type Value,
} from "./liquidjs.ts";
import { STYLE_OPTIONS } from "./notes.ts";
import { comparedAsTime } from "./operators.ts";
import { fromLiquid, type Scope } from "./scope.ts";

/** A tag's `first, name: value, …`. */
class TagArguments {
  readonly #first: Expression | undefined;
  readonly #named: [string, Expression][];
  readonly #valid: readonly string[];

  constructor(token: TagToken, valid: readonly string[]) {
    const { first, named } = readArguments(token);
    // Called only to throw on an unknown option, so that the error is found at parse time.
    namedOptions(named, valid);
    this.#first = first;
    this.#named = named;
    this.#valid = valid;
  }

  first(scope: Scope): unknown {
    return fromLiquid(this.#first?.evaluate(scope));
  }

  options(scope: Scope): Record<string, unknown> {
    const values = this.#named.map(([name, value]) =>
      [name, unstyled(value.evaluate(scope))] as const
    );
    return namedOptions(values, this.#valid);
  }

  /** The names of the styles that the options take from variables. */
  computedStyles(scope: Scope): unknown[] {
    return this.#named.filter(([name, value]) => STYLE_OPTIONS.includes(name) && !value.isQuoted)
      .map(([, value]) => unstyled(value.evaluate(scope)));
  }
}

function isComment(node: Template): boolean {
  return node instanceof Tag && (node.name === "comment" || node.name === "#");
}

/**
 * Parses up to the end tag, and appends each node to the list that `target` returns at that time.
 */
function parseBody(
  token: TagToken,
  stream: ReturnType<Parser["parseStream"]>,
  target: () => Template[],
): void {
  stream
    .on(`tag:end${token.name}`, () => stream.stop())
    .on("template", (node: Template) => target().push(node))
    .on("end", () => {
      throw new Error(`tag ${token.getText()} not closed`);
    })
    .start();
}

/** Removes the blank lines at both ends of a text. They come from how the template is laid out. */
function withoutOuterBlankLines(text: Text): Text {
  const lines = plain(text).split("\n");
  if (lines.length === 1) return text;
  const isFilled = (line: string) => /[^ \t]/.test(line);
  const first = lines.findIndex(isFilled);
  if (first < 0) return "";
  const lengthOf = (count: number) => lines.slice(0, count).join("\n").length;
  const start = first === 0 ? 0 : lengthOf(first) + 1;
  return slice(text, start, lengthOf(lines.findLastIndex(isFilled) + 1));
}

/** An empty cell is null, so that it gets the column's placeholder. */
function renderCell(nodes: readonly Template[], scope: Scope): Styled | null {
  const cell = withoutOuterBlankLines(renderNodes(nodes, scope));
  if (plain(cell) === "") return null;
  return cell instanceof Styled ? cell : new Styled([cell]);
}

/** Renders nodes whose tables and wrapped text have `width` to fit in. */
function renderWithin(nodes: readonly Template[], scope: Scope, width: number | undefined): Text {
  const { job } = scope;
  const outer = job.width;
  job.width = width;
  const text = renderNodes(nodes, scope);
  job.width = outer;
  return text;
}

function misplacedBelow(summary: string): StandoutError {
  const hint = "Write one {% below %}, after the last column.";
  return new StandoutError("template", summary, { hint });
}

/** `{% table row in rows, … %}{% column "Heading", … %}cell{% below %}text{% endtable %}` */
class TableTag extends Tag {
  readonly #variable: string;
  readonly #arguments: TagArguments;
  readonly #columns: { arguments: TagArguments; nodes: Template[] }[] = [];
  #below: Template[] | undefined;

  constructor(token: TagToken, rest: TopLevelToken[], liquid: Liquid, parser: Parser) {
    super(token, rest, liquid);
    const hint = 'Write {% table row in rows %}{% column "Name" %}{{ row.name }}{% endtable %}.';
    const malformed = (summary: string) => new StandoutError("template", summary, { hint });
    this.#variable = readWord(token);
    if (readWord(token) !== "in") throw malformed("A table needs rows");
    this.#arguments = new TagArguments(token, TABLE_OPTIONS.filter((name) => name !== "columns"));
    const locatingErrors = (read: (token: TagToken) => void) => (token: TagToken) => {
      try {
        read(token);
      } catch (error) {
        throw locateError(error, placeOf(token), liquid);
      }
    };
    const stream = parser.parseStream(rest)
      .on("tag:column", locatingErrors((token) => this.#startColumn(token)))
      .on("tag:below", locatingErrors((token) => this.#startBelow(token)));
    const before: Template[] = [];
    parseBody(token, stream, () => this.#below ?? this.#columns.at(-1)?.nodes ?? before);
    if (!before.every(isComment)) {
      throw malformed("A table holds something before its first column");
    }
    if (this.#columns.length === 0) throw malformed("A table needs a column");
  }

  #startColumn(token: TagToken): void {
    if (this.#below) throw misplacedBelow('A column comes after "below"');
    this.#columns.push({ arguments: new TagArguments(token, COLUMN_OPTIONS), nodes: [] });
  }

  #startBelow(token: TagToken): void {
    if (this.#columns.length === 0) throw misplacedBelow('"below" comes before the first column');
    if (this.#below) throw misplacedBelow('A table has "below" twice');
    if (token.args.trim()) {
      const hint = "Write its content after the tag, as in {% below %}{{ row.note }}.";
      throw new StandoutError("template", '"below" takes no arguments', { hint });
    }
    this.#below = [];
  }

  render(scope: Scope, out: Sink): void {
    const rows = toRows(this.#arguments.first(scope) ?? []);
    const columns = this.#columns.map(({ arguments: given }, i): Column<(Styled | null)[]> => ({
      header: given.first(scope) as string,
      ...given.options(scope),
      value: (cells) => cells[i],
    }));
    const options = { ...this.#arguments.options(scope), columns: columns as Column[] };
    const engine = new TableEngine(options, [], surfaceOf(scope.job));
    const { cells, below } = this.#renderRows(rows, scope, engine.roomBelow);
    const table = engine.whole(cells, below);
    const given = [this.#arguments, ...this.#columns.map((column) => column.arguments)];
    out.add(withComputedStyles(table, given.flatMap((one) => one.computedStyles(scope))));
  }

  /**
   * The cells of each row, and the text below it. `continue` in either leaves the row out, and
   * `break` the later ones too.
   */
  #renderRows(
    rows: readonly unknown[],
    scope: Scope,
    roomBelow: number | undefined,
  ): { cells: (Styled | null)[][]; below: Text[] | undefined } {
    const { length } = rows;
    const parentloop = scope.lenient().getSync(["forloop"]);
    const locals: Record<string, unknown> = Object.create(null);
    const rendered: (Styled | null)[][] = [];
    const below: Text[] | undefined = this.#below && [];
    scope.push(locals);
    for (let i = 0; i < length; i++) {
      locals[this.#variable] = rows[i];
      locals.forloop = {
        index: i + 1,
        index0: i,
        rindex: length - i,
        rindex0: length - i - 1,
        first: i === 0,
        last: i === length - 1,
        length,
        parentloop,
      };
      const cells = this.#columns.map(({ nodes }) =>
        isInterrupted(scope) ? null : renderCell(nodes, scope)
      );
      const textBelow = this.#below && !isInterrupted(scope)
        ? withoutOuterBlankLines(renderWithin(this.#below, scope, roomBelow))
        : "";
      const interruption = takeInterruption(scope);
      if (interruption === "break") break;
      if (interruption === "continue") continue;
      rendered.push(cells);
      below?.push(textBelow);
    }
    scope.pop();
    return { cells: rendered, below };
  }
}

/** `{% panel "Title", … %}content{% endpanel %}` */
class PanelTag extends Tag {
  readonly #arguments: TagArguments;
  readonly #nodes: Template[] = [];

  constructor(token: TagToken, rest: TopLevelToken[], liquid: Liquid, parser: Parser) {
    super(token, rest, liquid);
    this.#arguments = new TagArguments(token, ["title", "border", "style", "width"]);
    parseBody(token, parser.parseStream(rest), () => this.#nodes);
  }

  render(scope: Scope, out: Sink): void {
    const { job } = scope;
    const { title, border = "rounded", style, width: given } = this.#arguments.options(scope);
    const limit = job.width;
    let width: number | undefined;
    if (given === "fill") width = limit;
    else if (given !== undefined) width = checkWidth(given, "width", job.limits);
    const outer = Math.min(width ?? Infinity, limit ?? Infinity);
    const room = outer === Infinity ? undefined : Math.max(1, outer - PANEL_FRAME);
    const content = trimEnd(renderWithin(this.#nodes, scope, room), "\n");
    const framed = panel(content, {
      title: toText(title ?? this.#arguments.first(scope), job.limits),
      style: plain(toText(style ?? "table-border", job.limits)),
      border,
      width,
      limit,
    });
    out.add(withComputedStyles(framed, this.#arguments.computedStyles(scope)));
  }
}

/** Replaces liquidjs's `echo`, which would drop styles. */
class EchoTag extends Tag {
  readonly #value: Value | undefined;

  constructor(token: TagToken, rest: TopLevelToken[], liquid: Liquid) {
    super(token, rest, liquid);
    if (token.args.trim()) this.#value = readValue(token, liquid);
  }

  render(scope: Scope, out: Sink): void {
    if (this.#value) out.write(evaluate(this.#value, scope));
  }
}

export const TAGS = {
  table: TableTag,
  panel: PanelTag,
  echo: EchoTag,
  case: caseTag(comparedAsTime),
};

import { StandoutError } from "../../base/error.ts";
import { checkWidth } from "../../base/limits.ts";
import { toText } from "../../data/to_text.ts";
import { COLUMN_OPTIONS } from "../../tabular/columns.ts";
import { layOut, TABLE_OPTIONS, toRows } from "../../tabular/engine.ts";
import type { Column } from "../../tabular/options.ts";
import { panel, PANEL_FRAME } from "../../tabular/panel.ts";
import { plain, Styled, trimEnd } from "../../text/styled.ts";
import { located } from "./errors.ts";
import { evaluate, renderNodes, type Sink } from "./evaluate.ts";
import { namedOptions, unstyled } from "./filter.ts";
import {
  type Context,
  type Emitter,
  evalToken,
  type Liquid,
  type Parser,
  Tag,
  type TagToken,
  type Template,
  type Token,
  type TopLevelToken,
  toValueSync,
  Value,
} from "./liquidjs.ts";
import { fromLiquid, type Scope } from "./scope.ts";
import { surfaceOf } from "./table_filters.ts";

/** A tag's `first, name: value, …`. */
class Arguments {
  readonly #first: Token | undefined;
  readonly #named: [string, Token | undefined][] = [];
  readonly #valid: readonly string[];

  constructor({ tokenizer }: TagToken, valid: readonly string[]) {
    this.#valid = valid;
    for (tokenizer.skipBlank(); !tokenizer.end(); tokenizer.skipBlank()) {
      if (tokenizer.peek() === ",") tokenizer.advance();
      const argument = tokenizer.readFilterArg();
      const isFirst = !this.#first && this.#named.length === 0;
      if (Array.isArray(argument)) this.#named.push([argument[0]!, argument[1]]);
      else if (argument && isFirst) this.#first = argument;
      else throw tokenizer.error('expected an option such as border: "light"');
    }
    namedOptions(this.#named, valid);
  }

  first(scope: Scope): unknown {
    return fromLiquid(toValueSync(evalToken(this.#first, scope)));
  }

  options(scope: Scope): Record<string, unknown> {
    const values = this.#named.map(([name, token]) =>
      [name, unstyled(toValueSync(evalToken(token, scope)))] as const
    );
    return namedOptions(values, this.#valid);
  }
}

/** Parses up to the tag's end. `target` says where each node goes. */
function parseBody(
  token: TagToken,
  stream: ReturnType<Parser["parseStream"]>,
  target: () => Template[],
) {
  stream
    .on(`tag:end${token.name}`, () => stream.stop())
    .on("template", (node: Template) => target().push(node))
    .on("end", () => {
      throw new Error(`tag ${token.getText()} not closed`);
    })
    .start();
}

/** `{% table row in rows, … %}{% column "Heading", … %}cell{% endtable %}` */
class TableTag extends Tag {
  readonly #variable: string;
  readonly #arguments: Arguments;
  readonly #columns: { arguments: Arguments; nodes: Template[] }[] = [];

  constructor(token: TagToken, rest: TopLevelToken[], liquid: Liquid, parser: Parser) {
    super(token, rest, liquid);
    const hint = 'Write {% table row in rows %}{% column "Name" %}{{ row.name }}{% endtable %}.';
    const malformed = (summary: string) => new StandoutError("template", summary, { hint });
    this.#variable = this.tokenizer.readIdentifier().content;
    if (this.tokenizer.readIdentifier().content !== "in") throw malformed("A table needs rows");
    this.#arguments = new Arguments(token, TABLE_OPTIONS.filter((name) => name !== "columns"));
    const stream = parser.parseStream(rest).on("tag:column", (token: TagToken) => {
      try {
        this.#columns.push({ arguments: new Arguments(token, COLUMN_OPTIONS), nodes: [] });
      } catch (error) {
        throw located(error, token, liquid);
      }
    });
    const before: Template[] = [];
    parseBody(token, stream, () => this.#columns.at(-1)?.nodes ?? before);
    if (before.some((node) => (node as Tag).name !== "comment" && (node as Tag).name !== "#")) {
      throw malformed("A table holds something before its first column");
    }
    if (this.#columns.length === 0) throw malformed("A table needs a column");
  }

  render(context: Context, out: Emitter): void {
    const scope = context as Scope;
    const rows = toRows(this.#arguments.first(scope) ?? []);
    const { length } = rows;
    const locals: Record<string, unknown> = Object.create(null);
    const columns = this.#columns.map(({ arguments: given, nodes }): Column<number> => ({
      header: given.first(scope) as string,
      ...given.options(scope),
      value: (i) => {
        locals[this.#variable] = rows[i];
        locals.forloop = {
          index: i + 1,
          index0: i,
          first: i === 0,
          last: i === length - 1,
          length,
        };
        const cell = trimEnd(renderNodes(nodes, scope), "\n");
        return plain(cell) === "" ? null : cell instanceof Styled ? cell : new Styled([cell]);
      },
    }));
    const options = { ...this.#arguments.options(scope), columns: columns as Column[] };
    scope.push(locals);
    (out as unknown as Sink).add(layOut(rows.map((_, i) => i), options, surfaceOf(scope.job)));
    scope.pop();
  }
}

/** `{% panel "Title", … %}content{% endpanel %}` */
class PanelTag extends Tag {
  readonly #arguments: Arguments;
  readonly #nodes: Template[] = [];

  constructor(token: TagToken, rest: TopLevelToken[], liquid: Liquid, parser: Parser) {
    super(token, rest, liquid);
    this.#arguments = new Arguments(token, ["title", "border", "style", "width"]);
    parseBody(token, parser.parseStream(rest), () => this.#nodes);
  }

  render(context: Context, out: Emitter): void {
    const scope = context as Scope;
    const { job } = scope;
    const { title, border = "rounded", style, width: given } = this.#arguments.options(scope);
    const limit = job.width;
    const width = given === "fill"
      ? limit
      : given === undefined
      ? given
      : checkWidth(given, "width", job.limits);
    const outer = Math.min(width ?? Infinity, limit ?? Infinity);
    job.width = outer === Infinity ? undefined : Math.max(1, outer - PANEL_FRAME);
    const content = trimEnd(renderNodes(this.#nodes, scope), "\n");
    job.width = limit;
    (out as unknown as Sink).add(panel(content, {
      title: toText(title ?? this.#arguments.first(scope), job.limits),
      style: plain(toText(style ?? "table-border", job.limits)),
      border,
      width,
      limit,
    }));
  }
}

/** Liquid's `echo`, which would drop styles. */
class EchoTag extends Tag {
  readonly #value: Value | undefined;

  constructor(token: TagToken, rest: TopLevelToken[], liquid: Liquid) {
    super(token, rest, liquid);
    if (token.args.trim()) this.#value = new Value(this.tokenizer.readFilteredValue(), liquid);
  }

  render(context: Context, out: Emitter): void {
    if (this.#value) out.write(evaluate(this.#value, context as Scope));
  }
}

export const TAGS = { table: TableTag, panel: PanelTag, echo: EchoTag };

// Turns a template's tokens into a tree of statements. The template's text is left out.
import type { Range } from "../../../internal/text/source.ts";
import type { TemplateToken } from "../../../render/liquid/mod.ts";
import {
  type Argument,
  ExpressionReader,
  type Pipeline,
  type Term,
  unfiltered,
  UnreadableError,
} from "./expression.ts";

export type Body = readonly Statement[];

/** The name of a style or a partial, made of texts and values, as in `level-{{ n }}`. */
export interface NamePattern {
  readonly start: number;
  readonly pieces: readonly (string | Pipeline)[];
}

/** One branch of `if` or `unless`. The `else` branch has no condition. */
export interface ConditionalBranch {
  readonly condition?: Pipeline;
  readonly isNegated?: boolean;
  readonly body: Body;
}

export interface CaseStatement {
  readonly kind: "case";
  readonly subject: Pipeline;
  readonly whens: readonly { readonly values: readonly Term[]; readonly body: Body }[];
  readonly otherwise: Body;
}

export interface LoopStatement {
  readonly kind: "for" | "table";
  readonly variable: string;
  readonly collection: Term;
  /** A table's include those of its columns. */
  readonly options: readonly Argument[];
  readonly body: Body;
  readonly otherwise: Body;
}

export interface PartialStatement {
  readonly kind: "render" | "include" | "layout";
  readonly name: NamePattern;
  /** Each `with value as alias` or `for values as alias`. */
  readonly bindings: readonly { isLoop: boolean; value: Term; alias: string | undefined }[];
  readonly args: readonly Argument[];
  /** For a layout, the rest of the template. */
  readonly body: Body;
}

export type Statement =
  | { readonly kind: "print"; readonly value: Pipeline }
  | { readonly kind: "style"; readonly name: NamePattern }
  | { readonly kind: "assign"; readonly name: string; readonly value: Pipeline }
  | { readonly kind: "capture" | "block"; readonly name: string; readonly body: Body }
  | { readonly kind: "counter"; readonly name: string }
  | { readonly kind: "if"; readonly branches: readonly ConditionalBranch[] }
  | { readonly kind: "panel"; readonly options: readonly Argument[]; readonly body: Body }
  | { readonly kind: "jump" }
  | CaseStatement
  | LoopStatement
  | PartialStatement;

/** A tag whose name has been read. */
interface NamedTag {
  readonly name: string;
  readonly reader: ExpressionReader;
}

/** The lines of a `{% liquid %}` tag, each as a tag of its own, without comments. */
function linesAsTags(text: string, { start, end }: Range): TemplateToken[] {
  const tags: TemplateToken[] = [];
  let openComments = 0;
  for (const { 0: line, index } of text.slice(start, end).matchAll(/\S.*/g)) {
    if (/^comment\b/.test(line)) openComments++;
    else if (/^endcomment\b/.test(line)) openComments--;
    else if (openComments === 0) {
      tags.push({ kind: "tag", start: start + index, end: start + index + line.length });
    }
  }
  return tags;
}

function withLiquidTagsSplit(text: string, tokens: readonly TemplateToken[]): TemplateToken[] {
  return tokens.flatMap((token) => {
    const reader = new ExpressionReader(text, token);
    if (token.kind !== "tag" || reader.word() !== "liquid") return token;
    return withLiquidTagsSplit(text, linesAsTags(text, { ...token, start: reader.position() }));
  });
}

/** The tags that continue or end another tag. */
const ENDS_BODY = /^(elsif|else|when|column|below|end\w+)$/;

class StatementParser {
  readonly #text: string;
  readonly #tokens: readonly TemplateToken[];
  #next = 0;

  constructor(text: string, tokens: readonly TemplateToken[]) {
    this.#text = text;
    this.#tokens = withLiquidTagsSplit(text, tokens);
  }

  #pipelineAt(range: Range): Pipeline {
    return new ExpressionReader(this.#text, range).pipeline();
  }

  /** Reads statements up to a tag such as `else` or `endif`, or to the end of the template. */
  body(): { body: Body; end?: NamedTag } {
    const body: Statement[] = [];
    while (this.#next < this.#tokens.length) {
      const token = this.#tokens[this.#next++];
      if (token.kind === "output") body.push({ kind: "print", value: this.#pipelineAt(token) });
      else if (token.kind === "style") {
        const pieces = token.pieces.map((one) =>
          typeof one === "string" ? one : this.#pipelineAt(one)
        );
        body.push({ kind: "style", name: { start: token.start, pieces } });
      } else {
        const reader = new ExpressionReader(this.#text, token);
        const tag = { name: reader.word(), reader };
        if (/^end(raw|comment)$/.test(tag.name)) continue;
        if (ENDS_BODY.test(tag.name)) return { body, end: tag };
        body.push(...this.#statementsOf(tag));
      }
    }
    return { body };
  }

  /** The parts of a tag such as `if`. Each is a tag (`if`, `elsif`, `else`) with the body after it. */
  #parts(first: NamedTag): (NamedTag & { body: Body })[] {
    const parts = [];
    for (let tag: NamedTag | undefined = first; tag && !tag.name.startsWith("end");) {
      const { body, end } = this.body();
      parts.push({ ...tag, body });
      tag = end;
    }
    return parts;
  }

  #statementsOf(tag: NamedTag): Body {
    const { name: kind, reader } = tag;
    switch (kind) {
      case "echo":
        return reader.isAtEnd() ? [] : [{ kind: "print", value: reader.pipeline() }];
      case "cycle":
        return this.#cycle(reader);
      case "assign": {
        const name = reader.word();
        reader.accept("=");
        return [{ kind, name, value: reader.pipeline() }];
      }
      case "capture":
      case "block":
        // The name may be in quotes.
        if (!reader.accept('"')) reader.accept("'");
        return [{ kind, name: reader.word(), body: this.body().body }];
      case "increment":
      case "decrement":
        return [{ kind: "counter", name: reader.word() }];
      case "if":
      case "unless":
        return [this.#conditional(tag)];
      case "case":
        return [this.#case(tag)];
      case "for":
      case "table":
        return [this.#loop(kind, tag)];
      case "panel":
        return [{ kind, options: reader.remainingArguments(), body: this.body().body }];
      case "render":
      case "include":
      case "layout":
        return this.#partial(kind, reader);
      case "break":
      case "continue":
        return [{ kind: "jump" }];
      default:
        return [];
    }
  }

  #cycle(reader: ExpressionReader): Body {
    const values: Statement[] = [];
    do values.push({ kind: "print", value: reader.pipeline() }); while (
      (reader.accept(":") || reader.accept(",")) && !reader.isAtEnd()
    );
    return values;
  }

  #conditional(tag: NamedTag): Statement {
    const branches = this.#parts(tag).map(({ name, reader, body }) => (
      name === "else"
        ? { body }
        : { condition: reader.pipeline(), isNegated: name === "unless", body }
    ));
    return { kind: "if", branches };
  }

  #case(tag: NamedTag): Statement {
    const parts = this.#parts(tag);
    const whens = parts.filter(({ name }) => name === "when").map(({ reader, body }) => {
      const values = [];
      do values.push(reader.term()); while (
        (reader.accept(",") || reader.acceptWord("or")) && !reader.isAtEnd()
      );
      return { values, body };
    });
    const otherwise = parts.find(({ name }) => name === "else")?.body ?? [];
    return { kind: "case", subject: tag.reader.pipeline(), whens, otherwise };
  }

  #loop(kind: LoopStatement["kind"], tag: NamedTag): Statement {
    const variable = tag.reader.word();
    tag.reader.acceptWord("in");
    const collection = tag.reader.term();
    const parts = this.#parts(tag);
    const repeated = parts.filter(({ name }) => name !== "else");
    // `reversed` and the `continue` of `offset: continue` look like variables, but are keywords.
    const isKeyword = ({ value }: Argument) =>
      kind === "for" && /^(reversed|continue)$/.test(this.#text.slice(value.start, value.end));
    return {
      kind,
      variable,
      collection,
      options: repeated.flatMap(({ reader }) => reader.remainingArguments())
        .filter((option) => !isKeyword(option)),
      body: repeated.flatMap(({ body }) => body),
      otherwise: parts.find(({ name }) => name === "else")?.body ?? [],
    };
  }

  /** A partial's name is a variable, or a string that may hold `{{ outputs }}`. */
  #partialName(term: Term): NamePattern {
    if (term.kind !== "literal") return { start: term.start, pieces: [unfiltered(term)] };
    const start = term.start + 1;
    const written = this.#text.slice(start, term.end - 1);
    if (written.includes("{%")) throw new UnreadableError(start);
    const pieces = Array.from(written.matchAll(/\{\{(.*?)\}\}|(?:(?!\{\{).)+/dgs), (match) => {
      const inner = match.indices![1];
      return inner
        ? this.#pipelineAt({ start: start + inner[0], end: start + inner[1] })
        : match[0];
    });
    return { start, pieces };
  }

  #partial(kind: PartialStatement["kind"], reader: ExpressionReader): Body {
    if (kind === "layout" && reader.acceptWord("none")) return [];
    const name = this.#partialName(reader.term());
    const bindings = [];
    while (true) {
      const keyword = ["with", "for"].find((word) => reader.acceptWord(word));
      if (!keyword) break;
      const value = reader.term();
      const alias = reader.acceptWord("as") ? reader.word() : undefined;
      bindings.push({ isLoop: keyword === "for", value, alias });
      reader.accept(",");
    }
    const args = reader.remainingArguments();
    return [{ kind, name, bindings, args, body: kind === "layout" ? this.body().body : [] }];
  }
}

/** Throws an `UnreadableError` for a form that the check does not know. */
export function parseStatements(text: string, tokens: readonly TemplateToken[]): Body {
  return new StatementParser(text, tokens).body().body;
}

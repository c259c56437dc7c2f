// Every use of liquidjs that its tutorials do not describe. Each numbered section has a row in
// docs/architecture.md, and a test of the same number in tests/render/liquidjs_test.ts.
import { messageOf } from "../../internal/error.ts";
import { type Range, Source } from "../../internal/text/source.ts";
import {
  CaseTag,
  Context,
  type Drop,
  type Emitter,
  evalToken,
  type FilterImplOptions,
  type Liquid,
  LiquidError,
  Parser,
  type Tag,
  type TagToken,
  type Template,
  Token,
  Tokenizer,
  type TopLevelToken,
  toValueSync,
  TypeGuards,
  Value,
} from "./liquidjs.ts";

// 1. Tokens. Style tags are found, and lines of tags trimmed, between tokenising and parsing.
// `Liquid.parse()` does both at once, and its result does not say where anything was written.

/** A range of a template. */
export interface TemplateRange extends Range {
  readonly source: Source;
}

/** Literal text. The range from `from` to `to` is what remains after `{%-` and `-%}` trim it. */
interface TextLexeme extends TemplateRange {
  readonly kind: "text";
  readonly from: number;
  readonly to: number;
}

/** `{% name … %}`. `content` is what stands between the delimiters, without outer blanks. */
export interface TagLexeme extends TemplateRange {
  readonly kind: "tag";
  readonly name: string;
  readonly content: string;
  readonly token: TagToken;
}

/** `{{ … }}` */
export interface OutputLexeme extends TemplateRange {
  readonly kind: "output";
  readonly content: Range;
}

export type Lexeme = TextLexeme | TagLexeme | OutputLexeme;

function rangeOf({ begin, end }: Token): Range {
  return { start: begin, end };
}

function contentOf({ contentRange: [start, end] }: { contentRange: [number, number] }): Range {
  return { start, end };
}

export function tokenize(source: Source, { options }: Liquid): Lexeme[] {
  const tokenizer = new Tokenizer(source.text, options.operators, source.file);
  return tokenizer.readTopLevelTokens(options).map((token): Lexeme => {
    const { begin: start, end } = token;
    if (TypeGuards.isTagToken(token)) {
      const { name, content } = token;
      return { kind: "tag", source, start, end, name, content, token };
    }
    if (TypeGuards.isOutputToken(token)) {
      return { kind: "output", source, start, end, content: contentOf(token) };
    }
    const from = start + token.trimLeft;
    return { kind: "text", source, start, end, from, to: end - token.trimRight };
  });
}

/** A token's range in its template, or `undefined` if it has none, as inside a partial's name. */
export function placeOf({ file, input, begin, end }: Token): TemplateRange | undefined {
  if (file === undefined) return undefined;
  return { source: new Source("template", file, input), start: begin, end };
}

// 2. Expressions. `new Value(string)` and `Hash` count positions from the start of the string, so
// errors would lose their line and column. `Hash` also has no place for an unnamed argument.

export function parseOutput(output: OutputLexeme, liquid: Liquid, listener: ReadListener): Value {
  const tokenizer = new ReportingTokenizer(output.source, output.content, { liquid, listener });
  const value = new Value(tokenizer.readFilteredValue(), liquid);
  listener.onSkipped(tokenizer.unread());
  return value;
}

/** Reads the rest of a tag as a value with filters. */
export function readValue({ tokenizer }: TagToken, liquid: Liquid): Value {
  return new Value(tokenizer.readFilteredValue(), liquid);
}

/** Reads a tag's next word, or gives `""`. */
export function readWord({ tokenizer }: TagToken): string {
  return tokenizer.readIdentifier().content;
}

export interface Expression {
  evaluate(context: Context): unknown;
  /** Whether it is a string in quotes. */
  readonly isQuoted: boolean;
}

/** Reads the rest of a tag as `first, name: value, …`. `first` may be left out. */
export function readArguments(
  { tokenizer }: TagToken,
): { first: Expression | undefined; named: [string, Expression][] } {
  const expression = (token?: Token): Expression => ({
    evaluate: (context) => toValueSync(evalToken(token, context)),
    isQuoted: TypeGuards.isQuotedToken(token),
  });
  let first: Expression | undefined;
  const named: [string, Expression][] = [];
  for (tokenizer.skipBlank(); !tokenizer.end(); tokenizer.skipBlank()) {
    if (tokenizer.peek() === ",") tokenizer.advance();
    const argument = tokenizer.readFilterArg();
    if (Array.isArray(argument)) named.push([argument[0]!, expression(argument[1])]);
    else if (argument && !first && named.length === 0) first = expression(argument);
    else if (tokenizer.peek() === "|") {
      throw tokenizer.error('an option cannot have a filter; "assign" its value first');
    } else throw tokenizer.error('expected an option such as border: "light"');
  }
  return { first, named };
}

// 3. The parser. A subclass sees every token, even inside blocks, so it can limit their depth and
// let items of our own stand among the tokens.

interface ParseHooks<Own> {
  /** Makes the node for an item that is not one of liquidjs's tokens. */
  own(item: Own): Template;
  /** Wraps the parsing of each of liquidjs's tokens, and must call `parse` to do it. */
  around(token: Token, parse: () => Template): Template;
  readonly listener: ReadListener;
}

/** Stands in for the array of tokens. `shift()` on an array is quadratic in a long template. */
class Queue {
  readonly #items: readonly unknown[];
  readonly #onShift: (item: unknown) => void;
  #next = 0;

  constructor(items: readonly unknown[], onShift: (item: unknown) => void) {
    this.#items = items;
    this.#onShift = onShift;
  }

  get length(): number {
    return this.#items.length - this.#next;
  }

  shift(): unknown {
    if (this.length === 0) return undefined;
    const item = this.#items[this.#next++];
    this.#onShift(item);
    return item;
  }
}

class HookedParser<Own> extends Parser {
  readonly #liquid: Liquid;
  readonly #hooks: ParseHooks<Own>;

  constructor(liquid: Liquid, hooks: ParseHooks<Own>) {
    super(liquid);
    this.#liquid = liquid;
    this.#hooks = hooks;
  }

  override parseTokens(items: (TopLevelToken | Own)[]): Template[] {
    // A block takes `elsif` and `when` from the queue without calling `parseToken`, so the queue is
    // the only place that sees every tag.
    const onShift = (item: unknown) => {
      if (!(item instanceof Token && TypeGuards.isTagToken(item))) return;
      listenToTag(item, this.#liquid, this.#hooks.listener);
    };
    // `{% layout %}` passes back the queue that it was given.
    const queue = items instanceof Queue ? items : new Queue(items, onShift);
    return super.parseTokens(queue as unknown as TopLevelToken[]);
  }

  override parseToken(item: TopLevelToken | Own, rest: TopLevelToken[]): Tag {
    const node = item instanceof Token
      ? this.#hooks.around(item, () => super.parseToken(item as TopLevelToken, rest))
      : this.#hooks.own(item);
    // The declared type lists liquidjs's own nodes, but any `Template` works.
    return node as Tag;
  }
}

export function parseItems<Own>(
  items: (TagToken | Own)[],
  liquid: Liquid,
  hooks: ParseHooks<Own>,
): Template[] {
  return new HookedParser(liquid, hooks).parseTokens(items);
}

/** The name of the tag that a token is, if it is one. */
export function tagNameOf(token: Token): string | undefined {
  return TypeGuards.isTagToken(token) ? token.name : undefined;
}

/** A node with no token. An error in it has no line and column unless `render` adds them. */
export function customNode(render: Template["render"]): Template {
  return { token: {} as Token, render };
}

// 4. Partials. The `fs` and `templates` options supply text, which liquidjs would parse by itself,
// without style tags.

export function replacePartialLoader(liquid: Liquid, load: (name: string) => Template[]): void {
  // liquidjs's own methods are generators, but their callers take a plain value as well.
  const method = (name: unknown) => load(String(name));
  Object.assign(liquid, { _parsePartialFile: method, _parseLayoutFile: method });
}

// 5. Rendering. liquidjs collects output in a string, which cannot hold styles. Its tags render
// their bodies through one method, so replacing that keeps styles through `capture` and `layout`.

/** Writes a body into `out` and returns nothing, or returns the body's text. */
type BodyRenderer<Scope> = (nodes: Template[], scope: Scope, out?: Emitter) => unknown;

export function replaceRenderer<Scope extends Context>(
  liquid: Liquid,
  render: BodyRenderer<Scope>,
): void {
  const renderTemplates: BodyRenderer<Scope> = (nodes, scope, out) => {
    const text = render(nodes, scope, out);
    // `block.super` passes an emitter of liquidjs's own, and then reads its buffer.
    if (out && text !== undefined) Object.assign(out, { buffer: text });
    return text;
  };
  Object.assign(liquid.renderer, { renderTemplates });
}

/** Whether `break` or `continue` has ended the body that is being rendered. */
export function isInterrupted(context: Context): boolean {
  return context.breakCalled || context.continueCalled;
}

/**
 * For our own loops: returns whether `break` or `continue` ended the body, and clears both flags.
 */
export function takeInterruption(context: Context): "break" | "continue" | undefined {
  if (!isInterrupted(context)) return undefined;
  const tag = context.breakCalled ? "break" : "continue";
  context.breakCalled = false;
  context.continueCalled = false;
  return tag;
}

// 6. Variables. liquidjs calls any method that a template names, and reads either no getters or
// everything on a prototype. No option gives fields and getters alone, so we do the reading.

type Variables = Record<string, unknown>;

export abstract class CustomContext extends Context {
  declare readonly liquid: Liquid;

  constructor(liquid: Liquid, spend: (count: number) => void) {
    // The first argument becomes `counters`. It is written to, so it must not be the data.
    super(Object.create(null), liquid.options, { sync: true }, {
      liquid,
      memoryLimit: toLimiter(spend),
      renderLimit: NO_TIME_LIMIT,
    });
  }

  /** Reads `a.b[0]`, given as `["a", "b", 0]`. */
  protected abstract readVariable(path: readonly unknown[]): unknown;
  /** Reads a path from a value that is no variable, such as an item in `map: "a.b"`. */
  protected abstract readFrom(owner: unknown, path: readonly unknown[], isStrict: boolean): unknown;
  /** The context inside `{% render %}`. */
  protected abstract forPartial(): Context;
  /** The context in which a filter such as `where` reads one item. */
  protected abstract forItem(item: unknown): Context;

  /** The variables of `assign`, `for` and the like, outermost first. */
  protected get locals(): Variables[] {
    return (this as unknown as { scopes: Variables[] }).scopes;
  }

  /** The variables of `increment` and `decrement`. */
  protected get counters(): object {
    return this.environments;
  }

  override _get(path: unknown[]): unknown {
    return this.readVariable(path);
  }

  override _getFromScope(owner: unknown, path: unknown[] | string, isStrict = true): unknown {
    return this.readFrom(owner, typeof path === "string" ? path.split(".") : path, isStrict);
  }

  override spawn(...args: [item?: object]): Context {
    // An item may itself be `undefined`, so the arguments are counted.
    return args.length > 0 ? this.forItem(args[0]) : this.forPartial();
  }
}

// 7. `forloop` and `block`. Since we do the reading, we must know that most of their fields are
// methods, and that `block.super` is a generator.

export function readDropField(drop: Drop, name: string): unknown {
  const field = Reflect.get(drop, name);
  return typeof field === "function" ? toValueSync(field.call(drop)) : field;
}

// 8. The memory budget. The `memoryLimit` option counts only what liquidjs makes, and fails with
// its own error. Our filters and liquidjs's have to draw on one budget.

function toLimiter(spend: (count: number) => void): Context["memoryLimit"] {
  return { use: spend, check: spend } as Context["memoryLimit"];
}

/**
 * Our budget already limits the time. liquidjs's default limiter would read the clock for each new
 * context.
 */
const NO_TIME_LIMIT = toLimiter(() => {}) as Context["renderLimit"];

// 9. Undefined variables. liquidjs recognises one by the name of an error class that it does not
// export, and then allows it in a condition and before `default`.

/** Not an `Error`, since `{% if %}` meets many and a stack trace is slow to make. */
export class UndefinedVariable {
  readonly name = "InternalUndefinedVariableError";
  readonly message = "undefined variable";
  readonly path: readonly unknown[];
  /** Which step of the path was not found. */
  readonly index: number;
  /** Lists the names that would have been found there. */
  readonly knownNames: () => string[];

  constructor(path: readonly unknown[], index: number, knownNames: () => string[]) {
    this.path = path;
    this.index = index;
    this.knownNames = knownNames;
  }
}

// 10. Wrapped errors. We show the original error, and underline the word that caused it.

interface Unwrapped {
  readonly cause: unknown;
  /** The range that liquidjs blames, if it is in the same template. */
  readonly range?: Range;
  /** If that range is a variable such as `a.b`, the range of each step. */
  readonly steps?: readonly Range[];
}

export function unwrapError(thrown: unknown, source: Source): Unwrapped {
  if (!LiquidError.is(thrown)) return { cause: thrown };
  const { token, originalError } = thrown;
  const cause = originalError ?? thrown;
  if (token.input !== source.text) return { cause };
  const steps = TypeGuards.isPropertyAccessToken(token) ? token.props.map(rangeOf) : undefined;
  return { cause, range: rangeOf(token), steps };
}

// 11. Messages. Only its English message says that an error is about an unknown filter or tag, and
// which one. A message also ends in a position, which we show in our own way.

export function readMessage(
  error: unknown,
): { message: string; unknownFilter?: string; unknownTag?: string } {
  const message = messageOf(error).replace(/(, file:.*)?, line:\d+, col:\d+$/s, "");
  return {
    message,
    unknownFilter: /^undefined filter: (.*)/.exec(message)?.[1],
    unknownTag: /^tag "(.*)" not found/.exec(message)?.[1],
  };
}

// 12. The tables of filters and tags. There is no method to list either, to get a built-in filter
// in order to wrap it, or to remove a tag.

export type FilterHandler = Exclude<FilterImplOptions, { handler: unknown }>;

export function filterNames(liquid: Liquid): string[] {
  return Object.keys(liquid.filters);
}

/** `undefined` also for `raw`, the one built-in filter that is not a plain function. */
export function filterFunction(liquid: Liquid, name: string): FilterHandler | undefined {
  const filter = liquid.filters[name];
  return typeof filter === "function" ? filter : undefined;
}

export function tagNames(liquid: Liquid): string[] {
  return Object.keys(liquid.tags);
}

export function removeTag(liquid: Liquid, name: string): void {
  delete liquid.tags[name];
}

// 13. A filter's token. `name: value` reaches a filter as a list of two items, and only the token
// tells it from a real list.

type FilterThis = ThisParameterType<FilterHandler>;

export function isNamedArgument({ token }: FilterThis, index: number): boolean {
  return Array.isArray(token.args[index]);
}

/** Whether an argument is written as a string in quotes, rather than read from a variable. */
export function isQuotedArgument({ token }: FilterThis, index: number): boolean {
  const argument = token.args[index];
  return TypeGuards.isQuotedToken(Array.isArray(argument) ? argument[1] : argument);
}

export function calledName({ token }: FilterThis): string {
  return token.name;
}

// 14. Reading expressions. liquidjs ignores a stray word, such as the `b` in `{{ a b }}`, and
// evaluates the argument of `default` even when it is not needed. Each tag and output gets a
// tokenizer of ours, which reports what it reads and defers the evaluation of that argument.

/** A value or an operator in an expression. */
export interface ExpressionToken extends Range {
  readonly isOperator: boolean;
}

export interface ReadTag {
  readonly name: string;
  /** What stands between the delimiters, from the name on. */
  readonly content: Range;
  /** The part of the content that has not been read so far. */
  unread(): Range;
}

/** Receives each thing that the parser reads, with its position. */
export interface ReadListener {
  /** Called before the tag's arguments are read. */
  onTag(tag: ReadTag): void;
  onExpression(tokens: readonly ExpressionToken[]): void;
  /** `named` has the names of the arguments that are written as `name: value`. */
  onFilter(name: Range, named: readonly Range[]): void;
  /** A quoted argument of the filter or tag `owner`. `option` is its name, if it has one. */
  onString(owner: string, option: string | undefined, content: Range): void;
  /** The name of an option of one of liquidjs's tags, such as `limit`. */
  onOption(tagName: string, name: Range): void;
  /** Text that the parser skipped. It may be only whitespace. */
  onSkipped(range: Range): void;
}

/** What a filter gets in place of an argument that is evaluated only on demand. */
export class DeferredArgument {
  readonly #token: Token;
  readonly #mayBeUndefined: boolean;

  constructor(token: Token, mayBeUndefined: boolean) {
    this.#token = token;
    this.#mayBeUndefined = mayBeUndefined;
  }

  evaluate(context: Context): unknown {
    return toValueSync(evalToken(this.#token, context, this.#mayBeUndefined));
  }
}

type FilterToken = ReturnType<Tokenizer["readFilters"]>[number];
type FilterArgument = FilterToken["args"][number];

function deferFallback({ args }: FilterToken, mayBeUndefined: boolean): void {
  const [fallback] = args;
  if (!(fallback instanceof Token)) return;
  // liquidjs treats a token that has `content` as a literal, and passes the content on unchanged.
  const literal = { content: new DeferredArgument(fallback, mayBeUndefined) };
  args[0] = literal as unknown as FilterArgument;
}

class ReportingTokenizer extends Tokenizer {
  readonly #listener: ReadListener;
  /** Empty in an output. */
  readonly #tagName: string;

  constructor(
    { text, file }: { text: string; file: string | undefined },
    { start, end }: Range,
    options: { liquid: Liquid; listener: ReadListener; tagName?: string },
  ) {
    super(text, options.liquid.options.operators, file, [start, end]);
    this.#listener = options.listener;
    this.#tagName = options.tagName ?? "";
  }

  unread(): Range {
    return { start: this.p, end: this.N };
  }

  #reportString(owner: string, argument: FilterArgument | undefined): void {
    const [option, value] = Array.isArray(argument) ? argument : [undefined, argument];
    if (!TypeGuards.isQuotedToken(value)) return;
    this.#listener.onString(owner, option, { start: value.begin + 1, end: value.end - 1 });
  }

  /** Where the name of an argument `name: value` is. */
  #nameOf(argument: FilterArgument): Range | undefined {
    if (!Array.isArray(argument) || !argument[0] || !argument[1]) return undefined;
    const start = this.input.lastIndexOf(argument[0], argument[1].begin - argument[0].length);
    return { start, end: start + argument[0].length };
  }

  override readExpressionTokens(): IterableIterator<Token> {
    const tokens = [...super.readExpressionTokens()];
    this.#listener.onExpression(tokens.map((token) => (
      { start: token.begin, end: token.end, isOperator: TypeGuards.isOperatorToken(token) }
    )));
    return tokens.values();
  }

  override readFilters(): FilterToken[] {
    const filters = super.readFilters();
    filters.forEach((filter, i) => {
      const { name, begin, args } = filter;
      const named = args.flatMap((argument) => this.#nameOf(argument) ?? []);
      this.#listener.onFilter({ start: begin, end: begin + name.length }, named);
      for (const argument of args) this.#reportString(name, argument);
      // In `a | default: b | default: c`, `b` may be undefined, as `a` may.
      if (name === "default") deferFallback(filter, filters[i + 1]?.name === "default");
    });
    return filters;
  }

  /** Our own tags read their options with this. */
  override readFilterArg(): FilterArgument | undefined {
    const argument = super.readFilterArg();
    this.#reportString(this.#tagName, argument);
    return argument;
  }

  override readHash(separator?: boolean | string): ReturnType<Tokenizer["readHash"]> {
    const option = super.readHash(separator);
    if (option) this.#listener.onOption(this.#tagName, rangeOf(option.name));
    return option;
  }

  /** liquidjs calls this to find the next "," or "]", and ignores any text on the way. */
  override readTo(delimiter: string): number {
    const start = this.p;
    const after = super.readTo(delimiter);
    this.#listener.onSkipped({ start, end: after < 0 ? this.N : after - delimiter.length });
    return after;
  }
}

function listenToTag(token: TagToken, liquid: Liquid, listener: ReadListener): void {
  const { name, input: text, file } = token;
  // A tag inside a partial's name has no file, and its positions are not those of the template.
  if (file === undefined) return;
  const content = contentOf(token);
  const rest = { start: token.tokenizer.p, end: content.end };
  const options = { liquid, listener, tagName: name };
  const tokenizer = new ReportingTokenizer({ text, file }, rest, options);
  Object.assign(token, { tokenizer });
  listener.onTag({ name, content, unread: () => tokenizer.unread() });
}

// 15. Equality outside operators. `case` and filters such as `where` ignore the option `operators`,
// but they call a value's own `equals` if it has all five comparison methods. The `case` tag keeps
// the value that it tests in its field `value`.

/** An object that liquidjs compares with other values by calling `equals`. */
export function withOwnEquality(equals: (other: unknown) => unknown): object {
  // `case` and the filters call only `equals`, but liquidjs looks for all five.
  const never = () => false;
  return { equals, gt: never, geq: never, lt: never, leq: never };
}

/** liquidjs's `case` tag, whose subject first passes through `replace`. */
export function caseTag(replace: (subject: unknown, context: Context) => unknown): typeof CaseTag {
  return class extends CaseTag {
    constructor(...args: ConstructorParameters<typeof CaseTag>) {
      super(...args);
      const subject = this.value;
      const value = (context: Context, lenient?: boolean) =>
        replace(toValueSync(subject.value(context, lenient)), context);
      this.value = { value } as Value;
    }
  };
}

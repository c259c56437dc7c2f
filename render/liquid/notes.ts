// Records a template's tags, filters, style names and likely mistakes, for checks to use. They are
// recorded during parsing, so that a comment or a string is never mistaken for code.
import type { StandoutError } from "../../internal/error.ts";
import { quote } from "../../internal/inert.ts";
import type { Range, Source } from "../../internal/text/source.ts";
import { chooseFrom } from "../../internal/suggest.ts";
import type { ExpressionToken, ReadListener, ReadTag } from "./internals.ts";

/** The filters and tags whose options name styles, and those options. */
const TAKES_STYLES = ["table", "column", "panel"];
export const STYLE_OPTIONS = ["style", "header_style", "headerStyle"];

const LOOP_OPTIONS = ["limit", "offset", "reversed"];

/** The tags in which liquidjs silently ignores any text after the arguments that it expects. */
const IGNORES_REST =
  /^(if|elsif|else|unless|case|for|break|continue|assign|capture|increment|decrement|echo|render|include|layout)$/;

const STRAY_HINT = 'Remove it, or add the operator, "|" or "," that is missing before it.';

/** Something that liquidjs accepts, although it cannot be what was meant. */
interface LikelyMistake {
  readonly at: Range;
  readonly summary: string;
  readonly hint: string;
}

export class ParseNotes implements ReadListener {
  /** Every tag outside a comment, those within `{% liquid %}` included. */
  readonly tags: ReadTag[] = [];
  /** Where each filter's name is, and the name of each argument that is written as `name: value`. */
  readonly filters: { readonly name: Range; readonly named: readonly Range[] }[] = [];
  /** Where a string is given as a style's name, without its quotes. */
  readonly styles: Range[] = [];
  readonly #source: Source;
  readonly #mistakes: LikelyMistake[] = [];
  #openComments = 0;

  constructor(source: Source) {
    this.#source = source;
  }

  textAt({ start, end }: Range): string {
    return this.#source.text.slice(start, end);
  }

  onTag(tag: ReadTag): void {
    if (tag.name === "comment") this.#openComments++;
    else if (tag.name === "endcomment" && this.#openComments > 0) this.#openComments--;
    else if (this.#openComments === 0) this.tags.push(tag);
  }

  onFilter(name: Range, named: readonly Range[]): void {
    this.filters.push({ name, named });
  }

  onString(owner: string, option: string | undefined, content: Range): void {
    const isStyle = owner === "style" ||
      (TAKES_STYLES.includes(owner) && STYLE_OPTIONS.includes(option ?? ""));
    if (isStyle && content.start < content.end) this.styles.push(content);
  }

  onOption(tagName: string, at: Range): void {
    const name = this.textAt(at);
    if (tagName !== "for" || LOOP_OPTIONS.includes(name)) return;
    const hint = chooseFrom(name, LOOP_OPTIONS, "options");
    this.#mistakes.push({ at, summary: `Unexpected ${quote(name)}`, hint });
  }

  onSkipped(range: Range): void {
    const text = this.textAt(range);
    const stray = text.trim();
    if (!stray) return;
    const start = range.start + text.indexOf(stray);
    const at = { start, end: start + stray.length };
    this.#mistakes.push({ at, summary: `Unexpected ${quote(stray)}`, hint: STRAY_HINT });
  }

  /** Values and operators must alternate, except that `not` comes before a value. */
  onExpression(tokens: readonly ExpressionToken[]): void {
    let needsValue = true;
    for (const token of tokens) {
      const isNot = token.isOperator && this.textAt(token) === "not";
      const startsValue: boolean = isNot || !token.isOperator;
      if (startsValue && !needsValue) return this.onSkipped(token);
      if (!startsValue && needsValue) return this.#lacksValue(token, "before");
      needsValue = token.isOperator;
    }
    if (needsValue && tokens.length > 0) this.#lacksValue(tokens.at(-1)!, "after");
  }

  #lacksValue(at: Range, side: "before" | "after"): void {
    const summary = `A value is missing ${side} ${quote(this.textAt(at))}`;
    this.#mistakes.push({ at, summary, hint: "Add the value, or remove the operator." });
  }

  /**
   * Records the text that tags left unread. Call it only after all tags have parsed without error.
   */
  noteUnreadText(): void {
    for (const tag of this.tags) if (IGNORES_REST.test(tag.name)) this.onSkipped(tag.unread());
  }

  /** The first `count` mistakes as errors, in source order. */
  mistakes(count = Infinity): StandoutError[] {
    return this.#mistakes.toSorted((a, b) => a.at.start - b.at.start).slice(0, count)
      .map(({ at, summary, hint }) => this.#source.error(at, summary, { hint }));
  }
}

// marked's lexer, with footnotes added and with limits on its work. Without the limits, marked
// takes quadratic time or overflows the stack on input such as `> ` or `*a ` repeated ten thousand
// times.
import {
  Lexer,
  type MarkedOptions,
  type Token,
  Tokenizer,
  type TokenizerExtensionFunction,
  type Tokens,
} from "marked";
import { isOverflow } from "../../internal/limits.ts";

export type FootnoteToken =
  | { type: "footnote"; raw: string; label: string; tokens: Token[] }
  | { type: "footnoteReference"; raw: string; label: string };

const NOTE_REFERENCE = /^\[\^([^\s[\]]{1,100})\]/;
const NOTE_START = /^ {0,3}\[\^([^\s[\]]{1,100})\]:[ \t]*/;
/** A note ends at a line that starts another block, or at an unindented one after a blank line. */
const NOTE_END = /\n {0,3}(?:\[\^[^\s[\]]{1,100}\]:|#{1,6} |[-*+] |>|```)|\n[ \t]*\n {0,3}\S/;

/** How many characters of a paragraph are searched for a note that follows with no blank line. */
const LOOK_AHEAD = 1000;

/**
 * Extensions for GitHub's footnotes: `[^a]` in the text, and `[^a]: The note.` They remember the
 * labels that they have seen, so each document needs its own.
 */
function footnoteExtensions(): MarkedOptions["extensions"] {
  // marked reads all blocks before any inline text, so every label is known before a reference is
  // read.
  const labels = new Set<string>();

  const note: TokenizerExtensionFunction = function (source) {
    const start = NOTE_START.exec(source);
    if (!start) return undefined;
    const raw = source.slice(0, NOTE_END.exec(source)?.index);
    const label = start[1].toLowerCase();
    labels.add(label);
    const content = raw.slice(start[0].length).replace(/^(?: {1,4}|\t)/gm, "");
    return { type: "footnote", raw, label, tokens: this.lexer.blockTokens(content, []) };
  };

  const reference: TokenizerExtensionFunction = (source) => {
    const match = NOTE_REFERENCE.exec(source);
    const label = match?.[1].toLowerCase();
    return label && labels.has(label)
      ? { type: "footnoteReference", raw: match![0], label }
      : undefined;
  };

  const nextNote = (source: string) => source.slice(0, LOOK_AHEAD).search(/\n\[\^[^\s[\]]+\]:/);

  return {
    renderers: {},
    childTokens: {},
    block: [note],
    inline: [reference],
    startBlock: [nextNote],
  };
}

/** The characters from which marked may search ahead for a closing delimiter. */
const DELIMITER = /[*_~`[\]<(\\@&]|[ \t](?=[ \t])/g;
const MAX_WINDOW_DELIMITERS = 256;
const MAX_WINDOW_LENGTH = 32_768;

function textToken(raw: string): Tokens.Text {
  return { type: "text", raw, text: raw };
}

/** Where the first window of `source` ends, and its middle, by length or by count of delimiters. */
function firstWindow(source: string): { end: number; middle: number } {
  const start = source.slice(0, MAX_WINDOW_LENGTH);
  let middle = MAX_WINDOW_LENGTH / 2;
  let count = 0;
  for (const { index } of start.matchAll(DELIMITER)) {
    if (++count === MAX_WINDOW_DELIMITERS / 2) middle = Math.min(middle, index);
    if (count === MAX_WINDOW_DELIMITERS) return { end: index, middle };
  }
  return { end: start.length, middle };
}

/**
 * Where to cut plain text, at or before `offset`: after a space if possible, to keep `&amp;` whole.
 */
function cutNear(text: string, offset: number): number {
  const start = text.slice(0, offset);
  const afterSpace = Math.max(start.lastIndexOf(" "), start.lastIndexOf("\n")) + 1;
  return afterSpace > 0 ? afterSpace : offset;
}

/**
 * The inline tokens of `source`. From each `*`, `[` or `<`, marked may search the rest of the
 * paragraph for the closing delimiter, which is quadratic. So a long paragraph is read through a
 * sliding window. Only the tokens that start in a window's first half are kept, so a link or an
 * emphasis is missed only if it is longer than half a window.
 */
function lexInWindows(source: string, lex: (part: string) => Token[]): Token[] {
  if (source.length < MAX_WINDOW_DELIMITERS) return lex(source);
  const kept: Token[] = [];
  let rest = source;
  while (true) {
    const { end, middle } = firstWindow(rest);
    if (end === rest.length) return kept.concat(lex(rest));
    let offset = 0;
    for (const token of lex(rest.slice(0, end))) {
      const reachesMiddle = offset + token.raw.length >= middle;
      const keptToken = reachesMiddle && token.type === "text"
        ? textToken(token.raw.slice(0, cutNear(token.raw, middle - offset)))
        : token;
      kept.push(keptToken);
      offset += keptToken.raw.length;
      if (reachesMiddle) break;
    }
    rest = rest.slice(offset);
  }
}

/** What is nested deeper than this is shown as it is written. */
const MAX_DEPTH = 20;
/** The longest heading that is recognised by a line of `===` or `---` under it. */
const MAX_UNDERLINED_LENGTH = 1000;
/**
 * A list or quote with more lines is read as several, because marked copies the whole of it for
 * each unindented line.
 */
const MAX_LINES = 2000;
/** marked may read this many times the source's length. It rereads nested content at each level. */
const MAX_PASSES = 4 * MAX_DEPTH;
/** A table's cell counts as this many characters. */
const CELL_COST = MAX_PASSES / 4;

class TooMuchWork extends Error {}

/** Counts the characters that marked has read, and throws `TooMuchWork` past the limit. */
class WorkBudget {
  #left: number;

  constructor(source: string) {
    this.#left = MAX_PASSES * source.length;
  }

  spend(characters: number): void {
    this.#left -= characters;
    if (this.#left < 0) throw new TooMuchWork();
  }
}

/** At most `MAX_LINES` lines, ending before an unindented one if it can, so that no item is cut. */
function firstLines(source: string): string {
  let lineStart = 0;
  let lastUnindented = 0;
  for (let count = 0; count < MAX_LINES; count++) {
    lineStart = source.indexOf("\n", lineStart) + 1;
    if (lineStart === 0) return source;
    if (!" \t\n".includes(source.charAt(lineStart))) lastUnindented = lineStart;
  }
  return source.slice(0, lastUnindented || lineStart);
}

class BoundedTokenizer extends Tokenizer {
  readonly #budget: WorkBudget;

  constructor(budget: WorkBudget) {
    super();
    this.#budget = budget;
  }

  /** Requires `~~`. marked also accepts one tilde, and would strike out part of `~/a and ~/b`. */
  override del(source: string, masked: string, previous?: string): Tokens.Del | undefined {
    return source.startsWith("~~") ? super.del(source, masked, previous) : undefined;
  }

  /** marked calls this for each line of a list item, and would search all later lines for `===`. */
  override lheading(source: string): Tokens.Heading | undefined {
    if (source.length <= MAX_UNDERLINED_LENGTH) return super.lheading(source);
    return super.lheading(source.slice(0, source.lastIndexOf("\n", MAX_UNDERLINED_LENGTH) + 1));
  }

  /** marked pads short rows with cells, so a small text could make a huge number of them. */
  override table(source: string): Tokens.Table | undefined {
    const [, , delimiters = "", rows = ""] = this.rules.block.table.exec(source) ?? [];
    const columns = delimiters.match(/-+/g)?.length ?? 0;
    this.#budget.spend(CELL_COST * columns * rows.split("\n").length);
    return super.table(source);
  }

  /** A quote is read again for each of its lines that lacks the `>`. */
  override blockquote(source: string): Tokens.Blockquote | undefined {
    if (!/^ {0,3}>/.test(source)) return undefined;
    const start = firstLines(source);
    this.#budget.spend(this.rules.block.blockquote.exec(start)?.[0].length ?? 0);
    return super.blockquote(start);
  }

  override list(source: string): Tokens.List | undefined {
    if (!this.rules.block.list.test(source)) return undefined;
    const list = super.list(firstLines(source));
    this.#budget.spend(list?.raw.length ?? 0);
    return list;
  }
}

class BoundedLexer extends Lexer {
  readonly #budget: WorkBudget;
  #depth = 0;

  constructor(budget: WorkBudget) {
    super({ gfm: true, tokenizer: new BoundedTokenizer(budget), extensions: footnoteExtensions() });
    this.#budget = budget;
  }

  /** Calls `lex` to add the tokens of `source`, unless that would nest too deeply. */
  #nested<T extends Token[]>(source: string, tokens: T, lex: () => void): T {
    this.#budget.spend(source.length);
    if (++this.#depth > MAX_DEPTH) tokens.push(textToken(source));
    else lex();
    this.#depth--;
    return tokens;
  }

  override blockTokens<T extends Token[]>(source: string, tokens: T, isClipped?: boolean): T {
    return this.#nested(source, tokens, () => super.blockTokens(source, tokens, isClipped));
  }

  override inlineTokens(source: string, tokens: Token[] = []): Token[] {
    return this.#nested(source, tokens, () => {
      for (const token of lexInWindows(source, (part) => super.inlineTokens(part))) {
        tokens.push(token);
      }
    });
  }
}

/** The tokens of a text, or `undefined` if reading it exceeds the work budget or the stack. */
export function lex(source: string): Token[] | undefined {
  try {
    return new BoundedLexer(new WorkBudget(source)).lex(source);
  } catch (error) {
    if (error instanceof TooMuchWork || isOverflow(error)) return undefined;
    throw error;
  }
}

// marked's lexer, with footnotes, and with bounds on its work. Left alone, it takes quadratic time
// or overflows the stack on inputs that anyone can post, such as ten thousand of `> ` or `*a `.
import {
  Lexer,
  type MarkedOptions,
  type Token,
  Tokenizer,
  type TokenizerExtensionFunction,
  type Tokens,
} from "marked";
import { isOverflow } from "../../internal/limits.ts";

// GitHub's footnotes, which marked does not know: `[^a]` in the text, and `[^a]: The note.`

export type FootnoteToken =
  | { type: "footnote"; raw: string; label: string; tokens: Token[] }
  | { type: "footnoteReference"; raw: string; label: string };

const REFERENCE = /^\[\^([^\s[\]]{1,100})\]/;
const NOTE_START = /^ {0,3}\[\^([^\s[\]]{1,100})\]:[ \t]*/;
/** A note ends at a line that starts another block, or at an unindented one after a blank line. */
const NOTE_END = /\n {0,3}(?:\[\^[^\s[\]]{1,100}\]:|#{1,6} |[-*+] |>|```)|\n[ \t]*\n {0,3}\S/;

/** How far into a paragraph a note is looked for that follows it with no blank line. */
const LOOK_AHEAD = 1000;

/** The extensions for reading one text. */
export function footnoteExtensions(): MarkedOptions["extensions"] {
  // marked reads all blocks before any inline text, so this is complete when references are read.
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
    const match = REFERENCE.exec(source);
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

// From each `*`, `[` or `<`, marked may search the rest of a paragraph for its partner. So a
// paragraph with very many of them is read through a window that moves along it.

/** The characters from which a search may start. */
const SPECIAL = /[*_~`[\]<(\\@&]|[ \t](?=[ \t])/g;
const MAX_SPECIALS = 256;
const MAX_LENGTH = 32_768;

export function textToken(raw: string): Tokens.Text {
  return { type: "text", raw, text: raw };
}

/** The start of `source` that is safe to give to marked, and the middle of that start. */
function firstWindow(source: string): { end: number; middle: number } {
  const start = source.slice(0, MAX_LENGTH);
  let middle = MAX_LENGTH / 2;
  let count = 0;
  for (const { index } of start.matchAll(SPECIAL)) {
    if (++count === MAX_SPECIALS / 2) middle = Math.min(middle, index);
    if (count === MAX_SPECIALS) return { end: index, middle };
  }
  return { end: start.length, middle };
}

/** Where to cut plain text near `offset`: after a space if there is one, as an entity has none. */
function cutNear(text: string, offset: number): number {
  const start = text.slice(0, offset);
  const afterSpace = Math.max(start.lastIndexOf(" "), start.lastIndexOf("\n")) + 1;
  return afterSpace > 0 ? afterSpace : offset;
}

/**
 * The inline tokens of `source`. Of each window, only the tokens that start in its first half are
 * kept, so a link or an emphasis is missed only if it fills more than half a window.
 */
export function lexInWindows(source: string, lex: (part: string) => Token[]): Token[] {
  if (source.length < MAX_SPECIALS) return lex(source);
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
/** A heading with a line of `===` under it is no longer than this. */
const MAX_UNDERLINED_LENGTH = 1000;
/** A longer list or quote is read as several. marked copies one again for each unindented line. */
const MAX_LINES = 2000;
/** How many times over marked may read a text. It reads nested content once for each level. */
const MAX_PASSES = 4 * MAX_DEPTH;
/** A table's cell counts as this many characters. */
const CELL_COST = MAX_PASSES / 4;

class TooMuchWork extends Error {}

/** Counts the characters that marked has read. */
class Meter {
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
  readonly #meter: Meter;

  constructor(meter: Meter) {
    super();
    this.#meter = meter;
  }

  /** marked also takes a single tilde, which would swallow those of `~/a and ~/b`. */
  override del(source: string, masked: string, previous?: string): Tokens.Del | undefined {
    return source.startsWith("~~") ? super.del(source, masked, previous) : undefined;
  }

  /** Each line of a list item comes here, and would search all later lines for an underline. */
  override lheading(source: string): Tokens.Heading | undefined {
    if (source.length <= MAX_UNDERLINED_LENGTH) return super.lheading(source);
    return super.lheading(source.slice(0, source.lastIndexOf("\n", MAX_UNDERLINED_LENGTH) + 1));
  }

  /** marked fills up short rows, so a small text could hold a huge number of cells. */
  override table(source: string): Tokens.Table | undefined {
    const [, , delimiters = "", rows = ""] = this.rules.block.table.exec(source) ?? [];
    const columns = delimiters.match(/-+/g)?.length ?? 0;
    this.#meter.spend(CELL_COST * columns * rows.split("\n").length);
    return super.table(source);
  }

  /** A quote is read again for each of its lines that lacks the `>`. */
  override blockquote(source: string): Tokens.Blockquote | undefined {
    if (!/^ {0,3}>/.test(source)) return undefined;
    const start = firstLines(source);
    this.#meter.spend(this.rules.block.blockquote.exec(start)?.[0].length ?? 0);
    return super.blockquote(start);
  }

  override list(source: string): Tokens.List | undefined {
    if (!this.rules.block.list.test(source)) return undefined;
    const list = super.list(firstLines(source));
    this.#meter.spend(list?.raw.length ?? 0);
    return list;
  }
}

class BoundedLexer extends Lexer {
  readonly #meter: Meter;
  #depth = 0;

  constructor(meter: Meter) {
    super({ gfm: true, tokenizer: new BoundedTokenizer(meter), extensions: footnoteExtensions() });
    this.#meter = meter;
  }

  /** Calls `lex` to add the tokens of `source`, unless that would nest too deeply. */
  #nested<T extends Token[]>(source: string, tokens: T, lex: () => void): T {
    this.#meter.spend(source.length);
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

/** The tokens of a text, or `undefined` if it is too tangled to read in linear time. */
export function lex(source: string): Token[] | undefined {
  try {
    return new BoundedLexer(new Meter(source)).lex(source);
  } catch (error) {
    if (error instanceof TooMuchWork || isOverflow(error)) return undefined;
    throw error;
  }
}

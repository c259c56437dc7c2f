import { lastText, type Mark, type Piece, Styled, type Text } from "./styled.ts";

/**
 * Matches an escaped bracket (`\[`) or a tag (`[name]`, `[/name]`), and captures the bracket, the
 * slash and the name. The template lexer puts NUL in place of a `{{ }}`, so a name may contain NUL.
 */
export const MARKUP = /\\([[\]])|\[(\/?)([A-Za-z_\0][\w\0-]*)\]/g;

/** An opening tag whose closing tag has not come yet. */
interface OpenTag {
  /** A closing tag with the same key closes it. */
  readonly key: string;
  /** Its position among the pieces. */
  readonly index: number;
  /** The tag as it was written, which is printed if it is never closed. */
  readonly literal: string;
}

/** The placeholder piece for an opening tag that applies no style. */
const NO_MARK = "";

function piecesOf(parts: readonly (Piece | Styled)[]): Piece[] {
  const pieces: Piece[] = [];
  for (const part of parts) {
    if (part instanceof Styled) { for (const piece of part.pieces) pieces.push(piece); }
    else pieces.push(part);
  }
  return pieces;
}

/**
 * Builds styled text from text and tags, and pairs each closing tag with its opening tag. Text and
 * tags are added by different methods, so brackets in text are never read as a tag.
 */
export class Collector {
  readonly #pieces: (Piece | Styled)[] = [];
  readonly #openTags: OpenTag[] = [];
  /**
   * How many open tags have each key, not counting the innermost tag. This makes `isOpen` constant
   * time. It is created on first use, since most tags are not nested.
   */
  #outerCounts: Map<string, number> | undefined;
  /** Whether a `Styled` is among the pieces. */
  #holdsStyled = false;
  /** Text that is not yet among the pieces. */
  #buffer = "";
  /** The last non-empty text that was added. */
  #lastText = "";
  /** Pending white space, added only if more text follows on this line. */
  #gap = "";

  #flush(): void {
    if (!this.#buffer) return;
    this.#pieces.push(this.#buffer);
    this.#buffer = "";
  }

  #fillGap(): void {
    this.#buffer += this.#gap;
    this.#gap = "";
  }

  #isLineEmpty(): boolean {
    return !this.#lastText || this.#lastText.endsWith("\n");
  }

  /** Adds the innermost tag to `#outerCounts` when another opens inside it, or with -1 removes it again. */
  #countInnermost(change: 1 | -1): void {
    if (this.#openTags.length === 0) return;
    const { key } = this.#openTags.at(-1)!;
    this.#outerCounts ??= new Map();
    this.#outerCounts.set(key, (this.#outerCounts.get(key) ?? 0) + change);
  }

  #popOpenTag(): OpenTag {
    const tag = this.#openTags.pop()!;
    this.#countInnermost(-1);
    return tag;
  }

  /** Whether a closing tag with this key would close anything. */
  isOpen(key: string): boolean {
    return this.#openTags.at(-1)?.key === key || !!this.#outerCounts?.get(key);
  }

  add(text: Text): void {
    const last = lastText(text);
    if (last) {
      if (this.#gap) this.#fillGap();
      this.#lastText = last;
    }
    if (typeof text === "string") this.#buffer += text;
    else {
      this.#flush();
      this.#pieces.push(text);
      this.#holdsStyled = true;
    }
  }

  /** Adds an opening tag. Without a `mark`, its content is printed unstyled. */
  open(key: string, mark: Mark | undefined, literal: string): void {
    if (this.#gap) this.#fillGap();
    this.#flush();
    this.#countInnermost(1);
    this.#openTags.push({ key, index: this.#pieces.length, literal });
    this.#pieces.push(mark ?? NO_MARK);
  }

  /** Adds a closing tag. If no open tag has its key, it is printed as `literal`. */
  close(key: string, literal: string): void {
    if (!this.isOpen(key)) return this.add(literal);
    this.#flush();
    let tag = this.#popOpenTag();
    // In "[a][b][/a]", the tag [b] can no longer be closed, and so becomes text.
    while (tag.key !== key) {
      this.#pieces[tag.index] = tag.literal;
      tag = this.#popOpenTag();
    }
    if (this.#pieces[tag.index] !== NO_MARK) this.#pieces.push(null);
  }

  /**
   * Adds white space, but only between two texts on one line. Of consecutive gaps, the first wins.
   */
  gap(blanks: string): void {
    if (!this.#isLineEmpty()) this.#gap ||= blanks;
  }

  /** Adds a newline, unless the current line is empty. */
  endLine(): void {
    this.#gap = "";
    if (!this.#isLineEmpty()) this.add("\n");
  }

  /** The final pieces, with each unclosed tag turned into literal text. */
  #allPieces(): readonly (Piece | Styled)[] {
    this.#flush();
    for (const { index, literal } of this.#openTags) this.#pieces[index] = literal;
    return this.#pieces;
  }

  /** Returns the collected text. Nothing may be added afterwards. */
  finish(): Text {
    if (this.#pieces.length === 0) return this.#buffer;
    const parts = this.#allPieces();
    const pieces = this.#holdsStyled ? piecesOf(parts) : parts as readonly Piece[];
    return pieces.includes(null) ? new Styled(pieces) : pieces.join("");
  }

  /**
   * Like `finish`, but shares the added texts instead of copying them, so that appending to the
   * result in a loop takes linear time.
   */
  finishWithoutCopying(): Styled {
    return Styled.concat(this.#allPieces());
  }
}

/** The key of a span that a text already has. No tag has an empty name, so none can close it. */
const EXISTING_SPAN = "";

/** Turns the tags in a text into spans, and keeps the spans that it already has. */
export function parseMarkup(text: Text): Text {
  const out = new Collector();
  for (const piece of typeof text === "string" ? [text] : text.pieces) {
    if (piece === null) out.close(EXISTING_SPAN, "");
    else if (typeof piece !== "string") out.open(EXISTING_SPAN, piece, "");
    else {
      let offset = 0;
      for (const match of piece.matchAll(MARKUP)) {
        const [literal, escapedBracket, slash, name] = match;
        out.add(piece.slice(offset, match.index) + (escapedBracket ?? ""));
        offset = match.index + literal.length;
        if (slash) out.close(name, literal);
        else if (name) out.open(name, { kind: "style", value: name, isComputed: true }, literal);
      }
      out.add(piece.slice(offset));
    }
  }
  return out.finish();
}

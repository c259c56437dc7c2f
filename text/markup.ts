import { type Mark, type Piece, Styled, type Text } from "./styled.ts";

/** An escaped bracket, or a tag. NUL, which no template holds, stands for a `{{ }}` in a name. */
export const MARKUP = /\\([[\]])|\[(\/?)([A-Za-z_\0][\w\0-]*)\]/g;

interface Pending {
  readonly key: string;
  readonly index: number;
  /** What it prints if it never finds a partner. */
  readonly literal: string;
}

/** Gathers text and tags, and pairs the tags. They come by separate calls, so text is never one. */
export class Collector {
  readonly #pieces: Piece[] = [];
  readonly #open: Pending[] = [];
  /** How many of `#open` have each key, so that a stray closing tag costs no search. */
  readonly #counts = new Map<string, number>();
  #run = "";
  /** The last text among the pieces. */
  #last = "";

  #flush(): void {
    if (this.#run) this.#pieces.push(this.#last = this.#run);
    this.#run = "";
  }

  #pop(): Pending {
    const top = this.#open.pop()!;
    this.#counts.set(top.key, this.#counts.get(top.key)! - 1);
    return top;
  }

  add(text: Text): void {
    if (typeof text === "string") this.#run += text;
    else {
      this.#flush();
      for (const piece of text.pieces) {
        this.#pieces.push(piece);
        if (piece && typeof piece === "string") this.#last = piece;
      }
    }
  }

  /** Without a `mark`, the pair prints its content unstyled. */
  open(key: string, mark: Mark | undefined, literal: string): void {
    this.#flush();
    this.#open.push({ key, index: this.#pieces.push(mark ?? "") - 1, literal });
    this.#counts.set(key, (this.#counts.get(key) ?? 0) + 1);
  }

  close(key: string, literal: string): void {
    if (!this.#counts.get(key)) return this.add(literal);
    this.#flush();
    let top = this.#pop();
    for (; top.key !== key; top = this.#pop()) this.#pieces[top.index] = top.literal;
    if (this.#pieces[top.index] !== "") this.#pieces.push(null);
  }

  /** Ends the line, unless it is empty. */
  endLine(): void {
    this.#flush();
    if (this.#last && !this.#last.endsWith("\n")) this.#run = "\n";
  }

  finish(): Text {
    if (this.#pieces.length === 0) return this.#run;
    this.#flush();
    for (const { index, literal } of this.#open) this.#pieces[index] = literal;
    const isPlain = this.#pieces.every((piece) => typeof piece === "string");
    return isPlain ? this.#pieces.join("") : new Styled(this.#pieces);
  }
}

/** Reads the tags in a text. They pair only with each other. */
export function parseMarkup(text: Text): Text {
  const out = new Collector();
  for (const piece of typeof text === "string" ? [text] : text.pieces) {
    if (piece === null) out.close("", "");
    else if (typeof piece !== "string") out.open("", piece, "");
    else {
      let at = 0;
      for (const { 0: literal, 1: bracket, 2: slash, 3: name, index } of piece.matchAll(MARKUP)) {
        out.add(piece.slice(at, index) + (bracket ?? ""));
        at = index + literal.length;
        if (slash) out.close(name, literal);
        else if (name) out.open(name, { kind: "style", value: name }, literal);
      }
      out.add(piece.slice(at));
    }
  }
  return out.finish();
}

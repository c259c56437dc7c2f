import type { Range } from "./source.ts";

/**
 * Opens a span: a named style, a hyperlink, a colour from data, or the styles of an ANSI string,
 * either as its own `codes` or as `ansi` attributes for the painter (see ansi.ts).
 *
 * Two kinds change nothing in how the text looks. A `block` can be laid out again (see reflow.ts),
 * and a `number` tells a table that text such as "2.4M" is one.
 */
export interface Mark {
  readonly kind: "style" | "link" | "color" | "background" | "codes" | "ansi" | "block" | "number";
  readonly value: string;
  /**
   * Set if a style's name was computed from a value, rather than written out. If the theme lacks
   * such a style, the text is plain. A written name that it lacks is shown as `[name?]`.
   */
  readonly isComputed?: boolean;
}

/** Inert text, the start of a span, or `null` for the end of the innermost span. */
export type Piece = string | Mark | null;

/** Pieces in nested lists (a rope), so that joining texts does not copy their pieces. */
type PieceTree = readonly (Piece | PieceTree)[];

/**
 * Flattens a tree, and merges adjacent strings. Iterative, since appending in a loop builds a tree
 * too deep for recursion.
 */
function flatten(tree: PieceTree): Piece[] {
  const pieces: Piece[] = [];
  const pending: (Piece | PieceTree)[] = [tree];
  while (pending.length > 0) {
    const next = pending.pop() as Piece | PieceTree;
    const last = pieces.at(-1);
    if (Array.isArray(next)) { for (let i = next.length - 1; i >= 0; i--) pending.push(next[i]); }
    else if (typeof next === "string" && typeof last === "string") {
      pieces[pieces.length - 1] = last + next;
    } else pieces.push(next as Piece);
  }
  return pieces;
}

/**
 * Text with balanced spans. `a [bold]b[/bold]` has the pieces
 * `["a ", { kind: "style", value: "bold" }, "b", null]`. Marks are objects, so no string in the data
 * can be mistaken for one.
 */
export class Styled {
  #tree: PieceTree;
  #isFlat = true;
  // Caches, filled on first use or by `concat`.
  #plain: string | undefined;
  #hasSpans: boolean | undefined;
  #isBlank: boolean | undefined;
  #lastText: string | undefined;

  constructor(pieces: readonly Piece[]) {
    this.#tree = pieces;
  }

  /**
   * Joins pieces and texts, in a time that does not depend on how long the texts are. Adding to a
   * text again and again is therefore linear, where `join` would copy it each time.
   */
  static concat(parts: readonly (Piece | Styled)[]): Styled {
    const whole = new Styled([]);
    whole.#tree = parts.map((part) => part instanceof Styled ? part.#tree : part);
    whole.#isFlat = false;
    whole.#plain = "";
    whole.#hasSpans = false;
    whole.#isBlank = true;
    whole.#lastText = "";
    for (const part of parts) {
      if (typeof part === "string" || part instanceof Styled) {
        whole.#plain += plain(part);
        whole.#hasSpans ||= hasSpans(part);
        whole.#isBlank &&= typeof part === "string" ? !/\S/.test(part) : part.isBlank;
        whole.#lastText = lastText(part) || whole.#lastText;
      } else whole.#hasSpans = true;
    }
    return whole;
  }

  get pieces(): readonly Piece[] {
    if (!this.#isFlat) {
      this.#tree = flatten(this.#tree);
      this.#isFlat = true;
    }
    return this.#tree as readonly Piece[];
  }

  get hasSpans(): boolean {
    return this.#hasSpans ??= this.pieces.includes(null);
  }

  /** Whether it holds nothing but white space. */
  get isBlank(): boolean {
    return this.#isBlank ??= !/\S/.test(this.toString());
  }

  /** The last non-empty string piece, or `""`. It shows how the text ends without flattening it. */
  get lastText(): string {
    return this.#lastText ??=
      this.pieces.findLast((piece) => typeof piece === "string" && piece !== "") as string ?? "";
  }

  toString(): string {
    if (this.#plain === undefined) {
      let plain = "";
      for (const piece of this.pieces) if (typeof piece === "string") plain += piece;
      this.#plain = plain;
    }
    return this.#plain;
  }

  toJSON(): string {
    return this.toString();
  }
}

/** Text that is already inert, with or without spans. */
export type Text = string | Styled;

/** The characters alone, without the spans. */
export function plain(text: Text): string {
  return typeof text === "string" ? text : text.toString();
}

export function hasSpans(text: Text): boolean {
  return typeof text !== "string" && text.hasSpans;
}

export function lastText(text: Text): string {
  return typeof text === "string" ? text : text.lastText;
}

function pushText(pieces: Piece[], text: Text): void {
  if (typeof text === "string") pieces.push(text);
  else for (const piece of text.pieces) pieces.push(piece);
}

export function join(texts: readonly Text[], separator: Text = ""): Text {
  if (texts.length === 1) return texts[0];
  if (typeof separator === "string" && texts.every((text) => typeof text === "string")) {
    return texts.join(separator);
  }
  const pieces: Piece[] = [];
  texts.forEach((text, i) => {
    if (i > 0 && separator !== "") pushText(pieces, separator);
    pushText(pieces, text);
  });
  return new Styled(pieces);
}

export function marked(mark: Mark, text: Text): Styled {
  return new Styled(typeof text === "string" ? [mark, text, null] : [mark, ...text.pieces, null]);
}

/** `text` in the named style; with no name, `text` itself. */
export function styled(name: string | null | undefined, text: Text): Text {
  return name ? marked({ kind: "style", value: name }, text) : text;
}

/** Like `styled`, for a name that was computed from a value. */
export function styledByValue(name: string | null | undefined, text: Text): Text {
  return name ? marked({ kind: "style", value: name, isComputed: true }, text) : text;
}

/** `text`, where each style that has one of these names counts as computed from a value. */
export function withComputedStyles(text: Text, names: readonly unknown[]): Text {
  if (typeof text === "string" || names.length === 0) return text;
  return new Styled(text.pieces.map((piece) => {
    const isNamed = typeof piece === "object" && piece?.kind === "style" &&
      names.includes(piece.value);
    return isNamed ? { ...piece, isComputed: true } : piece;
  }));
}

/** URL schemes that embed code or a document, and so are unsafe to link to. */
const SCRIPT_SCHEMES = ["javascript", "vbscript", "data"];

/**
 * Characters that can disguise a scheme: white space and controls, whether raw, percent-encoded or
 * escaped by `inert`.
 */
const DISGUISE = /%[\da-f]{2}|<U\+[\da-f]{4}>|[^!-~]/gi;

/** Whether opening this URL could run code that it contains. */
function isScriptUrl(url: string): boolean {
  const scheme = /^([^:/]*):/.exec(url)?.[1] ?? "";
  return SCRIPT_SCHEMES.includes(scheme.replace(DISGUISE, "").toLowerCase());
}

/** `text` as a hyperlink. The address is reduced to the printable ASCII that OSC 8 allows. */
export function linked(url: string, text: Text): Text {
  if (isScriptUrl(url)) return text;
  const value = url.replace(/[^!-~]+/g, (run) => encodeURIComponent(run.toWellFormed()));
  return value ? marked({ kind: "link", value }, text) : text;
}

/** How deeply spans nest. Cutting a text repeats the open spans in each of its parts. */
export function depthOf(text: Text): number {
  if (typeof text === "string") return 0;
  let depth = 0;
  let deepest = 0;
  for (const piece of text.pieces) {
    if (typeof piece === "string") continue;
    depth += piece === null ? -1 : 1;
    deepest = Math.max(deepest, depth);
  }
  return deepest;
}

/** Changes each piece of text, and keeps the spans. */
export function mapText(text: Text, change: (piece: string) => string): Text {
  if (typeof text === "string") return change(text);
  return new Styled(text.pieces.map((piece) => typeof piece === "string" ? change(piece) : piece));
}

/**
 * Cuts out ranges of the plain text, which must be in ascending order, in one pass. A span that
 * crosses a cut is closed at the end of one part and opened again in the next.
 */
export function slices(text: Text, ranges: readonly Range[]): Text[] {
  if (typeof text === "string") return ranges.map(({ start, end }) => text.slice(start, end));
  const { pieces } = text;
  // These carry over from one range to the next. `offset` is where `pieces[index]` starts.
  const open: Mark[] = [];
  let index = 0;
  let offset = 0;
  return ranges.map(({ start, end }) => {
    if (start >= end) return "";
    let part: Piece[] | undefined;
    for (; index < pieces.length && offset < end; index++) {
      const piece = pieces[index];
      if (typeof piece !== "string") {
        if (piece) open.push(piece);
        else open.pop();
        part?.push(piece);
        continue;
      }
      if (offset + piece.length > start) {
        part ??= [...open];
        part.push(piece.slice(Math.max(0, start - offset), end - offset));
      }
      // The rest of this piece may belong to the next range, so `index` stays on it.
      if (offset + piece.length > end) break;
      offset += piece.length;
    }
    if (!part) return "";
    for (let i = 0; i < open.length; i++) part.push(null);
    return part.length === 1 ? part[0] as string : new Styled(part);
  });
}

export function slice(text: Text, start: number, end: number = plain(text).length): Text {
  return slices(text, [{ start, end }])[0];
}

export function split(text: Text, separator: string): Text[] {
  if (typeof text === "string") return text.split(separator);
  const parts = plain(text).split(separator);
  if (parts.length === 1) return [text];
  let next = 0;
  return slices(
    text,
    parts.map((part) => {
      const start = next;
      next += part.length + separator.length;
      return { start, end: start + part.length };
    }),
  );
}

/** Drops the given characters from the end. */
export function trimEnd(text: Text, characters: string): Text {
  const all = plain(text);
  let end = all.length;
  while (end > 0 && characters.includes(all[end - 1])) end--;
  return end === all.length ? text : slice(text, 0, end);
}

/** Adds a newline at the end, unless the text is empty or has one. */
export function endLine(text: Text): Text {
  const last = lastText(text);
  return !last || last.endsWith("\n") ? text : join([text, "\n"]);
}

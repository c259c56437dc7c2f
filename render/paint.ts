import { type AllLimits, checkDepth } from "../base/limits.ts";
import type { TerminalFacts } from "../host/terminal.ts";
import { linkCode } from "../text/ansi.ts";
import type { Mark, Styled, Text } from "../text/styled.ts";
import { type StyleAttributes, transition } from "../theme/escape.ts";
import { resolveTheme, type Theme } from "../theme/theme.ts";

/** The combined effect of all the spans that are open at some point in a text. */
class Appearance {
  readonly attributes: StyleAttributes;
  readonly link: string;
  /** A cache: the appearance that results when a style opens inside this one, by style name. */
  readonly nested = new Map<string, Appearance>();
  /** A cache: the escape codes that switch from this appearance to another. */
  readonly codesTo = new Map<Appearance, string>();

  constructor(attributes: StyleAttributes = {}, link = "") {
    this.attributes = attributes;
    this.link = link;
  }
}

/** Turns spans into escape codes, plain text or tags, for one theme and one terminal. */
export class Painter {
  readonly #styles: ReturnType<typeof resolveTheme>["styles"];
  readonly #facts: TerminalFacts;
  readonly #limits: AllLimits;
  readonly #isDebug: boolean;
  readonly #unstyled = new Appearance();

  constructor(theme: Theme, facts: TerminalFacts, limits: AllLimits, isDebug = false) {
    const { styles, problems } = resolveTheme(theme);
    if (problems.length > 0) throw problems[0];
    this.#styles = styles;
    this.#facts = facts;
    this.#limits = limits;
    this.#isDebug = isDebug;
  }

  /** The appearance inside a span that opens in `outer`, or `undefined` for an unknown style. */
  #enter(outer: Appearance, { kind, value }: Mark): Appearance | undefined {
    if (kind === "link") return new Appearance(outer.attributes, value);
    const cached = outer.nested.get(value);
    if (cached) return cached;
    const style = this.#styles.get(value);
    if (!style) return undefined;
    // Reading `colorMode` may start a process, so it is read only if the two variants differ.
    const attributes = style.light === style.dark ? style.dark : style[this.#facts.colorMode];
    const inner = new Appearance({ ...outer.attributes, ...attributes }, outer.link);
    outer.nested.set(value, inner);
    return inner;
  }

  /** Calls `visit` with each run of text and its appearance. Unknown styles show as `[name?]`. */
  eachRun(text: Text, visit: (run: string, appearance: Appearance) => void): void {
    // For each open span: the appearance to go back to, and the text to show when it closes.
    const outer: Appearance[] = [];
    const endings: string[] = [];
    let current = this.#unstyled;
    for (const piece of typeof text === "string" ? [text] : text.pieces) {
      if (typeof piece === "string") visit(piece, current);
      else if (piece !== null) {
        outer.push(current);
        checkDepth(outer.length, "Style tags are", this.#limits);
        const inner = this.#enter(current, piece);
        endings.push(inner ? "" : `[/${piece.value}?]`);
        if (inner) current = inner;
        else visit(`[${piece.value}?]`, current);
      } else {
        current = outer.pop()!;
        visit(endings.pop()!, current);
      }
    }
  }

  #codesBetween(from: Appearance, to: Appearance): string {
    let codes = from.codesTo.get(to);
    if (codes !== undefined) return codes;
    codes = transition(from.attributes, to.attributes, this.#facts.colorDepth);
    if (from.link !== to.link) codes += linkCode(to.link);
    // Each link has a new appearance, so caching those would only make the map grow.
    if (!to.link) from.codesTo.set(to, codes);
    return codes;
  }

  #withEscapeCodes(text: Styled): string {
    const unstyled = this.#unstyled;
    let out = "";
    let current = unstyled;
    const append = (run: string, appearance: Appearance) => {
      if (run === "") return;
      out += appearance === current ? run : this.#codesBetween(current, appearance) + run;
      current = appearance;
    };
    this.eachRun(text, (run, appearance) => {
      if (appearance === unstyled || !run.includes("\n")) return append(run, appearance);
      // Styles are turned off at each newline. A pager or `head` may show a line without the
      // others, and a background colour would spill into the next line.
      run.split("\n").forEach((line, i) => {
        if (i > 0) append("\n", unstyled);
        append(line, appearance);
      });
    });
    return out + this.#codesBetween(current, unstyled);
  }

  /** The characters alone, or for `term-debug` with each span as a pair of tags. */
  #withoutEscapeCodes(text: Styled): string {
    const open: Mark[] = [];
    let out = "";
    for (const piece of text.pieces) {
      if (typeof piece === "string") out += piece;
      else if (piece !== null) {
        open.push(piece);
        checkDepth(open.length, "Style tags are", this.#limits);
        if (this.#isDebug) out += `[${piece.kind === "link" ? "link=" : ""}${piece.value}]`;
      } else {
        const { kind, value } = open.pop()!;
        if (this.#isDebug) out += `[/${kind === "link" ? "link" : value}]`;
      }
    }
    return out;
  }

  paint(text: Text): string {
    if (typeof text === "string") return text;
    const usesColor = this.#facts.color && !this.#isDebug;
    return usesColor ? this.#withEscapeCodes(text) : this.#withoutEscapeCodes(text);
  }
}

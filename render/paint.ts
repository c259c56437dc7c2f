import { type AllLimits, checkDepth } from "../base/limits.ts";
import type { TerminalFacts } from "../host/terminal.ts";
import { linkCode } from "../text/ansi.ts";
import type { Mark, Styled, Text } from "../text/styled.ts";
import { type StyleAttributes, transition } from "../theme/escape.ts";
import { resolveTheme, type Theme } from "../theme/theme.ts";

/** How text looks inside some nest of spans. */
export class Look {
  readonly attributes: StyleAttributes;
  readonly link: string;
  /** The looks inside this one, by style name. */
  readonly inner = new Map<string, Look>();
  /** The escape codes that lead from this look to another. */
  readonly codes = new Map<Look, string>();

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
  readonly #plain = new Look();

  constructor(theme: Theme, facts: TerminalFacts, limits: AllLimits, isDebug = false) {
    const { styles, problems } = resolveTheme(theme);
    if (problems.length > 0) throw problems[0];
    this.#styles = styles;
    this.#facts = facts;
    this.#limits = limits;
    this.#isDebug = isDebug;
  }

  /** `undefined` for an unknown style. */
  #enter(outer: Look, { kind, value }: Mark): Look | undefined {
    if (kind === "link") return new Look(outer.attributes, value);
    let look = outer.inner.get(value);
    if (look) return look;
    const style = this.#styles.get(value);
    if (!style) return undefined;
    // Light or dark is asked for only here, since asking may start a process.
    const own = style.light === style.dark ? style.dark : style[this.#facts.colorMode];
    look = new Look({ ...outer.attributes, ...own }, outer.link);
    outer.inner.set(value, look);
    return look;
  }

  /** Calls `visit` with each run of text and its look. Unknown styles show as `[name?]`. */
  eachRun(text: Text, visit: (run: string, look: Look) => void): void {
    const looks: Look[] = [];
    const endings: string[] = [];
    let look = this.#plain;
    for (const piece of typeof text === "string" ? [text] : text.pieces) {
      if (typeof piece === "string") visit(piece, look);
      else if (piece) {
        checkDepth(looks.push(look), "Style tags are", this.#limits);
        const inner = this.#enter(look, piece);
        endings.push(inner ? "" : `[/${piece.value}?]`);
        if (inner) look = inner;
        else visit(`[${piece.value}?]`, look);
      } else {
        look = looks.pop()!;
        visit(endings.pop()!, look);
      }
    }
  }

  #codes(from: Look, to: Look): string {
    let codes = from.codes.get(to);
    if (codes !== undefined) return codes;
    codes = transition(from.attributes, to.attributes, this.#facts.colorDepth);
    if (from.link !== to.link) codes += linkCode(to.link);
    if (!to.link) from.codes.set(to, codes);
    return codes;
  }

  #ansi(text: Styled): string {
    const plain = this.#plain;
    let [out, shown] = ["", plain];
    const put = (run: string, look: Look) => {
      if (run === "") return;
      out += look === shown ? run : this.#codes(shown, look) + run;
      shown = look;
    };
    this.eachRun(text, (run, look) => {
      if (look === plain || !run.includes("\n")) return put(run, look);
      // Each line stands alone, for pagers, `head` and backgrounds.
      run.split("\n").forEach((line, i) => {
        if (i > 0) put("\n", plain);
        put(line, look);
      });
    });
    return out + this.#codes(shown, plain);
  }

  #unpainted(text: Styled): string {
    const open: Mark[] = [];
    let out = "";
    for (const piece of text.pieces) {
      if (typeof piece === "string") out += piece;
      else if (piece) {
        checkDepth(open.push(piece), "Style tags are", this.#limits);
        if (this.#isDebug) out += `[${piece.kind === "link" ? "link=" : ""}${piece.value}]`;
      } else {
        const { kind, value } = open.pop()!;
        if (this.#isDebug) out += `[/${kind === "link" ? kind : value}]`;
      }
    }
    return out;
  }

  paint(text: Text): string {
    if (typeof text === "string") return text;
    return this.#facts.color && !this.#isDebug ? this.#ansi(text) : this.#unpainted(text);
  }
}

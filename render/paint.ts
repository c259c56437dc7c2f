import { isColorModeGuessed, type TerminalFacts } from "../internal/host/terminal.ts";
import { inertLine } from "../internal/inert.ts";
import { type AllLimits, checkDepth } from "../internal/limits.ts";
import { linkCode } from "../internal/text/ansi.ts";
import type { Mark, Styled, Text } from "../internal/text/styled.ts";
import { type ParsedColor, readColor } from "../theme/color/color.ts";
import { textColorOn } from "../theme/color/palette.ts";
import { type StyleAttributes, transition } from "../theme/escape.ts";
import { resolveTheme, type Theme } from "../theme/theme.ts";

/** The combined effect of all the spans that are open at some point in a text. */
export interface Look {
  readonly attributes: StyleAttributes;
  readonly link: string;
  /** Whether to ignore `attributes.fg` and use black or white, to contrast with the background. */
  readonly picksTextColor: boolean;
}

/** A `Look` with its caches. */
class Appearance {
  readonly look: Look;
  /**
   * Whether it includes a link or colour from data. Data can hold any number of those, so `codesTo`
   * never stores a switch to such an appearance.
   */
  readonly isFromData: boolean;
  /** A cache: the appearance that results when a style opens inside this one, by style name. */
  readonly nested = new Map<string, Appearance>();
  /** A cache: the escape codes that switch from this appearance to another. */
  readonly codesTo = new Map<Appearance, string>();

  constructor(look: Look, isFromData: boolean) {
    this.look = look;
    this.isFromData = isFromData;
  }
}

/** Adds attributes to a look. An explicit text colour turns `picksTextColor` off. */
function withAttributes(look: Look, attributes: StyleAttributes): Look {
  return {
    attributes: { ...look.attributes, ...attributes },
    link: look.link,
    picksTextColor: look.picksTextColor && attributes.fg === undefined,
  };
}

/**
 * A mark's name, made safe to print, since it may come from data. It is printed for an unknown
 * style and in `term-debug`.
 */
function nameOf({ value }: Mark): string {
  return inertLine(String(value));
}

/** Whether a span changes nothing in how its text looks. */
function isInvisible({ kind }: Mark): boolean {
  return kind === "block" || kind === "number";
}

/** Reads the value of an `ansi` mark, such as "bold fg:1 bg:#102030". */
function ansiAttributes({ value }: Mark): StyleAttributes {
  return Object.fromEntries(
    value.split(" ").map((word) => {
      const [name, color] = word.split(":");
      return [name, color === undefined ? true : readColor(color, "dark")];
    }),
  );
}

/** Turns spans into escape codes, plain text or tags, for one theme and one terminal. */
export class Painter {
  readonly #styles: ReturnType<typeof resolveTheme>["styles"];
  readonly #facts: TerminalFacts;
  readonly #limits: AllLimits;
  readonly #isDebug: boolean;
  readonly #unstyled = new Appearance({ attributes: {}, link: "", picksTextColor: false }, false);

  constructor(theme: Theme, facts: TerminalFacts, limits: AllLimits, isDebug = false) {
    const { styles, problems } = resolveTheme(theme);
    if (problems.length > 0) throw problems[0];
    this.#styles = styles;
    this.#facts = facts;
    this.#limits = limits;
    this.#isDebug = isDebug;
  }

  #enterStyle(outer: Appearance, name: string): Appearance | undefined {
    const cached = outer.nested.get(name);
    if (cached) return cached;
    const style = this.#styles.get(name);
    if (!style) return undefined;
    // Reading `colorMode` may start a process, so it is read only if the two variants differ.
    const attributes = style.light === style.dark ? style.dark : style[this.#facts.colorMode];
    let look = withAttributes(outer.look, attributes);
    // If the colour mode was guessed wrongly, the terminal's default text colour would be dark on
    // dark or light on light. So pick a text colour that suits the style's background.
    const isBackgroundGuessed = String(style.light.bg) !== String(style.dark.bg) &&
      isColorModeGuessed(this.#facts);
    if (isBackgroundGuessed && look.attributes.fg === undefined) {
      look = { ...look, picksTextColor: true };
    }
    const inner = new Appearance(look, outer.isFromData);
    outer.nested.set(name, inner);
    return inner;
  }

  #enterColor(outer: Appearance, { kind, value }: Mark): Appearance {
    const color = readColor(value, value.startsWith("light-dark") ? this.#facts.colorMode : "dark");
    if (color === undefined || color === "transparent") return outer;
    const look = kind === "color"
      ? withAttributes(outer.look, { fg: color })
      : { ...withAttributes(outer.look, { bg: color }), picksTextColor: true };
    return new Appearance(look, true);
  }

  /** The appearance inside a span that opens in `outer`, or `undefined` for an unknown style. */
  #enter(outer: Appearance, mark: Mark): Appearance | undefined {
    if (isInvisible(mark)) return outer;
    if (mark.kind === "ansi") {
      return new Appearance(withAttributes(outer.look, ansiAttributes(mark)), true);
    }
    if (mark.kind === "link") return new Appearance({ ...outer.look, link: mark.value }, true);
    if (mark.kind === "color" || mark.kind === "background") return this.#enterColor(outer, mark);
    return this.#enterStyle(outer, mark.value) ?? (mark.isComputed ? outer : undefined);
  }

  /** Calls `visit` with each run of text and its appearance. Unknown styles show as `[name?]`. */
  eachRun(text: Text, visit: (run: string, appearance: Appearance) => void): void {
    // For each open span, the appearance to go back to.
    const outer: Appearance[] = [];
    // Each open span with an unknown style, and how many spans are around it.
    const unknown: { depth: number; name: string }[] = [];
    let current = this.#unstyled;
    for (const piece of typeof text === "string" ? [text] : text.pieces) {
      if (typeof piece === "string") visit(piece, current);
      else if (piece !== null) {
        outer.push(current);
        checkDepth(outer.length, "Style tags are", this.#limits);
        const inner = this.#enter(current, piece);
        if (inner) current = inner;
        else {
          unknown.push({ depth: outer.length - 1, name: nameOf(piece) });
          visit(`[${nameOf(piece)}?]`, current);
        }
      } else {
        current = outer.pop()!;
        if (unknown.length > 0 && unknown.at(-1)!.depth === outer.length) {
          visit(`[/${unknown.pop()!.name}?]`, current);
        }
      }
    }
  }

  #attributesOf({ look: { attributes, picksTextColor } }: Appearance): StyleAttributes {
    if (!picksTextColor) return attributes;
    const background = (attributes.bg ?? "default") as ParsedColor;
    return { ...attributes, fg: textColorOn(background, this.#facts.colorDepth) };
  }

  #codesBetween(from: Appearance, to: Appearance): string {
    let codes = from.codesTo.get(to);
    if (codes !== undefined) return codes;
    codes = transition(this.#attributesOf(from), this.#attributesOf(to), this.#facts.colorDepth);
    if (from.look.link !== to.look.link) codes += linkCode(to.look.link);
    if (!to.isFromData) from.codesTo.set(to, codes);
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
        if (this.#isDebug && !isInvisible(piece)) {
          out += `[${piece.kind === "style" ? "" : `${piece.kind}=`}${nameOf(piece)}]`;
        }
      } else {
        const mark = open.pop()!;
        if (!this.#isDebug || isInvisible(mark)) continue;
        out += `[/${mark.kind === "style" ? nameOf(mark) : mark.kind}]`;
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

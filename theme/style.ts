import { COLOR_DEPTHS, type ColorDepth } from "../internal/host/terminal.ts";
import { inert } from "../internal/inert.ts";
import { oneOf } from "../internal/suggest.ts";
import { type Color, parseColor } from "./color/color.ts";
import { type StyleAttributes, SWITCHES, transition } from "./escape.ts";

/** Options for writing escape codes outside a template. */
export interface ApplyOptions {
  /** Colours are reduced to this depth. Default `"truecolor"`. */
  readonly colorDepth?: ColorDepth;
}

/**
 * Colours and text attributes. Immutable: each method returns a new style.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Style } from "@standout/core";
 *
 * const strong = new Style().bold();
 * assert.equal(strong.apply("Done"), "\x1b[1mDone\x1b[0m");
 * ```
 */
export class Style {
  /** What the style sets. Colours are held as a palette index, `[r, g, b]` or `"default"`. */
  readonly attributes: StyleAttributes;

  /** A style that sets the given attributes; with none, one that changes nothing. */
  constructor(attributes: StyleAttributes = {}) {
    const parsed: Record<string, unknown> = {};
    for (const [key, value] of Object.entries(attributes)) {
      oneOf(key, ["fg", "bg", ...SWITCHES], "style attribute");
      if (value === undefined) continue;
      parsed[key] = key === "fg" || key === "bg"
        ? Object.freeze(parseColor(value))
        : Boolean(value);
    }
    this.attributes = Object.freeze(parsed);
  }

  #with(changes: StyleAttributes): Style {
    return new Style({ ...this.attributes, ...changes });
  }

  /** This style combined with `other`, which wins where both set an attribute. */
  merge(other: Style): Style {
    return this.#with(other.attributes);
  }

  /** `text` between this style's escape codes, with its own control characters made inert. */
  apply(text: string, { colorDepth = "truecolor" }: ApplyOptions = {}): string {
    const depth = oneOf(colorDepth, COLOR_DEPTHS, "colour depth");
    const on = transition({}, this.attributes, depth);
    const off = transition(this.attributes, {}, depth);
    return inert(String(text)).replace(/[^\n]+/g, (line) => on + line + off);
  }

  /** Sets the colour of the text. */
  fg(color: Color): Style {
    return this.#with({ fg: color });
  }

  /** Sets the colour behind the text. */
  bg(color: Color): Style {
    return this.#with({ bg: color });
  }

  /** Heavier text; `false` turns off what an outer style turned on. */
  bold(on = true): Style {
    return this.#with({ bold: on });
  }

  /** Fainter text; `false` turns off what an outer style turned on. */
  dim(on = true): Style {
    return this.#with({ dim: on });
  }

  /** Slanted text; `false` turns off what an outer style turned on. */
  italic(on = true): Style {
    return this.#with({ italic: on });
  }

  /** Underlined text; `false` turns off what an outer style turned on. */
  underline(on = true): Style {
    return this.#with({ underline: on });
  }

  /** Blinking text; `false` turns off what an outer style turned on. */
  blink(on = true): Style {
    return this.#with({ blink: on });
  }

  /** Text and background colours swapped; `false` turns off what an outer style turned on. */
  reverse(on = true): Style {
    return this.#with({ reverse: on });
  }

  /** Invisible text; `false` turns off what an outer style turned on. */
  hidden(on = true): Style {
    return this.#with({ hidden: on });
  }

  /** Text struck through; `false` turns off what an outer style turned on. */
  strikethrough(on = true): Style {
    return this.#with({ strikethrough: on });
  }

  /** Text in the terminal's black. */
  black(): Style {
    return this.fg("black");
  }

  /** Text in the terminal's red. */
  red(): Style {
    return this.fg("red");
  }

  /** Text in the terminal's green. */
  green(): Style {
    return this.fg("green");
  }

  /** Text in the terminal's yellow. */
  yellow(): Style {
    return this.fg("yellow");
  }

  /** Text in the terminal's blue. */
  blue(): Style {
    return this.fg("blue");
  }

  /** Text in the terminal's magenta. */
  magenta(): Style {
    return this.fg("magenta");
  }

  /** Text in the terminal's cyan. */
  cyan(): Style {
    return this.fg("cyan");
  }

  /** Text in the terminal's white. */
  white(): Style {
    return this.fg("white");
  }

  /** Text in the terminal's gray. */
  gray(): Style {
    return this.fg("gray");
  }
}

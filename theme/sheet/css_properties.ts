import type { ColorMode } from "../../internal/host/terminal.ts";
import { quote } from "../../internal/inert.ts";
import type { Range, Source } from "../../internal/text/source.ts";
import { chooseFrom } from "../../internal/suggest.ts";
import { colorHint, type Layer, readColor } from "../color/color.ts";
import { type StyleAttributes, SWITCHES } from "../escape.ts";

type Keywords = Record<string, StyleAttributes>;

interface Property {
  readonly keywords: Keywords;
  /** Reads a value that is not one of the keywords. */
  readonly readOther?: (value: string, mode: ColorMode) => StyleAttributes | undefined;
  readonly isColor?: boolean;
}

function colorProperty(key: Layer): Property {
  const reset = { [key]: "default" };
  return {
    isColor: true,
    keywords: key === "fg"
      ? { initial: reset, currentcolor: {} }
      : { initial: reset, transparent: {}, none: {} },
    readOther(value, mode) {
      const parsed = readColor(value, mode);
      if (parsed === "transparent") return {};
      return parsed === undefined ? undefined : { [key]: parsed };
    },
  };
}

const NUMBER_OR_PERCENTAGE = /^(\d+(\.\d+)?|\.\d+)%?$/;

const DECORATIONS: Keywords = {
  underline: { underline: true },
  "line-through": { strikethrough: true },
  blink: { blink: true },
};

const PROPERTIES = new Map<string, Property>([
  ["color", colorProperty("fg")],
  ["background-color", colorProperty("bg")],
  ["font-weight", {
    keywords: {
      normal: { bold: false },
      bold: { bold: true },
      bolder: { bold: true },
      lighter: { bold: false, dim: true },
    },
    readOther(value) {
      const weight = Number(value);
      return weight >= 1 && weight <= 1000 ? { bold: weight >= 600 } : undefined;
    },
  }],
  ["font-style", {
    keywords: { normal: { italic: false }, italic: { italic: true }, oblique: { italic: true } },
  }],
  ["text-decoration", {
    keywords: { none: { underline: false, strikethrough: false, blink: false }, ...DECORATIONS },
    readOther(value) {
      const words = [...new Set(value.split(" "))];
      if (!words.every((word) => Object.hasOwn(DECORATIONS, word))) return undefined;
      return Object.assign({}, ...words.map((word) => DECORATIONS[word]));
    },
  }],
  ["opacity", {
    keywords: { "0.5": { dim: true }, "1": { dim: false } },
    readOther: (value) =>
      NUMBER_OR_PERCENTAGE.test(value)
        ? { dim: parseFloat(value) < (value.endsWith("%") ? 100 : 1) }
        : undefined,
  }],
  ["visibility", { keywords: { hidden: { hidden: true }, visible: { hidden: false } } }],
  ...SWITCHES.map((name): [string, Property] => [
    name,
    { keywords: { true: { [name]: true }, false: { [name]: false } } },
  ]),
]);

const SYNONYMS = new Map([
  ["background", "background-color"],
  ["text-decoration-line", "text-decoration"],
]);

/** A property's main name, so that synonyms override each other. Throws for an unknown one. */
export function canonicalProperty(name: string, at: Range, source: Source): string {
  if (PROPERTIES.has(name) || SYNONYMS.has(name)) return SYNONYMS.get(name) ?? name;
  const hint = chooseFrom(name, [...PROPERTIES.keys(), "background", "composes"], "properties");
  throw source.error(at, `Unknown property ${quote(name)}`, { hint });
}

/** The attributes that one declaration sets. `property` comes from `canonicalProperty`. */
export function readProperty(
  { property, value, at }: { property: string; value: string; at: Range },
  { source, mode }: { source: Source; mode: ColorMode },
): StyleAttributes {
  const { keywords, readOther, isColor } = PROPERTIES.get(property)!;
  const text = value.toLowerCase();
  if (text === "inherit" || text === "unset") return {};
  const attributes = Object.hasOwn(keywords, text) ? keywords[text] : readOther?.(text, mode);
  if (attributes) return attributes;
  if (isColor) throw source.error(at, `Unknown colour ${quote(value)}`, { hint: colorHint(text) });
  throw source.error(at, `Unknown value ${quote(value)} for ${property}`, {
    hint: chooseFrom(text, Object.keys(keywords), "values"),
  });
}

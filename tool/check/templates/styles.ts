// Checks the names of styles that come from a variable. A name that is written out in a tag or an
// argument needs no types, so render/validate.ts checks it.
import { quote } from "../../../internal/inert.ts";
import { didYouMean } from "../../../internal/suggest.ts";
import type { Argument } from "./expression.ts";
import { readTerm } from "./read.ts";
import type { Shape } from "./shape.ts";
import { placeAt, type Situation, textAt, warn } from "./situation.ts";

/** A style's name, as in `level-{{ n }}`. */
export interface ComputedName {
  readonly start: number;
  readonly prefix: string;
  /** Left out if the name has several values in it. */
  readonly value?: { readonly shape: Shape; readonly text: string; readonly suffix: string };
}

export function checkStyle(at: Situation, { start, prefix, value }: ComputedName): void {
  const { styles, findings } = at.app;
  if (!styles || at.isSilent) return;
  if (prefix && ![...styles].some((name) => name.startsWith(prefix))) {
    const message = `No style's name starts with ${quote(prefix)}`;
    const hint = didYouMean(prefix, [...styles].map((name) => name.slice(0, prefix.length)));
    return findings.add({ message, hint, place: placeAt(at, start), severity: "problem" });
  }
  if (!value) return;
  for (const variant of value.shape.variants) {
    if (variant.kind !== "string" && variant.kind !== "number") continue;
    if (variant.value === undefined || variant.value === "") continue;
    const name = prefix + variant.value + value.suffix;
    if (styles.has(name)) continue;
    if (!variant.writtenAt) {
      const message = `${value.text} can be ${quote(variant.value)}, and there is no style ${
        quote(name)
      }`;
      warn(at, placeAt(at, start), { message, hint: "That text will be plain." });
    } else if (variant.kind === "string") {
      const complaint = { message: `Unknown style ${quote(name)}`, hint: didYouMean(name, styles) };
      findings.add({ ...complaint, place: variant.writtenAt, severity: "problem" });
    }
  }
}

/** Checks an argument that names a style. */
export function checkStyleArgument(at: Situation, { value: term }: Argument): void {
  if (term.kind === "literal") return;
  const shape = readTerm({ ...at, isSilent: true }, term);
  const value = { shape, text: textAt(at, term), suffix: "" };
  checkStyle(at, { start: term.start, prefix: "", value });
}

/** Checks the options of a table, a column or a panel that name styles. */
export function checkStyleOptions(at: Situation, options: readonly Argument[]): void {
  for (const option of options) {
    if (/^(style|header_style|headerStyle)$/.test(option.name ?? "")) {
      checkStyleArgument(at, option);
    }
  }
}

import { Styles } from "../theme/styles.ts";
import { resolveTheme, Theme } from "../theme/theme.ts";
import type { MissingStyle } from "./liquid/mod.ts";

/** A `Theme` or a `Styles`, as rendering needs it. */
export interface Styling {
  readonly theme: Theme;
  /** Only a `Styles` has an indicator for a missing style. */
  readonly missingStyle?: MissingStyle;
}

/** `Styles` is immutable, so each is converted once. */
const converted = new WeakMap<Styles, Styling>();

function convert(styles: Styles): Styling {
  let theme = new Theme();
  for (const [name, style] of styles.toResolvedMap()) theme = theme.add(name, style);
  const known = resolveTheme(theme).styles;
  // Applying a missing style to no text leaves just the indicator and its space.
  const missingStyle = (name: string) => known.has(name) ? undefined : styles.applyPlain(name, "");
  return { theme, missingStyle };
}

export function stylingOf(given: Theme | Styles): Styling {
  if (!(given instanceof Styles)) return { theme: given };
  if (!converted.has(given)) converted.set(given, convert(given));
  return converted.get(given)!;
}

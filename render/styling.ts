// Lets a `Styles` stand wherever a `Theme` can.
import { Styles } from "../theme/styles.ts";
import { resolveTheme, Theme } from "../theme/theme.ts";
import type { MissingStyle } from "./liquid/mod.ts";

/** A `Theme` or a `Styles`, converted to the one form that rendering uses. */
interface Styling {
  readonly theme: Theme;
  /** Only a `Styles` has an indicator for a missing style. */
  readonly missingStyle?: MissingStyle;
}

/** `Styles` is immutable, so each is converted once. */
const stylingCache = new WeakMap<Styles, Styling>();

function convertStyles(styles: Styles): Styling {
  let theme = new Theme();
  for (const [name, style] of styles.toResolvedMap()) theme = theme.add(name, style);
  const known = resolveTheme(theme).styles;
  // Applying a missing style to no text leaves just the indicator and its space.
  const missingStyle = (name: string) => known.has(name) ? undefined : styles.applyPlain(name, "");
  return { theme, missingStyle };
}

export function stylingOf(given: Theme | Styles): Styling {
  if (!(given instanceof Styles)) return { theme: given };
  if (!stylingCache.has(given)) stylingCache.set(given, convertStyles(given));
  return stylingCache.get(given)!;
}

import { StandoutError } from "../internal/error.ts";
import type { ColorMode } from "../internal/host/terminal.ts";
import { quote } from "../internal/inert.ts";
import type { Range, Source } from "../internal/source.ts";
import type { Warning } from "../internal/warning.ts";
import type { StyleAttributes } from "./escape.ts";
import { Style } from "./style.ts";

/** The name of a style that another one builds on, and where a stylesheet mentions it. */
export interface Reference {
  readonly name: string;
  readonly at?: { readonly source: Source; readonly range: Range };
}

/** A named style as written. An alias is one with a parent and nothing of its own. */
export interface StyleDefinition {
  readonly parents: readonly Reference[];
  readonly base: StyleAttributes;
  readonly light?: StyleAttributes;
  readonly dark?: StyleAttributes;
}

export type StyleDefinitions = ReadonlyMap<string, StyleDefinition>;

/** A stylesheet that has been read. */
export interface Sheet {
  readonly definitions: StyleDefinitions;
  readonly warnings: readonly Warning[];
}

/** A style from what it sets in each mode. It is adaptive only if the two differ. */
export function defineByMode(
  parents: readonly Reference[],
  { light, dark }: Record<ColorMode, StyleAttributes>,
): StyleDefinition {
  const adapts = JSON.stringify(light) !== JSON.stringify(dark);
  return adapts ? { parents, base: {}, light, dark } : { parents, base: dark };
}

export const STYLE_NAME = /^[A-Za-z_][A-Za-z0-9_-]*$/;
export const NAME_HINT =
  "A name starts with a letter or _, and goes on with letters, digits, _ or -.";

/** The definition of a style that is added from code. A string makes an alias. */
export function define(name: string, value: Style | string): StyleDefinition {
  if (typeof name !== "string" || !STYLE_NAME.test(name)) {
    throw new StandoutError("theme", `Invalid style name ${quote(name)}`, { hint: NAME_HINT });
  }
  if (typeof value === "string") return { parents: [{ name: value }], base: {} };
  if (value instanceof Style) return { parents: [], base: value.attributes };
  const summary = `The style ${quote(name)} must be a Style or another's name, not ${quote(value)}`;
  throw new StandoutError("theme", summary);
}

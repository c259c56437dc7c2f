import { COLOR_MODES, type ColorMode } from "../../internal/host/terminal.ts";
import { quote } from "../../internal/inert.ts";
import type { AllLimits } from "../../internal/limits.ts";
import type { Source } from "../../internal/text/source.ts";
import { defineByMode, type Reference, type Sheet, type StyleDefinition } from "../definition.ts";
import type { StyleAttributes } from "../escape.ts";
import { canonicalProperty, readProperty } from "./css_properties.ts";
import {
  type CssDeclaration,
  readRules,
  ROOT,
  type Rule,
  spanOf,
  type Token,
} from "./css_syntax.ts";
import { CssVariables } from "./css_variables.ts";

/** The declarations of all the rules for one selector, in source order. */
interface SelectorEntry {
  readonly parents: Reference[];
  readonly declarations: Record<ColorMode | "base", CssDeclaration[]>;
}

function readComposes({ at, value }: CssDeclaration, rule: Rule, source: Source): Reference[] {
  if (rule.mode) {
    const hint = "Compose outside @media; the other style brings its own light and dark variants.";
    throw source.error(at, "composes cannot depend on light or dark", { hint });
  }
  return value.filter(({ text }) => text !== "," && text !== ".").map((token) => {
    if (token.ident) return { name: token.ident, at: { source, range: token } };
    const hint = "Write it as composes: other.";
    throw source.error(token, `Expected a style name, not ${quote(token.text)}`, { hint });
  });
}

function groupBySelector(source: Source): Map<string, SelectorEntry> {
  const entries = new Map<string, SelectorEntry>();
  for (const rule of readRules(source)) {
    for (const name of rule.selectors) {
      const entry = entries.get(name) ??
        { parents: [], declarations: { base: [], light: [], dark: [] } };
      entries.set(name, entry);
      for (const declaration of rule.declarations) {
        const { property, at } = declaration;
        const list = entry.declarations[rule.mode ?? "base"];
        if (property.startsWith("--")) list.push(declaration);
        else if (name === ROOT) {
          if (property === "color-scheme") continue;
          const hint = "Put it in a class such as .title.";
          throw source.error(at, `:root takes only custom properties, not ${quote(property)}`, {
            hint,
          });
        } else if (property === "composes") {
          for (const parent of readComposes(declaration, rule, source)) entry.parents.push(parent);
        } else list.push({ ...declaration, property: canonicalProperty(property, at, source) });
      }
    }
  }
  return entries;
}

/** The declarations that apply in a mode, in order of priority: a later one wins. */
function cascade(entry: SelectorEntry | undefined, mode: ColorMode): CssDeclaration[] {
  const all = entry ? [...entry.declarations.base, ...entry.declarations[mode]] : [];
  return all.sort((a, b) => Number(a.important) - Number(b.important));
}

function customProperties(declarations: readonly CssDeclaration[]): Map<string, CssDeclaration> {
  return new Map(
    declarations.filter((d) => d.property.startsWith("--")).map((d) => [d.property, d]),
  );
}

/** Tokens as one text, with spaces where people write them: `rgb(1, 2, 3)`. */
function valueText(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => text).join(" ").replace(/(?<=\() | (?=[,)])/g, "");
}

/** The attributes that one selector's declarations give, with each `var()` replaced. */
function evaluate(
  declarations: readonly CssDeclaration[],
  scope: { source: Source; limits: AllLimits; outer: CssVariables; mode: ColorMode },
): StyleAttributes {
  const variables = new CssVariables(customProperties(declarations), scope);
  const winners = new Map<string, StyleAttributes>();
  // Overridden declarations are read too, so that a mistake in one is still reported.
  for (const { property, value: written } of declarations) {
    if (property.startsWith("--")) continue;
    const tokens = variables.expand(written);
    const value = valueText(tokens);
    const at = tokens.length === 1 ? tokens[0] : spanOf(written);
    winners.set(property, readProperty({ property, value, at }, scope));
  }
  return Object.assign({}, ...winners.values());
}

export function parseCss(source: Source, limits: AllLimits): Sheet {
  const entries = groupBySelector(source);
  const rootVariables = COLOR_MODES.map((mode) =>
    new CssVariables(customProperties(cascade(entries.get(ROOT), mode)), { source, limits })
  );
  entries.delete(ROOT);
  const definitions = new Map<string, StyleDefinition>();
  for (const [name, entry] of entries) {
    const [light, dark] = COLOR_MODES.map((mode, i) =>
      evaluate(cascade(entry, mode), { source, limits, outer: rootVariables[i], mode })
    );
    definitions.set(name, defineByMode(entry.parents, { light, dark }));
  }
  return { definitions, warnings: [] };
}

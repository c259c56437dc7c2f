// Style definitions as written, and their resolution: following aliases and `composes` to give each
// style its final attributes.
import { StandoutError, type Warning } from "../internal/error.ts";
import type { ColorMode } from "../internal/host/terminal.ts";
import { quote } from "../internal/inert.ts";
import type { Range, Source } from "../internal/text/source.ts";
import { didYouMean } from "../internal/suggest.ts";
import type { StyleAttributes } from "./escape.ts";
import { Style } from "./style.ts";

/** The name of a style that another one builds on, and where a stylesheet mentions it. */
export interface Reference {
  readonly name: string;
  readonly at?: { readonly source: Source; readonly range: Range };
}

/** A named style as written. An alias has one parent and no attributes of its own. */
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

/**
 * Defines a style from its attributes in each mode. It is adaptive only if light and dark differ.
 */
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

/** A style merged with its parents. `light` and `dark` are the same object unless it is adaptive. */
export interface ResolvedStyle {
  readonly light: StyleAttributes;
  readonly dark: StyleAttributes;
}

export interface Resolution {
  /** Leaves out each style that leads to a cycle or to an unknown name. */
  readonly styles: Map<string, ResolvedStyle>;
  readonly problems: StandoutError[];
}

/** Finding a suggestion searches all names, so reporting every problem could take quadratic time. */
const MAX_PROBLEMS = 50;

function mergeWithParents(
  definition: StyleDefinition,
  parents: readonly ResolvedStyle[],
): ResolvedStyle {
  const attributesFor = (mode: ColorMode): StyleAttributes => {
    const inherited = {};
    for (const parent of parents) Object.assign(inherited, parent[mode]);
    return Object.assign(inherited, definition.base, definition[mode]);
  };
  const isAdaptive = definition.light || definition.dark ||
    parents.some((parent) => parent.light !== parent.dark);
  const dark = attributesFor("dark");
  return { light: isAdaptive ? attributesFor("light") : dark, dark };
}

/** An error that points at the reference, if that comes from a stylesheet. */
function errorAt({ at }: Reference, summary: string, details: { hint: string; path: string[] }) {
  return at?.source.error(at.range, summary, details) ??
    new StandoutError("theme", summary, details);
}

/** `chain` holds the names that were followed to get here, and `parent` is one of them. */
function cycleError(parent: Reference, chain: readonly string[]): StandoutError {
  const path = [...chain.slice(chain.indexOf(parent.name)), parent.name];
  const hint = "Give one of them a style of its own.";
  return errorAt(parent, `Style aliases form a cycle: ${path.join(" → ")}`, { hint, path });
}

function unknownParentError(name: string, parent: Reference, all: StyleDefinitions): StandoutError {
  const others = [...all.keys()].filter((other) => other !== name);
  return errorAt(parent, `Style ${quote(name)} refers to unknown style ${quote(parent.name)}`, {
    hint: didYouMean(parent.name, others) ?? "Define that style, or refer to another.",
    path: [name, parent.name],
  });
}

/**
 * Resolves each style after its parents, depth first. It keeps its own stack, so that a long chain
 * of aliases cannot overflow the call stack.
 */
export function resolveAll(definitions: StyleDefinitions): Resolution {
  const styles = new Map<string, ResolvedStyle>();
  const problems: StandoutError[] = [];
  const visited = new Set<string>();
  const onStack = new Set<string>();
  const stack: { name: string; nextParent: number }[] = [];
  const visit = (name: string) => {
    if (visited.has(name)) return;
    visited.add(name);
    onStack.add(name);
    stack.push({ name, nextParent: 0 });
  };
  const report = (makeError: () => StandoutError) => {
    if (problems.length < MAX_PROBLEMS) problems.push(makeError());
  };
  for (const start of definitions.keys()) {
    visit(start);
    while (stack.length > 0) {
      const current = stack.at(-1)!;
      const definition = definitions.get(current.name)!;
      if (current.nextParent < definition.parents.length) {
        const parent = definition.parents[current.nextParent++];
        if (onStack.has(parent.name)) {
          report(() => cycleError(parent, stack.map(({ name }) => name)));
        } else if (!definitions.has(parent.name)) {
          report(() => unknownParentError(current.name, parent, definitions));
        } else visit(parent.name);
      } else {
        const parents = definition.parents.map(({ name }) => styles.get(name));
        if (parents.every((parent) => parent !== undefined)) {
          styles.set(current.name, mergeWithParents(definition, parents));
        }
        stack.pop();
        onStack.delete(current.name);
      }
    }
  }
  return { styles, problems };
}

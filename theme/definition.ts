import { StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import type { Range, Source } from "../base/source.ts";
import { didYouMean } from "../base/suggest.ts";
import type { StyleAttributes } from "./escape.ts";
import { Style } from "./style.ts";

/** A style's use of another by name, and where a stylesheet says so. */
export interface Reference {
  readonly name: string;
  readonly at?: { readonly source: Source; readonly range: Range };
}

/** A named style as written. An alias is one with a parent and nothing of its own. */
export interface Definition {
  readonly parents: readonly Reference[];
  readonly base: StyleAttributes;
  readonly light?: StyleAttributes;
  readonly dark?: StyleAttributes;
}

export type Definitions = ReadonlyMap<string, Definition>;

/** A style with its parents worked in. Unless it adapts, `light` and `dark` are one object. */
export interface Resolved {
  readonly light: StyleAttributes;
  readonly dark: StyleAttributes;
}

export const STYLE_NAME = /^[A-Za-z_][A-Za-z0-9_-]*$/;
export const NAME_HINT =
  "A name starts with a letter or _, and goes on with letters, digits, _ or -.";

export function define(name: string, value: Style | string): Definition {
  if (typeof name !== "string" || !STYLE_NAME.test(name)) {
    throw new StandoutError("theme", `Invalid style name ${quote(name)}`, { hint: NAME_HINT });
  }
  if (typeof value === "string") return { parents: [{ name: value }], base: {} };
  if (value instanceof Style) return { parents: [], base: value.attributes };
  const summary = `The style ${quote(name)} must be a Style or another's name, not ${quote(value)}`;
  throw new StandoutError("theme", summary);
}

function combine({ base, light, dark }: Definition, parents: readonly Resolved[]): Resolved {
  const layered = (mode: "light" | "dark", variant?: StyleAttributes): StyleAttributes =>
    Object.assign(parents.reduce((all, p) => Object.assign(all, p[mode]), {}), base, variant);
  const adapts = light || dark || parents.some((parent) => parent.light !== parent.dark);
  const forDark = layered("dark", dark);
  return { light: adapts ? layered("light", light) : forDark, dark: forDark };
}

function fault({ at }: Reference, summary: string, details: { hint: string; path: string[] }) {
  return at?.source.error(at.range, summary, details) ??
    new StandoutError("theme", summary, details);
}

/** Resolves every name that can be. Iterative, so that a chain may be of any length. */
export function resolveAll(
  definitions: Definitions,
): { styles: Map<string, Resolved>; problems: StandoutError[] } {
  const styles = new Map<string, Resolved>();
  const problems: StandoutError[] = [];
  const seen = new Set<string>();
  const onPath = new Set<string>();
  // Each report searches all names for a suggestion, so a hopeless sheet gets only the first few.
  const report = (make: () => StandoutError) => problems.length < 50 && problems.push(make());
  for (const root of definitions.keys()) {
    const stack = seen.has(root) ? [] : [{ name: root, next: 0 }];
    while (stack.length > 0) {
      const top = stack.at(-1)!;
      const definition = definitions.get(top.name)!;
      seen.add(top.name);
      onPath.add(top.name);
      const parent = definition.parents[top.next++];
      if (!parent) {
        const parents = definition.parents.map(({ name }) => styles.get(name)!);
        if (parents.every(Boolean)) styles.set(top.name, combine(definition, parents));
        onPath.delete(stack.pop()!.name);
      } else if (onPath.has(parent.name)) {
        report(() => {
          const names = stack.map(({ name }) => name);
          const path = [...names.slice(names.indexOf(parent.name)), parent.name];
          const hint = "Give one of them a style of its own.";
          return fault(parent, `Style aliases form a cycle: ${path.join(" → ")}`, { hint, path });
        });
      } else if (!definitions.has(parent.name)) {
        report(() => {
          const others = [...definitions.keys()].filter((name) => name !== top.name);
          return fault(
            parent,
            `Style ${quote(top.name)} refers to unknown style ${quote(parent.name)}`,
            {
              hint: didYouMean(parent.name, others) ?? "Define that style, or refer to another.",
              path: [top.name, parent.name],
            },
          );
        });
      } else if (!seen.has(parent.name)) stack.push({ name: parent.name, next: 0 });
    }
  }
  return { styles, problems };
}

import { quote } from "../../internal/inert.ts";
import { type AllLimits, limitError } from "../../internal/limits.ts";
import type { Source } from "../../internal/text/source.ts";
import { didYouMean } from "../../internal/suggest.ts";
import {
  type CssDeclaration,
  depthChange,
  spanOf,
  splitAtCommas,
  type Token,
} from "./css_syntax.ts";

/** Stops variables such as `--b: var(--a) var(--a)` from growing a value exponentially. */
const MAX_TOKENS = 256;

/** The index of the `)` that closes the token at `start`, or of the last token if none does. */
function closingIndex(tokens: readonly Token[], start: number): number {
  let depth = 0;
  for (let i = start; i < tokens.length; i++) {
    depth += depthChange(tokens[i]);
    if (depth === 0) return i;
  }
  return tokens.length - 1;
}

/** The custom properties that a rule can use: its own, then those of `:root` (`outer`). */
export class CssVariables {
  readonly #source: Source;
  readonly #limits: AllLimits;
  readonly #own: ReadonlyMap<string, CssDeclaration>;
  readonly #outer: CssVariables | undefined;
  /** Expanded values. An entry is `undefined` during its own expansion, which reveals a cycle. */
  readonly #values = new Map<string, Token[] | undefined>();

  constructor(
    own: ReadonlyMap<string, CssDeclaration>,
    { source, limits, outer }: { source: Source; limits: AllLimits; outer?: CssVariables },
  ) {
    this.#source = source;
    this.#limits = limits;
    this.#own = own;
    this.#outer = outer;
  }

  /** `tokens` with each `var()` replaced. */
  expand(tokens: readonly Token[], depth = 0): Token[] {
    if (depth >= this.#limits.depth) {
      throw limitError(
        "depth",
        this.#limits,
        `var() is nested too deeply in ${quote(this.#source.file)}`,
      );
    }
    const result: Token[] = [];
    for (let i = 0; i < tokens.length; i++) {
      if (tokens[i].text.toLowerCase() === "var(") {
        const end = closingIndex(tokens, i);
        result.push(...this.#expandCall(tokens.slice(i, end + 1), depth));
        i = end;
      } else result.push(tokens[i]);
      if (result.length > MAX_TOKENS) throw this.#source.error(spanOf(tokens), "Value too long");
    }
    return result;
  }

  /** The value of one `var(--name)` or `var(--name, fallback)`. */
  #expandCall(call: readonly Token[], depth: number): Token[] {
    const [named, ...fallback] = splitAtCommas(call.slice(1, -1));
    const name = named[0]?.ident;
    if (call.at(-1)!.text !== ")" || named.length !== 1 || !name?.startsWith("--")) {
      const hint = "Write it as var(--name) or var(--name, fallback).";
      throw this.#source.error(spanOf(call), "Invalid var()", { hint });
    }
    const value = this.#lookUp(name, named[0], depth);
    if (value) return value;
    // The fallback follows the three tokens `var(`, `--name` and `,`. It may hold commas itself.
    if (fallback.length > 0) return this.expand(call.slice(3, -1), depth + 1);
    const known = [...this.#own.keys(), ...(this.#outer ? this.#outer.#own.keys() : [])];
    throw this.#source.error(named[0], `Unknown custom property ${quote(name)}`, {
      hint: didYouMean(name, known) ?? "Define it in :root for light and dark, or give a fallback.",
    });
  }

  #lookUp(name: string, at: Token, depth: number): Token[] | undefined {
    const declaration = this.#own.get(name);
    if (!declaration) return this.#outer && this.#outer.#lookUp(name, at, depth);
    if (!this.#values.has(name)) {
      this.#values.set(name, undefined);
      this.#values.set(name, this.expand(declaration.value, depth + 1));
    }
    const value = this.#values.get(name);
    if (value) return value;
    const hint = "Give one of the properties in the loop a plain value.";
    throw this.#source.error(at, `Custom property ${quote(name)} depends on itself`, { hint });
  }
}

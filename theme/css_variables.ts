import { quote } from "../base/inert.ts";
import { type AllLimits, limitError } from "../base/limits.ts";
import type { Source } from "../base/source.ts";
import { didYouMean } from "../base/suggest.ts";
import { type Declaration, spanOf, splitAtCommas, type Token } from "./css_syntax.ts";

/** No valid value comes near this, and variables that double each other pass it quickly. */
const MOST_TOKENS = 256;

/** The custom properties that a rule can see. */
export class Variables {
  readonly #source: Source;
  readonly #limits: AllLimits;
  readonly #own: ReadonlyMap<string, Declaration>;
  readonly #outer: Variables | undefined;
  /** `undefined` while a variable is being worked out. */
  readonly #values = new Map<string, Token[] | undefined>();

  constructor(
    own: ReadonlyMap<string, Declaration>,
    { source, limits, outer }: { source: Source; limits: AllLimits; outer?: Variables },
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
        const start = i;
        for (let open = 1; open > 0 && ++i < tokens.length;) {
          open += tokens[i].text.endsWith("(") ? 1 : tokens[i].text === ")" ? -1 : 0;
        }
        result.push(...this.#call(tokens.slice(start, i + 1), depth));
      } else result.push(tokens[i]);
      if (result.length > MOST_TOKENS) throw this.#source.error(spanOf(tokens), "Value too long");
    }
    return result;
  }

  #call(call: readonly Token[], depth: number): Token[] {
    const [named, ...rest] = splitAtCommas(call.slice(1, -1));
    const name = named[0]?.ident;
    if (call.at(-1)!.text !== ")" || named.length !== 1 || !name?.startsWith("--")) {
      const hint = "Write it as var(--name) or var(--name, fallback).";
      throw this.#source.error(spanOf(call), "Invalid var()", { hint });
    }
    const value = this.#lookUp(name, named[0], depth);
    if (value) return value;
    if (rest.length > 0) return this.expand(call.slice(3, -1), depth + 1);
    const known = [...this.#own.keys(), ...this.#outer ? this.#outer.#own.keys() : []];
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

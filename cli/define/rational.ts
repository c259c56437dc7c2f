import { StandoutError } from "../../internal/error.ts";

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/**
 * An exact fraction, in lowest terms. In views and structured output it is text: `"1/3"`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Rational } from "@standout/core/cli";
 *
 * assert.equal(new Rational(2n, -6n).toString(), "-1/3");
 * ```
 */
export class Rational {
  /** Negative if the fraction is. */
  readonly numerator: bigint;
  /** Always above 0. */
  readonly denominator: bigint;

  /** Throws on a denominator of 0. */
  constructor(numerator: bigint, denominator = 1n) {
    if (denominator === 0n) throw new StandoutError("data", "A fraction cannot divide by zero");
    const divisor = greatestCommonDivisor(numerator, denominator) * (denominator < 0n ? -1n : 1n);
    this.numerator = numerator / divisor;
    this.denominator = denominator / divisor;
  }

  /** `"1/3"`, or `"2"` for a whole number. */
  toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }

  /** The same as `toString`. */
  toJSON(): string {
    return this.toString();
  }
}

/** Reads `1/3` or `-0.25`. The length is bounded, since reducing a fraction is quadratic. */
export function parseRational(text: string): Rational | undefined {
  if (text.length > 2000) return undefined;
  const [, top, bottom] = /^([+-]?\d+)\/(0*[1-9]\d*)$/.exec(text) ?? [];
  if (top) return new Rational(BigInt(top), BigInt(bottom));
  const [, whole, decimals = ""] = /^(?=\D*\d)([+-]?\d*)(?:\.(\d*))?$/.exec(text) ?? [];
  if (whole === undefined) return undefined;
  return new Rational(BigInt(whole + decimals), 10n ** BigInt(decimals.length));
}

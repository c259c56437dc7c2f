/** Reads true, yes, on and 1, or their opposites, in any letter case. */
export function parseBoolean(text: string): boolean | undefined {
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  return /^(false|no|off|0)$/i.test(text) ? false : undefined;
}

/** The digits that carry a decimal's value: no sign, point, exponent or outer zeros. */
function significantDigits(decimal: string): string {
  const digits = decimal.replace(/e.*/i, "").replace(/\D/g, "");
  // A loop, since /0+$/ takes quadratic time on a long run of zeros.
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end).replace(/^0+/, "");
}

export const WHOLE = /^[+-]?\d+$/;
export const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Reads a decimal number, unless a `number` would lose some of its digits. */
export function parseNumber(text: string): number | undefined {
  if (!DECIMAL.test(text)) return undefined;
  const value = Number(text);
  const isExact = Number.isFinite(value) &&
    significantDigits(String(value)) === significantDigits(text);
  return isExact ? value : undefined;
}

/** Reads the answer to a question whose default is no. `undefined` if it is neither yes nor no. */
export function readAnswer(text: string): boolean | undefined {
  if (/^(y|yes|true)$/i.test(text.trim())) return true;
  return /^(n|no|false|)$/i.test(text.trim()) ? false : undefined;
}

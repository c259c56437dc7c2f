// Writes numbers for people. It works on decimal digits, so that a bigint or a numeric string loses
// none, 1.005 rounds up as it reads, and no locale has a say.

/** The digits before and after a number's point. `whole` may be empty or have leading zeros. */
interface Digits {
  readonly whole: string;
  readonly fraction: string;
}

/** Each is a thousand times the one before. */
const COMPACT_SUFFIXES = ["", "K", "M", "B", "T"];

/** Multiplies by ten to the power of `exponent`. */
function movePoint({ whole, fraction }: Digits, exponent: number): Digits {
  const point = whole.length + exponent;
  if (point < 0) return { whole: "", fraction: "0".repeat(-point) + whole + fraction };
  const all = (whole + fraction).padEnd(point, "0");
  return { whole: all.slice(0, point), fraction: all.slice(point) };
}

/** "129" gives "130", and "99" gives "100". */
function addOne(digits: string): string {
  let last = digits.length - 1;
  while (digits[last] === "9") last--;
  const start = last < 0 ? "1" : digits.slice(0, last) + (Number(digits[last]) + 1);
  return start + "0".repeat(digits.length - 1 - last);
}

/** Rounds to exactly `decimals` places. A half rounds up. */
function round(digits: Digits, decimals: number): Digits {
  const { whole, fraction } = movePoint(digits, decimals);
  const roundsUp = Number(fraction.charAt(0)) >= 5;
  return movePoint({ whole: roundsUp ? addOne(whole) : whole, fraction: "" }, -decimals);
}

function withoutLeadingZeros(whole: string): string {
  return whole.replace(/^0+/, "") || "0";
}

/** "1,234.5" */
function withSeparators(digits: Digits): string {
  const whole = withoutLeadingZeros(digits.whole);
  const firstGroup = whole.length % 3 || 3;
  const grouped = whole.slice(0, firstGroup) + whole.slice(firstGroup).replace(/\d{3}/g, ",$&");
  return digits.fraction ? `${grouped}.${digits.fraction}` : grouped;
}

/** "2.4M". Unless `decimals` is given, it has one decimal, which is left out if it is zero. */
function withSuffix(digits: Digits, decimals: number | undefined): string {
  let power = 0;
  let shown = round(digits, decimals ?? 1);
  // The number is compared as it will be shown, so 999,999 is "1M" and not "1,000K".
  while (power < COMPACT_SUFFIXES.length - 1 && withoutLeadingZeros(shown.whole).length > 3) {
    power++;
    shown = round(movePoint(digits, -3 * power), decimals ?? 1);
  }
  if (decimals === undefined && shown.fraction === "0") shown = { ...shown, fraction: "" };
  return withSeparators(shown) + COMPACT_SUFFIXES[power];
}

/** Writes a decimal such as "-1234.5" or "2.4e6" as "-1,234.5", or with `compact` as "2.4M". */
export function formatNumber(
  decimal: string,
  { decimals, compact }: { decimals: number | undefined; compact: boolean },
): string {
  const [mantissa, exponent = "0"] = decimal.replace(/^[+-]/, "").split(/e/i);
  const [whole, fraction = ""] = mantissa.split(".");
  const digits = movePoint({ whole, fraction }, Number(exponent));
  const text = compact
    ? withSuffix(digits, decimals)
    : withSeparators(decimals === undefined ? digits : round(digits, decimals));
  // What rounds to zero has no sign.
  return decimal.startsWith("-") && /[1-9]/.test(text) ? `-${text}` : text;
}

import type { ColumnSpec } from "./columns.ts";

/** What the cells of a column have shown so far. */
export interface Measure {
  /** The widest cell. */
  natural: number;
  /** Whether any character may take two columns. */
  hasWide: boolean;
  hasNumber: boolean;
  hasOther: boolean;
}

export interface Demand {
  readonly spec: ColumnSpec;
  readonly measure: Measure;
}

/** A column that has seen no cell yet. */
export function demandOf(spec: ColumnSpec): Demand {
  return { spec, measure: { natural: 0, hasWide: false, hasNumber: false, hasOther: false } };
}

export function isNumeric({ hasNumber, hasOther }: Measure): boolean {
  return hasNumber && !hasOther;
}

/** Text narrower than this is hard to read, so wider columns give way first. */
const READABLE = 10;

function wanted({ spec, measure }: Demand): number {
  return spec.fixed ?? Math.max(spec.min ?? 0, Math.min(measure.natural, spec.max ?? Infinity));
}

function least(demand: Demand): number {
  const { spec, measure } = demand;
  const grapheme = spec.overflow === "wrap" && measure.hasWide ? 2 : 1;
  // Wrapping loses nothing, so it needs room for one whole grapheme whatever was asked.
  const floor = Math.min(spec.overflow === "wrap" ? measure.natural : wanted(demand), grapheme);
  return Math.max(spec.fixed ?? spec.min ?? 0, floor);
}

function readable(demand: Demand): number {
  const want = wanted(demand);
  return Math.max(least(demand), isNumeric(demand.measure) ? want : Math.min(want, READABLE));
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, n) => total + n, 0);
}

/** Raises all sizes together, each by its weight and within its bounds, until they fill `room`. */
function share(bounds: { low: number; high: number; weight: number }[], room: number): number[] {
  const at = (level: number) =>
    bounds.map(({ low, high, weight }) =>
      Math.max(low, Math.min(high, Math.floor(level * weight)))
    );
  let [fits, fails] = [0, (room + 1) / bounds.reduce((w, b) => Math.min(w, b.weight), 1)];
  for (let i = 0; i < 64; i++) {
    const level = (fits + fails) / 2;
    if (sum(at(level)) <= room) fits = level;
    else fails = level;
  }
  const [sizes, next] = [at(fits), at(fails * (1 + 1e-9))];
  let spare = room - sum(sizes);
  return sizes.map((size, i) => size < next[i] && spare-- > 0 ? size + 1 : size);
}

function fit(demands: readonly Demand[], room: number): number[] {
  const asked = demands.map(claim);
  if (sum(asked) <= room) {
    if (!demands.some(({ spec }) => spec.fraction)) return asked;
    const bounds = demands.map((demand, i) => {
      const { fraction, max = Infinity } = demand.spec;
      return fraction
        ? { low: least(demand), high: max, weight: fraction }
        : { low: asked[i], high: asked[i], weight: 1 };
    });
    return share(bounds, room);
  }
  const easy = demands.map(readable);
  const [lows, highs] = sum(easy) <= room ? [easy, asked] : [demands.map(least), easy];
  return share(lows.map((low, i) => ({ low, high: highs[i], weight: 1 })), Math.max(0, room));
}

function claim(demand: Demand): number {
  return demand.spec.fraction ? readable(demand) : Math.max(wanted(demand), least(demand));
}

/**
 * The width of each column, or `undefined` for one that is dropped. `overhead` gives what borders
 * and separators take for so many columns. docs/tables.md states the rule.
 */
export function solve(
  demands: readonly Demand[],
  limit: number | undefined,
  overhead: (count: number) => number,
): (number | undefined)[] {
  if (limit === undefined) return demands.map((demand) => Math.max(wanted(demand), least(demand)));
  const kept = new Set(demands);
  let need = sum(demands.map(claim));
  for (const demand of demands.toReversed()) {
    if (!demand.spec.drop || kept.size === 1 || need + overhead(kept.size) <= limit) continue;
    kept.delete(demand);
    need -= claim(demand);
  }
  const widths = fit([...kept], limit - overhead(kept.size)).reverse();
  return demands.map((demand) => kept.has(demand) ? widths.pop() : undefined);
}

import { clamp, fromHsl, fromHwb, fromLab, fromOklab, fromPolar, type Triple } from "./spaces.ts";

/** The units that an argument may have, each with the factor that converts it to a plain number. */
type Units = Readonly<Record<string, number>>;

const HUE: Units = { "": 1, deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };
const BYTE: Units = { "": 1 / 255, "%": 0.01 };
const PERCENT: Units = { "": 0.01, "%": 0.01 };

/** A number, or a percentage of `full`. */
const upTo = (full: number): Units => ({ "": 1, "%": full / 100 });

const FUNCTIONS = new Map<string, [Units[], (values: Triple) => Triple]>([
  ["rgb", [[BYTE, BYTE, BYTE], (values) => values]],
  ["hsl", [[HUE, PERCENT, PERCENT], fromHsl]],
  ["hwb", [[HUE, PERCENT, PERCENT], fromHwb]],
  ["lab", [[upTo(100), upTo(125), upTo(125)], fromLab]],
  ["lch", [[upTo(100), upTo(150), HUE], (values) => fromLab(fromPolar(values))]],
  ["oklab", [[upTo(1), upTo(0.4), upTo(0.4)], fromOklab]],
  ["oklch", [[upTo(1), upTo(0.4), HUE], (values) => fromOklab(fromPolar(values))]],
]);

/** `NaN` if the text is not a number in one of the units. */
function readArgument(text: string, units: Units): number {
  if (text === "none") return 0;
  const match = /^([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)(%|[a-z]*)$/.exec(text);
  return match ? Number(match[1]) * units[match[2]] : NaN;
}

/** Red, green, blue and alpha, each from 0 to 1, of a call such as `hsl(120 50% 50% / 0.5)`. */
export function readColorFunction(text: string): number[] | undefined {
  const [, name, inside] = /^([a-z]+)\(([^)]*)\)$/.exec(text) ?? [];
  const known = FUNCTIONS.get(name === "rgba" || name === "hsla" ? name.slice(0, -1) : name);
  if (!known) return undefined;
  const [units, toRgb] = known;
  const parts = inside.trim().split(/[\s,/]+/);
  if (parts.length !== 3 && parts.length !== 4) return undefined;
  const values = parts.map((part, i) => readArgument(part, units[i] ?? upTo(1)));
  if (!values.every(Number.isFinite)) return undefined;
  const channels = [...toRgb(values.slice(0, 3)), values[3] ?? 1].map((value) => clamp(value));
  return channels.some(Number.isNaN) ? undefined : channels;
}

import { StandoutError } from "./error.ts";
import { quote } from "./inert.ts";
import { oneOf } from "./suggest.ts";

/** Sizes above which input is refused. Give only those you want to change. */
export interface Limits {
  /** Bytes in a template, stylesheet or topic. Default 8 MiB. */
  readonly fileSize?: number;
  /** Bytes in an `arg.text` value that comes from a file or stdin. Default 128 MiB. */
  readonly textSize?: number;
  /** Nesting of tags, blocks, partials and data. Default 256. */
  readonly depth?: number;
  /** Columns in a table column or a padding. Default 65,536. */
  readonly width?: number;
  /** Milliseconds that an untrusted template may take, and `--template` for one item. Default 1,000. */
  readonly templateTime?: number;
  /** Characters and list items that such a template may create. Default 4,194,304. */
  readonly templateMemory?: number;
}

const MIB = 1024 * 1024;

export type AllLimits = Required<Limits>;

export const DEFAULT_LIMITS: AllLimits = Object.freeze({
  fileSize: 8 * MIB,
  textSize: 128 * MIB,
  depth: 256,
  width: 65_536,
  templateTime: 1000,
  templateMemory: 4 * 1024 * 1024,
});

const UNITS: Record<keyof Limits, string> = {
  fileSize: "bytes",
  textSize: "bytes",
  depth: "levels",
  width: "columns",
  templateTime: "ms",
  templateMemory: "characters and items",
};

export function resolveLimits(limits: Limits | undefined, base = DEFAULT_LIMITS): AllLimits {
  if (!limits) return base;
  const all = { ...base };
  for (const [key, value] of Object.entries(limits)) {
    const name = oneOf(key, Object.keys(UNITS) as (keyof Limits)[], "limit");
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value > 0)) {
      throw new StandoutError("option", `The ${name} limit must be above 0, not ${quote(value)}`);
    }
    all[name] = value;
  }
  return all;
}

/** The error for an exceeded limit. `what` starts the message: "The data is nested too deeply". */
export function limitError(name: keyof Limits, limits: AllLimits, what: string): StandoutError {
  const size = UNITS[name] === "bytes" && limits[name] % MIB === 0
    ? `${limits[name] / MIB} MiB`
    : `${limits[name]} ${UNITS[name]}`;
  return new StandoutError("limit", `${what} (the ${name} limit is ${size})`, {
    hint: `The program can raise it with the option limits: { ${name}: … }.`,
  });
}

/** Throws if `depth` is over the limit. `what` starts the message: "Partials are". */
export function checkDepth(depth: number, what: string, limits: AllLimits): void {
  if (depth > limits.depth) throw limitError("depth", limits, `${what} nested too deeply`);
}

/** Returns `value` if it is a whole number of columns within the width limit; otherwise throws. */
export function checkWidth(value: unknown, what: string, limits: AllLimits): number {
  if (typeof value === "number" && value > limits.width) {
    throw limitError("width", limits, `The ${what} ${value} is too large`);
  }
  if (typeof value !== "number" || !Number.isInteger(value) || value < 0) {
    const summary = `The ${what} must be a whole number of 0 or more, not ${quote(value)}`;
    throw new StandoutError("option", summary);
  }
  return value;
}

/**
 * Runs `work`, and turns a stack overflow into a `StandoutError`. An app that raises the depth
 * limit can cause one.
 */
export function guardStack<T>(work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (!isOverflow(cause)) throw cause;
    throw new StandoutError("limit", `The input is more than the runtime can hold`, {
      hint: `Nest it less deeply or make it smaller (${cause.message}).`,
      cause,
    });
  }
}

/** Whether the runtime ran out of stack, or a string or array grew past its maximum length. */
export function isOverflow(error: unknown): error is RangeError {
  return error instanceof RangeError && /call stack|(string|array) length/i.test(error.message);
}

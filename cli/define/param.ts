import type { Declaration } from "./arg.ts";
import type { Args } from "./arg_types.ts";

/** A flag, option or positional argument: its declaration, with its key and names worked out. */
export type Param = Declaration["options"] & {
  readonly key: string;
  readonly long: string;
  /** A flag has none. */
  readonly type: Declaration["type"];
  /** Whether the framework declared it. */
  readonly isBuiltin?: boolean;
  /** What `flag` or `arg.*` was given; `undefined` if neither made it. */
  readonly declared: object | undefined;
};

export function kebab(key: string): string {
  if (/^[a-z]+$/.test(key)) return key;
  return key
    .replace(/(?<=[a-z\d])_(?=[a-z\d])/g, "-") // max_rows
    .replace(/(?<=[a-z\d])(?=[A-Z])/g, "-") // maxRows
    .replace(/(?<=[A-Z])(?=[A-Z][a-z])/g, "-") // HTTPProxy
    .toLowerCase();
}

export function toParams(args: Args = {}): Param[] {
  return Object.entries(args as Record<string, Declaration | undefined>).map(([key, made]) => {
    const { type, options } = made ?? {};
    const negatable = !type && (options?.negatable || options?.default === true);
    return {
      ...options,
      key,
      long: options?.long ?? kebab(key),
      type,
      negatable,
      declared: options,
    };
  });
}

export function defaultOf(param: Param): unknown {
  if (!param.type) return param.counted ? 0 : param.default ?? false;
  // A copy, so that a handler that changes its list does not change the next run's.
  return param.repeated ? [param.default ?? []].flat() : param.default;
}

/** Every way to type an option. */
export function spellings({ long, short, negatable, positional }: Param): string[] {
  if (positional) return [];
  return [...(short ? [`-${short}`] : []), `--${long}`, ...(negatable ? [`--no-${long}`] : [])];
}

export function valueName({ valueName, long }: Param): string {
  return valueName ?? long;
}

/** What messages call it. */
export function label(param: Param): string {
  return param.positional ? `<${valueName(param)}>` : `--${param.long}`;
}

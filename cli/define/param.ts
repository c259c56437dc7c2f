// `Param`, the form in which the parser, help and completions see a declared flag or argument.

import { arg, type Declaration } from "./arg.ts";
import type { Args } from "./arg_types.ts";
import { TEXT } from "./value_types.ts";

/** A flag, option or positional argument: its declaration, with its key and names worked out. */
export type Param = Omit<Declaration["options"], "long"> & {
  readonly key: string;
  /** The long name, without dashes. A positional or short-only param has one too, for help. */
  readonly long: string;
  readonly isShortOnly: boolean;
  /** Whether the handler gets a list. */
  readonly isList: boolean;
  /** `undefined` for a flag. */
  readonly type: Declaration["type"];
  /** The key that sets it in a config file. */
  readonly configKey?: string;
  /** Whether the framework declared it. */
  readonly isBuiltin?: boolean;
  /** Whether it is one of the app's own `options`, or declares one of those again. */
  readonly isAppWide?: boolean;
  /** The option of the app or of a group that it declares again. */
  readonly redeclares?: Param;
  /** Set if it is negatable only because it has `env` or `config`. `--no-name` may be another's. */
  readonly yieldsNegation?: boolean;
  /** For `--json`, the format that it stands for. */
  readonly format?: "json" | "ndjson";
  /** What `flag` or `arg.*` was given; `undefined` if neither made it. */
  readonly declared: object | undefined;
};

/** What is shown in place of a secret value. */
export const MASK = "********";

/** Matches where a word ends inside `max_rows`, `maxRows` and `HTTPProxy`. */
const WORD_BREAK = /(?<=[a-z\d])(?:_(?=[a-z\d])|(?=[A-Z]))|(?<=[A-Z])(?=[A-Z][a-z])/g;

export function kebab(key: string): string {
  return key.replace(WORD_BREAK, "-").toLowerCase();
}

export function toParams(args: Args = {}): Param[] {
  return Object.entries(args as Record<string, Declaration | undefined>).map(([key, made]) => {
    const { type, options } = made ?? {};
    const negatable = !type &&
      (options?.negatable || options?.optional || options?.default === true);
    return {
      ...options,
      key,
      long: typeof options?.long === "string" ? options.long : kebab(key),
      isShortOnly: options?.long === false,
      isList: !!type &&
        !!(options?.repeated || options?.variadic || options?.rest || options?.separator),
      type,
      negatable,
      declared: options,
    };
  });
}

export function defaultOf(param: Param): unknown {
  if (!param.type) return param.counted ? 0 : param.default ?? (param.optional ? undefined : false);
  // A copy, so that a handler that changes its list does not change the next run's.
  return param.isList ? [param.default ?? []].flat() : param.default;
}

/** Its long name and aliases, without dashes. */
export function longNames({ long, aliases = [], isShortOnly }: Param): string[] {
  return isShortOnly ? [...aliases] : [long, ...aliases];
}

/** The spellings that turn a flag off. */
export function negations(param: Param): string[] {
  return param.negatable ? longNames(param).map((name) => `--no-${name}`) : [];
}

/** Every way to type an option. */
export function spellings(param: Param): string[] {
  if (param.positional) return [];
  const short = param.short ? [`-${param.short}`] : [];
  return [...short, ...longNames(param).map((name) => `--${name}`), ...negations(param)];
}

/** The param, after the options that it declares again, outermost first. */
export function declarationsOf(param: Param): Param[] {
  return [...param.redeclares ? declarationsOf(param.redeclares) : [], param];
}

/** Whether this is a positional that takes any number of arguments. */
export function takesManyArguments({ positional, repeated, rest }: Param): boolean {
  return !!positional && !!(repeated || rest);
}

export function valueName({ valueName, long }: Param): string {
  return valueName ?? long;
}

/** The param's name in messages: `--limit`, `-n` or `<file>`. */
export function label(param: Param): string {
  if (param.positional) return `<${valueName(param)}>`;
  return param.isShortOnly ? `-${param.short}` : `--${param.long}`;
}

/** The param that a key in `conflicts` or `requires` means. The app's own wins over the framework's. */
export function paramByKey(params: readonly Param[], key: string): Param | undefined {
  const matching = params.filter((param) => param.key === key);
  return matching.find((param) => !param.isBuiltin) ?? matching[0];
}

/** Where an `arg.text` may come from besides its option. Any other param has no such source. */
export function textSources({ type, from }: Param): NonNullable<Param["from"]> {
  return type === TEXT ? from ?? ["file"] : [];
}

export function hasLongText(params: readonly Param[]): boolean {
  return params.some((param) => textSources(param).length > 0);
}

/** The key of the option `--<name>-file`. The colon keeps it apart from the framework's flags. */
export function fileOptionKey({ key }: Param): string {
  return `${key}:file`;
}

/** Adds `--<name>-file` after each `arg.text` that may come from a file. */
export function withFileOptions(params: Param[]): Param[] {
  return params.flatMap((param) => {
    if (!textSources(param).includes("file")) return [param];
    const { long, hidden, deprecated, section, key } = param;
    const option = arg.path({
      long: `${long}-file`,
      valueName: "path",
      help: `Read the ${long} from a file; - is stdin`,
      conflicts: [key],
      hidden,
      deprecated,
      section,
    });
    return [param, { ...toParams({ [fileOptionKey(param)]: option })[0], isBuiltin: true }];
  });
}

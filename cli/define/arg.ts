import type {
  Arg,
  ArgOptions,
  BytesOptions,
  DayOptions,
  Declared,
  Exactly,
  FlagOptions,
  None,
  NumberOptions,
  StandardSchema,
  TextOptions,
} from "./arg_types.ts";
import type { Rational } from "./rational.ts";
import * as types from "./value_types.ts";

/** What `flag` and `arg.*` really return. A flag has no `type`. */
export interface Declaration {
  readonly type: types.ValueType | undefined;
  readonly options:
    & Omit<FlagOptions, "default">
    & NumberOptions<unknown>
    & Pick<TextOptions, "from">;
}

function declare(type: types.ValueType | undefined, options: object = {}): never {
  return { type, options } satisfies Declaration as never;
}

/**
 * Declares an option that takes no value.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, command, flag } from "@standout/core";
 * import { runApp } from "@standout/core/testing";
 *
 * const greet = command({
 *   name: "greet",
 *   args: { loud: flag({ short: "l", help: "Use capitals" }) },
 *   handler: ({ loud }) => loud ? "HELLO" : "Hello",
 * });
 * const app = App.builder({ name: "hello" }).commands(greet).build();
 * assert.equal((await runApp(app, ["greet", "--loud"])).stdout, "HELLO\n");
 * ```
 */
export function flag<const O extends FlagOptions = None>(
  options?: Exactly<O, FlagOptions>,
): Arg<
  O extends { counted: true } ? number
    : O extends { optional: true } ? boolean | undefined
    : boolean,
  false
> {
  return declare(undefined, options);
}

/**
 * Declares an argument with values of type `T`.
 * @internal
 */
export type ArgMaker<T, Known = ArgOptions<T>> = <const O extends Known | None = None>(
  options?: Exactly<O, Known, T> & Known,
) => Declared<T, O>;

/** The types of argument. Text that is not exactly a value of the type is a usage error. */
export interface ArgMakers {
  /** The text as it was typed. */
  readonly string: ArgMaker<string>;
  /** A long text: from the option, from `--<name>-file`, from a pipe or from an editor. */
  readonly text: ArgMaker<string, TextOptions>;
  /** An absolute path. A relative one starts from its config file, or else the working directory. */
  readonly path: ArgMaker<string>;
  /** A whole number in the safe range of a `number`. */
  readonly integer: ArgMaker<number, NumberOptions<number>>;
  /** A decimal number. One with more digits than a `number` keeps is refused. */
  readonly number: ArgMaker<number, NumberOptions<number>>;
  /** A whole number of any size. */
  readonly bigint: ArgMaker<bigint, NumberOptions<bigint>>;
  /** true, yes, on or 1, or their opposites. */
  readonly boolean: ArgMaker<boolean>;
  /** An ISO 8601 date or time; UTC unless it has an offset. */
  readonly date: ArgMaker<Date>;
  /** A calendar day, as a string such as `"2027-03-04"`. It is the same day in every zone, and in JSON. */
  readonly day: ArgMaker<string, DayOptions>;
  /** A UUID, as it was typed. */
  readonly uuid: ArgMaker<string>;
  /** Binary data. */
  readonly bytes: ArgMaker<Uint8Array, BytesOptions>;
  /** An exact fraction, from `1/3` or `19.99`. */
  readonly rational: ArgMaker<Rational>;
  /** One of a fixed list of strings. */
  choice<const C extends string, const O extends ArgOptions<NoInfer<C>> = None>(
    choices: readonly C[],
    options?: Exactly<O, ArgOptions<NoInfer<C>>, NoInfer<C>> & Pick<ArgOptions<C>, "complete">,
  ): Declared<C, O>;
  /** Whatever `parse` gives. What it throws becomes a usage error. */
  custom<T, const O extends ArgOptions<NoInfer<T>> = None>(
    parse: (text: string) => T | Promise<T>,
    options?: Exactly<O, ArgOptions<NoInfer<T>>> & Pick<ArgOptions<T>, "complete">,
  ): Declared<T, O>;
  /** What a Standard Schema validator, such as one from Zod or Valibot, makes of the text. */
  schema<T, const O extends ArgOptions<NoInfer<T>> = None>(
    validator: StandardSchema<T>,
    options?: Exactly<O, ArgOptions<NoInfer<T>>> & Pick<ArgOptions<T>, "complete">,
  ): Declared<T, O>;
}

/**
 * Declares an option that takes a value, or a positional argument.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, arg, command } from "@standout/core";
 * import { runApp } from "@standout/core/testing";
 *
 * const repeat = command({
 *   name: "repeat",
 *   args: {
 *     word: arg.string({ positional: true, required: true }),
 *     times: arg.integer({ short: "n", default: 2, min: 1 }),
 *   },
 *   handler: ({ word, times }) => word.repeat(times),
 * });
 * const app = App.builder({ name: "text" }).commands(repeat).build();
 * assert.equal((await runApp(app, ["repeat", "ho", "-n", "3"])).stdout, "hohoho\n");
 * ```
 */
export const arg: ArgMakers = {
  string: (options) => declare(types.STRING, options),
  text: (options) => declare(types.TEXT, options),
  path: (options) => declare(types.PATH, { complete: "file", ...options }),
  integer: (options) => declare(types.integer(options ?? {}), options),
  number: (options) => declare(types.number(options ?? {}), options),
  bigint: (options) => declare(types.bigint(options ?? {}), options),
  boolean: (options) => declare(types.BOOLEAN, options),
  date: (options) => declare(types.DATE, options),
  day: (options) => declare(types.day(options ?? {}), options),
  uuid: (options) => declare(types.UUID, options),
  bytes: (options) => declare(types.bytes(options ?? {}), options),
  rational: (options) => declare(types.RATIONAL, options),
  choice: (choices, options) => declare(types.choice(choices), options),
  custom: (parse, options) => declare({ name: "custom", parse }, options),
  schema: (validator, options) => declare(types.schema(validator), options),
};

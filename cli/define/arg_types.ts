import type { Context } from "./context.ts";

/** A value for tab completion, with or without a short description. */
export type Candidate = string | { readonly value: string; readonly description?: string };

/**
 * Finds the values that start with `prefix`, the text typed so far. To use the app's state or
 * options, annotate `ctx` as a handler would.
 */
export type Completer = (
  prefix: string,
  ctx: Context<never, never>,
) => Iterable<Candidate> | Promise<Iterable<Candidate>>;

/** What flags and arguments have in common. */
export interface CommonOptions {
  /** One letter: `"a"` gives `-a`. */
  readonly short?: string;
  /** Default: the key, with `maxRows` as `max-rows`. `false` leaves only the short name. */
  readonly long?: string | false;
  /** Other long names, without their dashes. */
  readonly aliases?: readonly string[];
  /** Its line in help. */
  readonly help?: string;
  /** The heading that help lists it under. */
  readonly section?: string;
  /** It still works, but with a warning. A string is a sentence such as "Use --site." */
  readonly deprecated?: string | boolean;
  /** Leave it out of help and completions. */
  readonly hidden?: boolean;
  /** A variable to read when it is not on the command line. */
  readonly env?: string;
  /** The key that sets it in a config file. `true` is the command's path and its name: `close.limit`. */
  readonly config?: string | boolean;
  /** Its value is never shown: not in help, in errors or by the `config` command. */
  readonly secret?: boolean;
  /** The keys of the flags and arguments that may not be given with this one. */
  readonly conflicts?: readonly string[];
  /** The keys of the flags and arguments that must be given with this one. */
  readonly requires?: readonly string[];
}

/** Options for {@linkcode flag}. */
export interface FlagOptions extends CommonOptions {
  /** Accept `--no-name`, `--name=false` and `--name=true` too. */
  readonly negatable?: boolean;
  /** Give `undefined` if neither `--name` nor `--no-name` is given. */
  readonly optional?: boolean;
  /** Give a number: `-vv` is 2. */
  readonly counted?: boolean;
  /** Default false. A flag that is true by default is negatable. */
  readonly default?: boolean;
}

/** Options for an argument with values of type `T`. */
export interface ArgOptions<T> extends CommonOptions {
  /** What help calls the value. */
  readonly valueName?: string;
  /** The value when none is given; a list if the argument gives one. */
  readonly default?: T | readonly T[];
  /** Make it a positional argument rather than a named option. */
  readonly positional?: boolean;
  /** It must be given. */
  readonly required?: boolean;
  /** Give a list: of each `--name`, or of any number of positionals. */
  readonly repeated?: boolean;
  /** Give a list of the arguments that follow the option, up to the next option: `--name a b`. */
  readonly variadic?: boolean;
  /** Give a list, by splitting each value at this text: `--name a,b`. */
  readonly separator?: string;
  /** For the last positional: give all the remaining arguments as typed, options included. */
  readonly rest?: boolean;
  /** With `rest`: the list may also start at an option that the command does not have. */
  readonly unknownOptions?: boolean;
  /** Take a value only if it is attached, as in `--name=value`, and never the next argument. */
  readonly requireEquals?: boolean;
  /** Makes the option's value optional. This is the value of a bare `--name`. */
  readonly implied?: T | readonly T[] | true;
  /** How the shell completes the value: with file names, folder names, or a function's results. */
  readonly complete?: "file" | "directory" | Completer;
}

/** Options for a numeric argument. */
export interface NumberOptions<T> extends ArgOptions<T> {
  /** The least value allowed. */
  readonly min?: T;
  /** The greatest value allowed. */
  readonly max?: T;
}

/** Options for `arg.bytes`. */
export interface BytesOptions extends ArgOptions<Uint8Array> {
  /** How the bytes are written. Default `"base64"`, as structured output writes them. */
  readonly encoding?: "base64" | "hex" | "utf8";
}

/** Options for `arg.text`. */
export interface TextOptions
  extends CommonOptions, Pick<ArgOptions<string>, "valueName" | "positional" | "required"> {
  /** The text when none is given. An editor starts with it. */
  readonly default?: string;
  /** Where the text may come from, besides the option itself. Default `["file"]`. */
  readonly from?: readonly ("file" | "stdin" | "editor")[];
}

/** Options for `arg.day`. */
export interface DayOptions extends ArgOptions<string> {
  /** Whether a time may follow the day, as in `2027-03-04T15:30`. The time is dropped. */
  readonly allowTime?: boolean;
}

/** The part of the Standard Schema interface that `arg.schema` uses. */
export interface StandardSchema<T> {
  /** The validator. */
  readonly "~standard": {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: T } | undefined;
  };
}

/** A declared flag or argument. The handler gets a `T`; `IsRequired` says if callers must give it. */
export interface Arg<T = unknown, IsRequired extends boolean = boolean> {
  /** Carries the types. It has no value at run time. */
  readonly types?: { readonly value: T; readonly isRequired: IsRequired };
}

/** Declarations by key. */
export type Args = { readonly [key: string]: Arg };

/**
 * No declarations, or no options.
 * @internal
 */
export type None = Record<never, never>;

/**
 * The options that make an argument give a list.
 * @internal
 */
export type GivesList = { repeated: true } | { variadic: true } | { rest: true } | {
  separator: string;
};

/**
 * A value of type `T`, or the `true` that stands for a bare option.
 * @internal
 */
export type WithImplied<T, O> = O extends { implied: true } ? T | true : T;

/**
 * The declaration that the options `O` make of values of type `T`.
 * @internal
 */
export type Declared<T, O> = Arg<
  O extends GivesList ? WithImplied<T, O>[]
    : O extends { required: true } | { default: NonNullable<unknown> | null } ? WithImplied<T, O>
    : WithImplied<T, O> | undefined,
  O extends { required: true } ? true : false
>;

/**
 * `O`, where a key that `Known` lacks, or a default of the wrong shape, is a compile error.
 * @internal
 */
export type Exactly<O, Known, T = never> =
  & O
  & { readonly [K in Exclude<keyof O, keyof Known>]: never }
  & ([T] extends [never] ? unknown
    : {
      readonly default?: O extends GivesList ? readonly T[] : T;
      readonly implied?: O extends GivesList ? T | readonly T[] | true : T | true;
    });

/** What a handler receives for the declarations `A`. */
export type ArgValues<A> = { -readonly [K in keyof A]: A[K] extends Arg<infer T> ? T : never };

/**
 * The keys of `A` that callers must give.
 * @internal
 */
export type RequiredKeys<A> = {
  [K in keyof A]: A[K] extends Arg<unknown, true> ? K : never;
}[keyof A];

/**
 * What `run` takes for the declarations `A`.
 * @internal
 */
export type ArgInput<A> = [keyof A] extends [never] ? Record<string, never>
  : Pick<ArgValues<A>, RequiredKeys<A>> & Partial<ArgValues<A>>;
